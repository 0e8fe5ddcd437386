using System.Text.Json;
using Ikg.Plugins.Standard;
using Ikg.Problems;

namespace Ikg.Specs;

/// <summary>Writes a spec in one canonical form, which <see cref="SpecReader"/> reads back to the last bit.</summary>
internal static class SpecWriter
{
    public static void Write(Utf8JsonWriter writer, ProblemSpec spec)
    {
        Problem problem = ProblemCheck.Validate(spec.Problem);
        writer.WriteStartObject();
        writer.WriteString("goal", problem.Goal == Goal.Maximize ? "maximize" : "minimize");
        WriteList(writer, "alternatives", problem.Alternatives, name => WriteAlternative(writer, name, problem));
        WriteList(writer, "covariates", problem.Covariates, covariate => WriteCovariate(writer, covariate));
        WritePrior(writer, problem.Prior);
        WriteFunction(writer, "noise", problem.Noise);
        WriteFunction(writer, "cost", problem.Cost);
        WriteIfOff(writer, "commonRandomNumbers", problem.CommonRandomNumbers);
        WritePlugin(writer, "oracle", spec.Oracle);
        WriteList(writer, "population", problem.Population, row => WriteRow(writer, row, problem.Covariates));
        writer.WriteEndObject();
    }

    /// <summary>A key that format 1 lacks is left out at its default, so a stored study matches its problem restated.</summary>
    private static void WriteIfOff(Utf8JsonWriter writer, string key, bool value)
    {
        if (!value)
        {
            writer.WriteBoolean(key, value);
        }
    }

    private static void WriteAlternative(Utf8JsonWriter writer, string name, Problem problem)
    {
        if (problem.Attributes?.GetValueOrDefault(name) is not { } attributes)
        {
            writer.WriteStringValue(name);
            return;
        }

        writer.WriteStartObject();
        writer.WriteString("name", name);
        writer.WriteStartObject("attributes");
        foreach ((string attribute, double value) in attributes)
        {
            writer.WriteNumber(attribute, value);
        }

        writer.WriteEndObject();
        writer.WriteEndObject();
    }

    private static void WriteCovariate(Utf8JsonWriter writer, Covariate covariate)
    {
        writer.WriteStartObject();
        writer.WriteString("name", covariate.Name);
        if (covariate.Kind == CovariateKind.Categorical)
        {
            WriteList(writer, "levels", covariate.Levels, writer.WriteStringValue);
        }
        else
        {
            writer.WriteNumber("min", covariate.Min);
            writer.WriteNumber("max", covariate.Max);
            writer.WriteBoolean("integer", covariate.Kind == CovariateKind.Integer);
        }

        WritePlugin(writer, "density", covariate.Density?.Describe());
        writer.WriteEndObject();
    }

    private static void WritePrior(Utf8JsonWriter writer, Prior prior)
    {
        writer.WriteStartObject("prior");
        WritePlugin(writer, "kernel", prior.Kernel?.Describe());
        writer.WriteBoolean("fit", prior.Fit);
        WriteIfOff(writer, "sharing", prior.Sharing);
        if (prior.Mean is not null)
        {
            WriteFunction(writer, "mean", prior.Mean);
        }

        if (prior.Variance is double variance)
        {
            writer.WriteNumber("variance", variance);
        }

        WriteList(writer, "lengthScales", prior.LengthScales, writer.WriteNumberValue);
        writer.WriteEndObject();
    }

    private static void WriteFunction(Utf8JsonWriter writer, string key, ICovariateFunction? function)
    {
        if (function is null)
        {
            writer.WriteString(key, "unknown");
        }
        else if (function is ConstantCost or ConstantVariance or ConstantMean
            && function.EvaluateAsWritten(0, []) is var constant && double.IsFinite(constant))
        {
            writer.WriteNumber(key, constant);
        }
        else
        {
            WritePlugin(writer, key, function.Describe());
        }
    }

    private static void WriteRow(Utf8JsonWriter writer, IReadOnlyList<double> row, IReadOnlyList<Covariate> covariates)
    {
        writer.WriteStartArray();
        for (int j = 0; j < row.Count; j++)
        {
            if (covariates[j].Kind == CovariateKind.Categorical)
            {
                writer.WriteStringValue(covariates[j].Levels[(int)row[j]]);
            }
            else
            {
                writer.WriteNumberValue(row[j]);
            }
        }

        writer.WriteEndArray();
    }

    private static void WritePlugin(Utf8JsonWriter writer, string key, PluginReference? plugin)
    {
        if (plugin is not null)
        {
            writer.WritePropertyName(key);
            plugin.ToJson().WriteTo(writer);
        }
    }

    private static void WriteList<T>(Utf8JsonWriter writer, string key, IEnumerable<T>? items, Action<T> write)
    {
        if (items is null)
        {
            return;
        }

        writer.WriteStartArray(key);
        foreach (T item in items)
        {
            write(item);
        }

        writer.WriteEndArray();
    }
}
