namespace Ikg.Generators.Graph;

/// <summary>The functions of MathNet.Numerics whose derivatives are known. Generated code calls them by lane.</summary>
internal static class SpecialFunctions
{
    public const string Owner = "MathNet.Numerics.SpecialFunctions";

    private const double TwoOverRootPi = 1.1283791670955126;

    private static readonly Function _digamma = Call("DiGamma");

    private static readonly Dictionary<string, Function> _byName = new()
    {
        ["Erf"] = Call("Erf", f => TwoOverRootPi * Bell(f[0])),
        ["Erfc"] = Call("Erfc", f => -TwoOverRootPi * Bell(f[0])),
        ["Gamma"] = Call("Gamma", f => f * f.Graph.Apply(_digamma, f[0])),
        ["GammaLn"] = Call("GammaLn", f => f.Graph.Apply(_digamma, f[0])),
        ["Factorial"] = Call("Factorial"),
        ["FactorialLn"] = Call("FactorialLn"),
        ["Binomial"] = new($"global::{Owner}.Binomial({{0}}, {{1}})"),
        ["BinomialLn"] = new($"global::{Owner}.BinomialLn({{0}}, {{1}})"),
    };

    public static Function? Find(string name) => _byName.TryGetValue(name, out Function? found) ? found : null;

    private static Node Bell(Node x) => MathFunctions.Of("Exp", -(x * x));

    private static Function Call(string name, params Func<Node, Node>[] slopes) =>
        new($"global::{Owner}.{name}({{0}})") { Partials = slopes };
}
