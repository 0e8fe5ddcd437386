using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using Ikg.Priors;
using Ikg.Problems;

namespace Ikg.Specs;

/// <summary>
/// The values of a problem's formulas at a few points. A study or rule keeps them beside the plugins' names and settings, since
/// a plugin may read something else, or be edited, and would then give other answers with no word.
/// </summary>
internal static class Probes
{
    public const string Key = "probes";

    private const string PointsKey = "points";
    private const string Advice =
        "Its code has changed, or it reads something that is not a setting, such as a service. Restore the plugin as it was.";

    private const int SpreadPoints = 3;
    private const int MostAlternatives = 16;

    /// <summary>Far above what another processor's functions differ by, and below any change that matters.</summary>
    private const double Tolerance = 1e-7;

    /// <summary>Shares of the way from the first point to the second; a narrow kernel is 0 between distant ones.</summary>
    private static readonly double[] Steps = [0.3, 0.1, 0.03, 1e-2, 1e-3, 1e-4];

    private static readonly JsonSerializerOptions Readable = new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };
    private static readonly string[] Keys = [PointsKey, "kernel", "mean", "noise", "cost", "eligibility"];

    /// <summary>Adds the probes of those formulas that the spec's JSON names.</summary>
    public static JsonObject AddTo(JsonObject spec, ModelForm form)
    {
        double[][] points = Points(form.Problem.Covariates);
        var probes = new JsonObject { [PointsKey] = new JsonArray([.. points.Select(ToJson)]) };
        foreach ((string role, IPlugin[] plugins) in Formulas(form))
        {
            if ((spec[role] ?? spec["prior"]?[role]) is JsonObject)
            {
                probes[role] = ToJson([.. plugins.SelectMany(plugin => Values(plugin, points, form.Alternatives))]);
            }
        }

        spec[Key] = probes;
        return spec;
    }

    /// <summary>The same for a spec as text.</summary>
    public static string AddTo(string spec, ModelForm form) =>
        AddTo(JsonNode.Parse(spec)!.AsObject(), form).ToJsonString(Readable);

    /// <summary>Verifies the probes of a stored spec, if it has any.</summary>
    public static void Verify(string spec, ModelForm form)
    {
        using var document = JsonDocument.Parse(spec);
        if (document.RootElement.TryGetProperty(Key, out JsonElement probes))
        {
            Verify(new SpecValue(probes, $"$.{Key}"), form);
        }
    }

    /// <exception cref="IkgInputException">A formula no longer gives its stored values.</exception>
    public static void Verify(SpecValue json, ModelForm form)
    {
        var probes = new SpecObject(json, Keys);
        SpecValue list = probes.Required(PointsKey);
        double[][] points = [.. list.Items().Select(point => point.Items().Select(value => value.Number()).ToArray())];
        if (points.Length is 0 or > 64 || points.Any(point => point.Length != form.Dimension))
        {
            throw list.Expected($"from 1 to 64 points of {form.Dimension} covariate(s)");
        }

        foreach ((string role, IPlugin[] plugins) in Formulas(form))
        {
            double[] stored = [.. probes[role]?.Items().Select(value => value.AsNumber() ?? double.NaN) ?? []];
            IEnumerable<(IPlugin, double)> now =
                plugins.SelectMany(plugin => Values(plugin, points, form.Alternatives), (plugin, value) => (plugin, value));
            double floor = 1e-3 * stored.Where(double.IsFinite).Select(Math.Abs).DefaultIfEmpty().Max();
            foreach ((double then, (IPlugin plugin, double found)) in stored.Zip(now))
            {
                if (!then.Equals(found) && !(Math.Abs(found - then) <= Tolerance * (Math.Abs(then) + floor)))
                {
                    string name = plugin.Describe().Name;
                    throw Errors.Input($"The {role} '{name}' gives {found:G8} where it gave {then:G8} when stored. {Advice}");
                }
            }
        }
    }

    private static IEnumerable<(string Role, IPlugin[] Plugins)> Formulas(ModelForm form) =>
        from each in new (string Role, IPlugin?[] Plugins)[]
        {
            ("kernel", [.. form.Candidates.Select(candidate => candidate.Kernel)]), ("mean", [form.Problem.Prior.Mean]),
            ("noise", [form.Problem.Noise]), ("cost", [form.Problem.Cost]), ("eligibility", [form.Problem.Eligibility]),
        }
        select (each.Role, each.Plugins.OfType<IPlugin>().ToArray());

    private static double[][] Points(IReadOnlyList<Covariate> covariates)
    {
        return
        [
            .. Enumerable.Range(0, SpreadPoints).Select(i => At(j => Share(i, j))),
            .. Steps.Select(step => At(j => double.Lerp(Share(0, j), Share(1, j), step))),
        ];

        static double Share(int point, int covariate) => (((point + 1) * 0.381966) + (covariate * 0.2360679)) % 1;

        double[] At(Func<int, double> share) =>
        [
            .. covariates.Select((covariate, j) => (covariate.Kind, Value: double.Lerp(covariate.Min, covariate.Max, share(j))))
                .Select(each => each.Kind == CovariateKind.Continuous ? each.Value : Math.Round(each.Value)),
        ];
    }

    /// <summary>Nothing here may depend on the engine's defaults, which a later release may change.</summary>
    private static double[] Values(IPlugin plugin, double[][] points, int alternatives)
    {
        if (plugin is not IKernel kernel)
        {
            return
            [
                .. from alternative in Enumerable.Range(0, Math.Min(alternatives, MostAlternatives))
                   from x in plugin is IEligibility ? points : points.Take(SpreadPoints)
                   select Finite(() => plugin is IEligibility eligibility
                       ? eligibility.IsAllowed(alternative, x) ? 1 : 0
                       : ((ICovariateFunction)plugin).EvaluateAsWritten(alternative, x)),
            ];
        }

        double[] parameters =
        [
            .. kernel.GetParameters(points[0].Length).Select(parameter => parameter switch
            {
                { LengthScaleOf: int j } => Width(j),
                { IsUnstated: true, LengthOf: int j } => Math.Clamp(Width(j), parameter.Min, parameter.Max),
                { IsUnstated: true, RateOf: int j } => Math.Clamp(1 / Width(j), parameter.Min, parameter.Max),
                _ => parameter.Value,
            }),
        ];
        return [.. points.Select(y => Finite(() => kernel.EvaluateAsWritten(parameters, points[0], y)))];

        double Width(int j) => points.Max(x => x[j]) - points.Min(x => x[j]) is > 0 and var width ? width : 1;
    }

    /// <summary>A formula need not have a value at every point of the box.</summary>
    private static double Finite(Func<double> formula)
    {
        try
        {
            return formula() is var value && double.IsFinite(value) ? value : double.NaN;
        }
        catch (Exception fault) when (fault is not OutOfMemoryException)
        {
            return double.NaN;
        }
    }

    private static JsonArray ToJson(double[] values) =>
        new([.. values.Select(value => double.IsNaN(value) ? null : JsonValue.Create(value))]);
}
