namespace Ikg.Generators.Graph;

/// <summary>The arrays that a formula's methods are given, by their names in generated code.</summary>
internal static class Arrays
{
    public const string X = "x";
    public const string Y = "y";
    public const string Shared = "shared";
    public const string Gradient = "gradient";

    /// <summary>The array of the derivatives in another's entries.</summary>
    public static string DerivativesOf(string array) => array == Shared ? "dShared" : "d" + array;
}
