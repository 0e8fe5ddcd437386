using System.Globalization;
using Ikg.Generators.Graph;

namespace Ikg.Generators.Emit.Formulas;

/// <summary>
/// The names in one generated formula. An author's name is kept where it is free; any other ends in a number that occurs once in
/// the struct. A field is its value's name after an underscore, and no other value has that name.
/// </summary>
internal sealed class Names
{
    public const string Formula = "IkgFormula";
    public const string Parameters = "_parameters";
    public const string Correlation = "correlation";
    public const string Work = "work";
    public const string Support = "global::Ikg.Formulas.FormulaSupport";
    public const string Lanes = "global::Ikg.Vectors.Lanes";

    private readonly HashSet<string> _taken =
    [
        "T", "TAngles", "self", "parameters", "dimension", "alternative", "squaredDistance", "scaledDistance", "weight", "lane",
        "lists", Correlation, Work, Arrays.Gradient,
        .. new[] { Arrays.X, Arrays.Y, Arrays.Shared }.SelectMany(a => new[] { a, Arrays.DerivativesOf(a) }),
    ];

    private readonly HashSet<string> _inAnyMethod = [];
    private readonly HashSet<string> _inThisMethod = [];
    private int _count;

    public void StartMethod() => _inThisMethod.Clear();

    public string Local(string? authors, string otherwise = "v")
    {
        string name = Free(authors, otherwise, _inThisMethod);
        _inThisMethod.Add(name);
        _inAnyMethod.Add(name);
        return name;
    }

    /// <summary>The name of a value that is kept in a field.</summary>
    public string Shared(string? authors)
    {
        string name = Free(authors, "v", _inAnyMethod);
        _taken.Add(name);
        return name;
    }

    public static string ScalarType(ValueKind kind) => kind switch
    {
        ValueKind.Real => "double",
        ValueKind.Boolean => "bool",
        _ => "int",
    };

    private string Free(string? authors, string otherwise, HashSet<string> rivals)
    {
        string? stem = authors?.TrimStart('_') is { Length: > 0 } trimmed && char.IsLetter(trimmed[0]) ? trimmed : null;
        string? name = stem;
        while (name is null || _taken.Contains(name) || rivals.Contains(name) || CSharpText.Identifier(name) != name)
        {
            name = $"{stem ?? otherwise}_{(++_count).ToString(CultureInfo.InvariantCulture)}";
        }

        return name;
    }
}
