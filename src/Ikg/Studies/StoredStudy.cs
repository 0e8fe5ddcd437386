using System.Text.Json;
using System.Text.Json.Nodes;
using Ikg.Plugins.Standard;
using Ikg.Priors;
using Ikg.Problems;
using Ikg.Specs;

namespace Ikg.Studies;

/// <summary>Ties a store to one problem and seed, so that results are never read as another study's.</summary>
internal static class StoredStudy
{
    private const int DefaultSeed = 1;

    /// <summary>
    /// A problem that names no kernel goes on with the one that release 1.0 stored for it: its default, or a built-in problem's.
    /// </summary>
    public static Problem WithItsKernel(Problem problem, StoredSpecs? specs)
    {
        if (problem?.Prior is not { Kernel: null, Fit: true } || specs is null)
        {
            return problem!;
        }

        JsonNode? stored = ((Parse(specs.Current) as JsonObject)?["prior"] as JsonObject)?["kernel"];
        IKernel? kept = new IKernel[] { new Matern52(), new SquaredExponential() }
            .FirstOrDefault(kernel => JsonNode.DeepEquals(kernel.Describe().ToJson(), stored));
        return problem with { Prior = problem.Prior with { Kernel = kept } };
    }

    /// <summary>Gives an empty store its header, or checks against the spec that is in force there.</summary>
    public static StoredSpecs Join(ModelForm form, StudyOptions options, StoredSpecs? stored)
    {
        int seed = options.Seed ?? DefaultSeed;
        if (options.Store is not { } store)
        {
            StartChecks.RequireCovariance(form);
            return new StoredSpecs(seed, []);
        }

        if (stored is null)
        {
            string spec = SpecToStore(form, options.Oracle);
            stored = store.TryCreate(new StudyHeader(spec, seed)) ? null : Require(store);
            if (stored is null)
            {
                return new StoredSpecs(seed, [spec]);
            }
        }

        if (SpecDifference.Find(Parse(stored.Current), Parse(SpecOf(form, options.Oracle))) is { } difference)
        {
            string was = stored.IsAmended ? ", as it has been amended," : "";
            throw Errors.Input(
                $"The stored study{was} is of another problem: {difference}. Restore that, amend the study, or start a new one.");
        }

        Probes.Verify(stored.Current, form);
        return WithSeedOf(stored, options);
    }

    /// <summary>The problem as a study keeps it, once it is clear that the study could be opened again.</summary>
    public static string SpecToStore(ModelForm form, PluginReference? oracle)
    {
        StartChecks.RequireCovariance(form);
        StartChecks.RequireReadable(form.Problem);
        return Probes.AddTo(SpecOf(form, oracle), form);
    }

    /// <summary>The kernel is named even when it is the default, which a later release may change.</summary>
    public static string SpecOf(ModelForm form, PluginReference? oracle)
    {
        Prior prior = form.Problem.Prior;
        prior = prior with { Kernel = prior.Kernel ?? (prior.Fit ? Kernels.Auto() : form.Kernel) };
        return new ProblemSpec(form.Problem with { Prior = prior }, oracle).ToJson();
    }

    public static PluginReference? OracleOf(string spec)
    {
        using var document = JsonDocument.Parse(spec);
        return document.RootElement.TryGetProperty("oracle", out JsonElement oracle)
            ? new SpecValue(oracle, "$.oracle").Plugin()
            : null;
    }

    public static StoredSpecs Require(IStudyStore store) =>
        StoredSpecs.Read(store) ?? throw new IkgInputException("The store holds no study.");

    public static StoredSpecs WithSeedOf(StoredSpecs stored, StudyOptions options) =>
        options.Seed is int seed && seed != stored.Seed
            ? throw Errors.Input(
                $"The stored study has seed {stored.Seed}, not {seed}. Leave the seed out, or start a new study.")
            : stored;

    public static ProblemSpec Spec(StoredSpecs stored, PluginCatalog plugins)
    {
        try
        {
            return ProblemSpec.Parse(stored.Current, plugins);
        }
        catch (IkgInputException error)
        {
            throw new IkgInputException($"The stored study's problem cannot be set up in this program. {error.Message}", error);
        }
    }

    public static JsonNode? Parse(string spec)
    {
        try
        {
            return JsonNode.Parse(spec);
        }
        catch (JsonException error)
        {
            throw new IkgInputException("The stored study is damaged: its problem is not valid JSON.", error);
        }
    }
}
