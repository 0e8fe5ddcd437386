using System.Globalization;
using Ikg.Generators.Graph;

namespace Ikg.Generators.Emit.Formulas;

/// <summary>The names in a generated formula. Each local ends in a number, so none can be a keyword or a parameter.</summary>
internal sealed class Names
{
    public const string Formula = "IkgFormula";
    public const string Self = "_self";
    public const string Parameters = "_parameters";
    public const string Support = "global::Ikg.Formulas.FormulaSupport";
    public const string Lanes = "global::Ikg.Vectors.Lanes";

    private int _count;

    public string Next(string? hint) => $"{hint ?? "v"}_{(++_count).ToString(CultureInfo.InvariantCulture)}";

    public static string ScalarType(ValueKind kind) => kind switch
    {
        ValueKind.Real => "double",
        ValueKind.Integer => "int",
        _ => "bool",
    };
}
