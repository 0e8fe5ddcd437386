using System.Text.Json;
using Ikg.Numerics;
using Ikg.Priors;
using Ikg.Problems;
using Ikg.Specs;

namespace Ikg.Rules;

/// <summary>Reads and writes the kinds of value that recur in a rule's file.</summary>
internal static class RuleFields
{
    public static double[] ReadNamed(SpecValue json, IReadOnlyList<FormulaParameter> parameters)
    {
        var fields = new SpecObject(json, [.. parameters.Select(parameter => parameter.Name)]);
        return
        [
            .. parameters.Select(parameter =>
                parameter.LengthScaleOf is null
                    ? fields.Required(parameter.Name).Number()
                    : fields.Required(parameter.Name).Positive()),
        ];
    }

    public static void WriteNamed(
        Utf8JsonWriter writer, string key, IReadOnlyList<FormulaParameter> parameters, ReadOnlySpan<double> values)
    {
        writer.WriteStartObject(key);
        for (int i = 0; i < values.Length; i++)
        {
            writer.WriteNumber(parameters[i].Name, values[i]);
        }

        writer.WriteEndObject();
    }

    public static int ReadIndex(SpecValue json, int count) =>
        json.Number() is >= 0 and var index && index < count && double.IsInteger(index)
            ? (int)index
            : throw json.Expected($"an alternative's index, from 0 to {count - 1}");

    public static double[] ReadNumbers(SpecValue json, int count) =>
        json.Items() is var items && items.Length == count
            ? [.. items.Select(item => item.Number())]
            : throw json.Expected($"{count} number(s)");

    public static void WriteNumbers(Utf8JsonWriter writer, string key, IEnumerable<double> values)
    {
        writer.WriteStartArray(key);
        foreach (double value in values)
        {
            writer.WriteNumberValue(value);
        }

        writer.WriteEndArray();
    }

    /// <summary>Reads covariates. A point that the problem cannot have is blamed on the object that holds it.</summary>
    public static double[] ReadPoint(SpecValue holder, SpecValue json, ModelForm form) =>
        Checked(holder, [.. json.Items().Select(item => item.Number())], form);

    public static double[] Checked(SpecValue holder, double[] x, ModelForm form) => holder.Locate(() =>
    {
        ProblemCheck.Point(form.Problem.Covariates, x);
        return x;
    });

    /// <summary>Reads a covariance matrix from its lower triangle, row by row.</summary>
    public static double[] ReadCovariance(SpecValue json, int size)
    {
        double[] lower = ReadNumbers(json, size * (size + 1) / 2), matrix = new double[size * size];
        double largest = Math.Max(lower.Max(Math.Abs), double.Epsilon);
        var factor = new CholeskyFactor();
        for (int row = 0, start = 0; row < size; start += ++row)
        {
            for (int column = 0; column <= row; column++)
            {
                matrix[(row * size) + column] = matrix[(column * size) + row] = lower[start + column];
            }

            // A singular matrix is valid, so the check allows a little.
            double[] scaled = [.. lower.Skip(start).Take(row + 1).Select(entry => entry / largest)];
            if (lower[start + row] < 0 || !factor.TryAppend(scaled, scaled[row] + 1e-8, out double _))
            {
                throw json.Expected("the lower triangle of a covariance matrix");
            }
        }

        return matrix;
    }

    public static void WriteCovariance(Utf8JsonWriter writer, string key, double[] matrix, int size) =>
        WriteNumbers(writer, key, matrix.Where((_, entry) => entry % size <= entry / size));
}
