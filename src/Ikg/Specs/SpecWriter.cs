using System.Text.Json;
using Ikg.Plugins.Standard;
using Ikg.Problems;
using static Ikg.Specs.OptionalFields;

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
        WriteResult(writer, problem.Result);
        WritePlugin(writer, "eligibility", problem.Eligibility?.Describe());
        WriteText(writer, "description", problem.Description);
        WriteText(writer, "sampling", problem.Sampling == SamplingMode.Population ? "population" : null);
        WriteList(writer, "population", problem.Population?.Index(), row => WriteRow(writer, problem, row.Index));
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
        IReadOnlyDictionary<string, double>? attributes = problem.Attributes?.GetValueOrDefault(name);
        IReadOnlyList<Condition>? conditions = problem.Where?.GetValueOrDefault(name);
        string? description = problem.AlternativeDescriptions?.GetValueOrDefault(name);
        bool retired = problem.Retired.Contains(name);
        if (attributes is null && conditions is null && description is null && !retired)
        {
            writer.WriteStringValue(name);
            return;
        }

        writer.WriteStartObject();
        writer.WriteString("name", name);
        WriteObject(writer, "attributes", attributes, attribute => writer.WriteNumber(attribute.Key, attribute.Value));
        WriteObject(writer, "where", conditions, condition => WriteCondition(writer, condition));
        if (retired)
        {
            writer.WriteBoolean("retired", true);
        }

        WriteText(writer, "description", description);
        writer.WriteEndObject();
    }

    private static void WriteCondition(Utf8JsonWriter writer, Condition condition)
    {
        (string Key, double? Value)[]? ends = condition.Levels is null ? [("min", condition.Min), ("max", condition.Max)] : null;
        WriteObject(writer, condition.Covariate, ends, end => WriteNumber(writer, end.Key, end.Value));
        WriteList(writer, condition.Covariate, condition.Levels, writer.WriteStringValue);
    }

    private static void WriteResult(Utf8JsonWriter writer, ResultDefinition result)
    {
        if (result == new ResultDefinition())
        {
            return;
        }

        writer.WriteStartObject("result");
        WriteText(writer, "name", result.Name);
        WriteText(writer, "unit", result.Unit);
        WriteScale(writer, result.Scale);
        if (result.Binary is bool binary)
        {
            writer.WriteBoolean("binary", binary);
        }

        WriteNumber(writer, "onFailure", result.OnFailure);
        writer.WriteEndObject();
    }

    private static void WriteScale(Utf8JsonWriter writer, Scale scale) =>
        WriteText(writer, "scale", scale == Scale.Log ? "log" : null);

    private static void WriteCovariate(Utf8JsonWriter writer, Covariate covariate)
    {
        writer.WriteStartObject();
        writer.WriteString("name", covariate.Name);
        if (covariate.Kind == CovariateKind.Categorical)
        {
            WriteList(writer, "levels", covariate.Levels.Except(covariate.RetiredLevels), writer.WriteStringValue);
            WriteList(writer, "retiredLevels", covariate.RetiredLevels is [_, ..] some ? some : null, writer.WriteStringValue);
        }
        else
        {
            writer.WriteNumber("min", covariate.Min);
            writer.WriteNumber("max", covariate.Max);
            writer.WriteBoolean("integer", covariate.Kind == CovariateKind.Integer);
        }

        WriteScale(writer, covariate.Scale);
        WritePlugin(writer, "density", covariate.Density?.Describe());
        WriteText(writer, "description", covariate.Description);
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

        WriteNumber(writer, "variance", prior.Variance);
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

    /// <summary>A list of the covariates, or an object if the row has other columns.</summary>
    private static void WriteRow(Utf8JsonWriter writer, Problem problem, int index)
    {
        IReadOnlyDictionary<string, string>? columns = problem.PopulationColumns?[index];
        (columns is null ? (Action)writer.WriteStartArray : writer.WriteStartObject)();
        foreach ((Covariate covariate, double value) in problem.Covariates.Zip(problem.Population![index]))
        {
            if (columns is not null)
            {
                writer.WritePropertyName(covariate.Name);
            }

            if (covariate.Kind == CovariateKind.Categorical)
            {
                writer.WriteStringValue(covariate.Levels[(int)value]);
            }
            else
            {
                writer.WriteNumberValue(value);
            }
        }

        foreach ((string column, string text) in columns ?? Enumerable.Empty<KeyValuePair<string, string>>())
        {
            writer.WriteString(column, text);
        }

        (columns is null ? (Action)writer.WriteEndArray : writer.WriteEndObject)();
    }
}
