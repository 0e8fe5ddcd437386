using System.Globalization;
using System.Text.Json;
using Ikg.Likelihoods;
using Ikg.Observations;
using Ikg.Posteriors;
using Ikg.Priors;
using Ikg.Problems;
using Ikg.Specs;

namespace Ikg.Rules;

/// <summary>Turns a rule file's JSON into a rule, refusing whatever could make it answer wrongly.</summary>
internal static class RuleReader
{
    public static DecisionRule Read(string json, string path, PluginCatalog plugins)
    {
        using JsonDocument document = Parse(json, path);
        CheckFormat(document.RootElement, path);
        try
        {
            var root = new SpecObject(new SpecValue(document.RootElement, "$"), RuleFormat.RootKeys);
            var form = new ModelForm(new SpecReader(plugins, null).Read(root.Required("problem")).Problem);
            SpecValue[] posteriors = root.Required("posteriors").Items();
            if (posteriors.Length != form.Alternatives)
            {
                throw root.Required("posteriors").Expected($"{form.Alternatives} posteriors, one for each alternative");
            }

            SpecObject[] fields = [.. posteriors.Select(posterior => new SpecObject(posterior, RuleFormat.PosteriorKeys))];
            Hyperparameters[] own = [.. fields.Select((posterior, alternative) => ReadParameters(posterior, form, alternative))];
            InputTransform inputs = root["ranks"] is { } ranks ? ReadRanks(ranks, form) : InputTransform.Identity;
            ILikelihood likelihood = root["likelihood"] is { } name ? ReadLikelihood(name, form) : Likelihood.Gaussian;
            if (root["joint"] is not { } joint)
            {
                var prior = PriorCovariance.Independent(own, inputs);
                return TrustSection.Read(
                    root, new Posterior(prior, likelihood, [.. fields.Select((each, a) => ReadResults(each, form, a))]));
            }

            return fields.Select(each => each["points"] ?? each["summary"]).FirstOrDefault(points =>
                points is not null) is { } stray
                ? throw stray.Error("A joint rule keeps its results in $.joint.cases, and none here.")
                : TrustSection.Read(root, JointSection.Read(joint, own, inputs, likelihood));
        }
        catch (Exception error) when (error is IkgInputException or InvalidOperationException)
        {
            throw new IkgInputException($"The rule '{path}' cannot be used. {error.Message}", error);
        }
    }

    private static JsonDocument Parse(string json, string path)
    {
        try
        {
            return JsonDocument.Parse(json, SpecReader.Syntax);
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            string fault = json.Contains(RuleFormat.Name, StringComparison.Ordinal)
                ? $"is a damaged rule: its JSON is invalid or cut short at line {((error as JsonException)?.LineNumber ?? 0) + 1}"
                : "is not an Ikg rule: it is not JSON";
            throw new IkgInputException($"'{path}' {fault}.", error);
        }
    }

    /// <summary>Comes before any other check, since a newer rule may have keys that this release does not know.</summary>
    private static void CheckFormat(JsonElement root, string path)
    {
        string? Field(string key) => root.ValueKind != JsonValueKind.Object ? null : root.EnumerateObject()
            .Where(field => NameSuggestion.Same(field.Name, key))
            .Select(field => field.Value.GetRawText().Trim('"'))
            .FirstOrDefault();

        if (Field("format") != RuleFormat.Name)
        {
            throw Errors.Input($"'{path}' is not an Ikg rule: it lacks \"format\": \"{RuleFormat.Name}\".");
        }

        if (!double.TryParse(Field("version"), CultureInfo.InvariantCulture, out double version) || !(version >= 1))
        {
            throw Errors.Input($"'{path}' is a damaged rule: it has no valid version.");
        }

        if (version > RuleFormat.Version)
        {
            throw Errors.Input(
                $"'{path}' is of format {version}, and this release reads up to format {RuleFormat.Version}. Upgrade Ikg.");
        }
    }

    private static Hyperparameters ReadParameters(SpecObject fields, ModelForm form, int alternative)
    {
        SpecValue name = fields.Required("alternative");
        if (name.Name() != form.Problem.Alternatives[alternative])
        {
            throw name.Expected($"'{form.Problem.Alternatives[alternative]}', in the order of the problem's alternatives");
        }

        var parameters = new Hyperparameters(form)
        {
            Offset = fields.Required("offset").Number(),
            Variance = fields.Required("variance").Positive(),
            Trend = fields["trend"] is { } trend ? RuleFields.ReadNamed(trend, form.Quadratic.Coefficients) : [],
        };
        RuleFields.ReadNamed(fields.Required("kernel"), form.KernelParameters).CopyTo(parameters.Kernel);
        RuleFields.ReadNamed(fields.Required("mean"), form.Mean.Parameters).CopyTo(parameters.Values.AsSpan(form.Mean.Range));
        return parameters;
    }

    private static InputTransform ReadRanks(SpecValue json, ModelForm form)
    {
        double[][] lists = [.. json.Items().Select(list => list.Items().Select(item => item.Number()).ToArray())];
        return lists.Length == form.Dimension
            && lists.All(list => list.Length == lists[0].Length && list.SequenceEqual(list.Order()))
            ? InputTransform.FromQuantiles(form.Space, [.. lists.SelectMany(list => list)])
            : throw json.Expected("equally many quantiles of each covariate, in rising order");
    }

    private static ILikelihood ReadLikelihood(SpecValue json, ModelForm form) =>
        Likelihood.All.FirstOrDefault(
            each => each.Name == json.Name() && (each.IsGaussian || form.Problem.Result.Scale == Scale.Linear))
        ?? throw json.Expected("'normal' or, for a result on a linear scale, 'bernoulli' or 'poisson'");

    private static Readings ReadResults(SpecObject fields, ModelForm form, int alternative) =>
        fields["summary"] is not { } summary ? ReadPoints(fields.Required("points"), form, alternative)
        : SummarySection.Read(summary, form) is var readings && !readings.Sites.Block.Alternatives.ContainsAnyExcept(alternative)
        ? readings
        : throw summary.Expected("the results of its own alternative alone");

    private static Readings ReadPoints(SpecValue json, ModelForm form, int alternative)
    {
        const int Most = Limits.RuleRows;
        SpecValue[] points = json.Items() is { Length: <= Most } items ? items : throw json.Expected($"at most {Most} points");
        (var sites, List<double> values, List<ErrorBlock> errors) = (new SiteList(form.Dimension), [], []);
        foreach (SpecValue point in points)
        {
            var fields = new SpecObject(point, RuleFormat.PointKeys);
            double[] x = RuleFields.ReadPoint(point, fields.Required("x"), form);
            SpecValue noise = fields.Required("noiseVariance");
            double variance = noise.Number() >= 0 ? noise.Number() : throw noise.Expected("a variance, which cannot be negative");
            errors.Add(new ErrorBlock(sites.Count, 1, [variance]));
            values.Add(fields.Required("value").Number());
            sites.Add(alternative, x);
        }

        return new Readings(sites, [.. values], errors);
    }
}
