using System.Globalization;
using Ikg.Generators.Graph;

namespace Ikg.Generators.Emit.Formulas;

/// <summary>A C# expression. In a vector, an integer is held as a double and a Boolean as a mask.</summary>
/// <param name="Text">Its text.</param>
/// <param name="Kind">The type of its values.</param>
/// <param name="IsVector">Whether it has a value for each lane.</param>
/// <param name="IsCompound">Whether it needs parentheses to be an operand.</param>
internal sealed record Code(string Text, ValueKind Kind, bool IsVector, bool IsCompound = false)
{
    public string Operand => IsCompound ? $"({Text})" : Text;

    public string Type => IsVector ? "T" : Names.ScalarType(Kind);

    public Code AsVector => IsVector ? this : new($"T.Create({AsLane})", Kind, true);

    /// <summary>A scalar as the double that a lane holds.</summary>
    public string AsLane => Kind == ValueKind.Boolean ? $"{Names.Lanes}.Mask({Text})" : Text;

    public static Code Literal(Node constant)
    {
        double value = constant.Number;
        string text = constant.Kind switch
        {
            ValueKind.Boolean => value == 0 ? "false" : "true",
            ValueKind.Integer => ((int)value).ToString(CultureInfo.InvariantCulture),
            _ when double.IsNaN(value) => "double.NaN",
            _ when double.IsInfinity(value) => value > 0 ? "double.PositiveInfinity" : "double.NegativeInfinity",
            _ => (1 / value < 0 ? "-" : "") + Digits(Math.Abs(value)),
        };
        return new Code(text, constant.Kind, false, text[0] == '-');
    }

    /// <summary>The scalar in one lane.</summary>
    public Code Lane(string lane) => !IsVector ? this : new(
        Kind switch
        {
            ValueKind.Boolean => $"{Names.Lanes}.IsSet({Text}, {lane})",
            ValueKind.Integer => $"(int){Names.Lanes}.Get({Text}, {lane})",
            _ => $"{Names.Lanes}.Get({Text}, {lane})",
        },
        Kind,
        false);

    /// <summary>The format "R" differs between the runtimes that host a compiler; these do not.</summary>
    private static string Digits(double value)
    {
        string text = Enumerable.Range(15, 3).Select(digits => value.ToString($"G{digits}", CultureInfo.InvariantCulture)).First(
            digits =>
                double.TryParse(digits, NumberStyles.Float, CultureInfo.InvariantCulture, out double read) && read == value);
        return text.All(char.IsDigit) ? text + ".0" : text;
    }
}
