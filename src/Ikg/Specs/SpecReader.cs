using System.Text.Json;
using System.Text.RegularExpressions;
using Ikg.Plugins.Standard;
using Ikg.Priors;
using Ikg.Problems;

namespace Ikg.Specs;

/// <summary>Turns a spec's JSON into a checked problem.</summary>
internal sealed partial class SpecReader(PluginCatalog catalog, PopulationSource? populations)
{
    public static JsonDocumentOptions Syntax { get; } =
        new() { CommentHandling = JsonCommentHandling.Skip, AllowTrailingCommas = true, AllowDuplicateProperties = false };

    public ProblemSpec Parse(string json)
    {
        if (string.IsNullOrWhiteSpace(json))
        {
            throw new IkgInputException("The spec is empty. It needs at least \"alternatives\" and \"covariates\".");
        }

        try
        {
            // The parser counts lines by line feeds alone.
            using var document = JsonDocument.Parse(json.TrimStart('\uFEFF').Replace("\r\n", "\n").Replace('\r', '\n'), Syntax);
            return Read(new SpecValue(document.RootElement, "$"));
        }
        catch (JsonException error)
        {
            string place = error.LineNumber is long line ? $" at line {line + 1}, column {error.BytePositionInLine + 1}" : "";
            throw new IkgInputException($"The spec is not valid JSON{place}: {Position().Replace(error.Message, "")}", error);
        }
        catch (InvalidOperationException error) when (error.Source == "System.Text.Json.Rethrowable")
        {
            throw new IkgInputException($"The spec has an invalid \\u escape: {error.Message}", error);
        }
        catch (ArgumentException error) when (error.InnerException is System.Text.EncoderFallbackException)
        {
            throw new IkgInputException("The spec is not valid text: it has half of a UTF-16 surrogate pair.", error);
        }
    }

    public ProblemSpec Read(SpecValue json)
    {
        var spec = new SpecObject(json, SpecKeys.Root);
        SpecValue alternatives = spec.Required("alternatives"), covariateList = spec.Required("covariates");
        Covariate[] covariates = [.. covariateList.Items().Select(ReadCovariate)];
        covariateList.CheckedNames([.. covariates.Select(covariate => covariate.Name)], "covariates", 1, Limits.Covariates);
        Problem problem = AlternativeReader.Read(alternatives, covariates);
        SamplingMode sampling = spec["sampling"]?.Word<SamplingMode>("sampling") ?? SamplingMode.Anywhere;
        PopulationTable? population = spec["population"] is { } rows
            ? PopulationReader.Read(rows, covariates, populations, withColumns: sampling == SamplingMode.Population)
            : null;
        problem = problem with
        {
            Description = spec["description"]?.Note(),
            CommonRandomNumbers = spec["commonRandomNumbers"]?.Boolean() ?? true,
            Goal = spec["goal"] is { } goal ? ReadGoal(goal) : Goal.Maximize,
            Result = spec["result"] is { } result ? ReadResult(result) : problem.Result,
            Eligibility = spec["eligibility"] is { } eligibility ? Create<IEligibility>(eligibility) : null,
            Prior = spec["prior"] is { } prior ? ReadPrior(prior, covariates.Length) : problem.Prior,
            Noise = spec["noise"] is { } noise && !noise.Is("unknown") ? ReadNoise(noise, covariates.Length) : null,
            Cost = spec["cost"] is not { } cost ? problem.Cost : cost.Is("unknown") ? null : ReadCost(cost, covariates.Length),
            Population = population?.Rows,
            PopulationColumns = population?.Columns,
            Sampling = sampling,
        };
        var form = new ModelForm(problem);
        if (spec[Probes.Key] is { } probes)
        {
            Probes.Verify(probes, form);
        }

        return new ProblemSpec(form.Problem, spec["oracle"]?.Plugin());
    }

    [GeneratedRegex(@" LineNumber: \d+ \| BytePositionInLine: \d+\.$")]
    private static partial Regex Position();

    private static ResultDefinition ReadResult(SpecValue value)
    {
        var fields = new SpecObject(value, SpecKeys.Result);
        var result = new ResultDefinition
        {
            Name = fields["name"]?.Name(),
            Unit = fields["unit"]?.Name(),
            Scale = fields["scale"]?.Word<Scale>("scale") ?? Scale.Linear,
            Binary = fields["binary"]?.Boolean(),
            OnFailure = fields["onFailure"]?.Number(),
        };
        return value.Locate(() =>
        {
            result.Validate();
            return result;
        });
    }

    private static Goal ReadGoal(SpecValue goal) =>
        goal.Is("maximize") || goal.Is("maximise") || goal.Is("max") ? Goal.Maximize
        : goal.Is("minimize") || goal.Is("minimise") || goal.Is("min") ? Goal.Minimize
        : throw goal.Error(NameSuggestion.Unknown("goal", goal.Name(), ["maximize", "minimize"]).Message);

    private static long Whole(SpecValue value) =>
        value.Number() is var number && double.IsInteger(number) && Math.Abs(number) <= 1L << 53
            ? (long)number
            : throw value.Expected("a whole number, as the covariate is an integer");

    private Covariate ReadCovariate(SpecValue value)
    {
        var fields = new SpecObject(value, SpecKeys.Covariate);
        string name = fields.Required("name").Name();
        bool integer = fields["integer"]?.Boolean() ?? false;
        IDensity? density = fields["density"] is { } named ? Create<IDensity>(named) : null;
        Covariate covariate;
        if (fields["levels"]?.Names() is { } levels)
        {
            covariate = integer || (fields["min"] ?? fields["max"]) is not null
                ? throw value.Error($"Covariate '{name}' has levels, so it takes no min, max or integer.")
                : value.Locate(() => Covariate.Categorical(name, levels, density));
        }
        else if (integer)
        {
            (long min, long max) = (Whole(fields.Required("min")), Whole(fields.Required("max")));
            covariate = value.Locate(() => Covariate.Integer(name, min, max, density));
        }
        else
        {
            (double min, double max) = (fields.Required("min").Number(), fields.Required("max").Number());
            covariate = value.Locate(() => Covariate.Continuous(name, min, max, density));
        }

        // Only a query shows whether a density's settings fit the range.
        fields["density"]?.Locate(() => covariate.Width > 0 ? density!.Quantile(0.5, covariate.Range) : 0);
        covariate = fields["scale"] is { } scale && scale.Word<Scale>("scale") == Scale.Log
            ? scale.Locate(covariate.OnLogScale)
            : covariate;
        covariate = fields["retiredLevels"] is { } list && list.Names() is var retired
            ? list.Locate(() => covariate.WithRetiredLevels(retired))
            : covariate;
        return covariate.WithDescription(fields["description"]?.Note());
    }

    private Prior ReadPrior(SpecValue value, int dimension)
    {
        var fields = new SpecObject(value, SpecKeys.Prior);
        double[]? scales = fields["lengthScales"] is { } list ? [.. list.Items().Select(scale => scale.Positive())] : null;
        return new Prior
        {
            Kernel = fields["kernel"] is { } kernel ? CreateFormula<IKernel>(kernel, dimension) : null,
            Fit = fields["fit"]?.Boolean() ?? true,
            Sharing = fields["sharing"]?.Boolean() ?? true,
            Mean = fields["mean"] is not { } mean ? null
                : mean.AsNumber() is double constant ? new ConstantMean { Value = constant }
                : CreateFormula<IPriorMean>(mean, dimension),
            Variance = fields["variance"]?.Positive(),
            LengthScales = scales is null || scales.Length == dimension
                ? scales
                : throw fields.Required("lengthScales").Expected($"{dimension} length scale(s), one for each covariate"),
        };
    }

    private IVariance ReadNoise(SpecValue value, int dimension) => value.AsNumber() switch
    {
        null when CreateFormula<IVariance>(value, dimension, "unknown") is not ConstantVariance { Value: < 0 } and var noise =>
            noise,
        >= 0 and double variance => new ConstantVariance { Value = variance },
        _ => throw value.Expected("a variance, which cannot be negative"),
    };

    // A constant is stored as a bare number, so the plugin must pass the number's check or its study would never open.
    private ICost ReadCost(SpecValue value, int dimension) =>
        value.AsNumber() is null
        && CreateFormula<ICost>(value, dimension, "unknown") is not ConstantCost { Value: <= 0 } and var cost
            ? cost
            : new ConstantCost { Value = value.Positive() };

    private T CreateFormula<T>(SpecValue value, int dimension, params string[] otherWords)
        where T : class, IFormula
    {
        T formula = Create<T>(value, otherWords);
        value.Locate(() => formula.GetParameters(dimension));
        return formula;
    }

    /// <summary>Makes a plugin. A misspelt name may have been meant as one of <paramref name="otherWords"/>.</summary>
    private T Create<T>(SpecValue value, params string[] otherWords)
        where T : class
    {
        PluginReference reference = value.Plugin();
        PluginKind kind = PluginKinds.Of<T>();
        string[] names = [.. catalog.Plugins.Where(plugin => plugin.Kind == kind).Select(plugin => plugin.Name), .. otherWords];
        try
        {
            return catalog.Create<T>(reference);
        }
        catch (IkgInputException error)
        {
            bool known = names.Any(name => NameSuggestion.Same(name, reference.Name));
            throw value.Error((known ? error : NameSuggestion.Unknown(kind.Noun(), reference.Name, names)).Message, error);
        }
    }
}
