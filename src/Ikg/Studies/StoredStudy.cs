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
    public static Problem WithItsKernel(Problem problem, IStudyStore? store)
    {
        if (problem?.Prior is not { Kernel: null, Fit: true } || store?.ReadHeader() is not { } header)
        {
            return problem!;
        }

        JsonNode? stored = ((Parse(header.Spec) as JsonObject)?["prior"] as JsonObject)?["kernel"];
        IKernel? kept = new IKernel[] { new Matern52(), new SquaredExponential() }
            .FirstOrDefault(kernel => JsonNode.DeepEquals(kernel.Describe().ToJson(), stored));
        return problem with { Prior = problem.Prior with { Kernel = kept } };
    }

    /// <summary>Gives an empty store its header, or checks against the one that it has. Returns the study's seed.</summary>
    public static int Join(ModelForm form, StudyOptions options)
    {
        if (options.Store is not { } store)
        {
            StartChecks.RequireCovariance(form);
            return options.Seed ?? DefaultSeed;
        }

        // The kernel is named even when it is the default, which a later release may change.
        Prior prior = form.Problem.Prior;
        Problem problem =
            form.Problem with { Prior = prior with { Kernel = prior.Kernel ?? (prior.Fit ? Kernels.Auto() : form.Kernel) } };
        var wanted = new StudyHeader(new ProblemSpec(problem, options.Oracle).ToJson(), options.Seed ?? DefaultSeed);
        StudyHeader? stored = store.ReadHeader();
        if (stored is null)
        {
            StartChecks.RequireCovariance(form);
            if (store.TryCreate(wanted with { Spec = Probes.AddTo(wanted.Spec, form) }))
            {
                return wanted.Seed;
            }
        }

        stored ??= Header(store);
        if (SpecDifference.Find(Parse(stored.Spec), Parse(wanted.Spec)) is { } difference)
        {
            throw Errors.Input($"The stored study is of another problem: {difference}. Restore that, or start a new study.");
        }

        Probes.Verify(stored.Spec, form);
        return SeedOf(stored, options);
    }

    public static StudyHeader Header(IStudyStore store) =>
        store.ReadHeader() ?? throw new IkgInputException("The store holds no study.");

    public static int SeedOf(StudyHeader header, StudyOptions options) => options.Seed is int seed && seed != header.Seed
        ? throw Errors.Input($"The stored study has seed {header.Seed}, not {seed}. Leave the seed out, or start a new study.")
        : header.Seed;

    public static ProblemSpec Spec(StudyHeader header, PluginCatalog plugins)
    {
        try
        {
            return ProblemSpec.Parse(header.Spec, plugins);
        }
        catch (IkgInputException error)
        {
            throw new IkgInputException($"The stored study's problem cannot be set up in this program. {error.Message}", error);
        }
    }

    private static JsonNode? Parse(string spec)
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
