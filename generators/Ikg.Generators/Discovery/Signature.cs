using Microsoft.CodeAnalysis;

namespace Ikg.Generators.Discovery;

/// <summary>A method that a plugin may have.</summary>
/// <param name="Name">The method's name.</param>
/// <param name="Declaration">How to write it, for messages and code fixes.</param>
/// <param name="Returns">The return types allowed.</param>
/// <param name="Parameters">The parameters' types. A final cancellation token may be left out.</param>
internal sealed record Signature(string Name, string Declaration, string[] Returns, string[] Parameters)
{
    private const string Point = "System.ReadOnlySpan<double>";
    private const string Cancellation = "System.Threading.CancellationToken";
    private const string Tasks = "System.Threading.Tasks";

    public static readonly Signature Correlation = new("Correlation", "double Correlation(double r)", ["double"], ["double"]);

    public static readonly Signature Covariance = new(
        "Covariance", "double Covariance(ReadOnlySpan<double> x, ReadOnlySpan<double> y)", ["double"], [Point, Point]);

    public static readonly Signature Evaluate = new(
        "Evaluate", "double Evaluate(int alternative, ReadOnlySpan<double> x)", ["double"], ["int", Point]);

    public static readonly Signature Truth = new(
        "Truth", "double Truth(int alternative, ReadOnlySpan<double> x)", ["double"], ["int", Point]);

    public static readonly Signature IsAllowed = new(
        "IsAllowed", "bool IsAllowed(int alternative, ReadOnlySpan<double> x)", ["bool"], ["int", Point]);

    public static readonly Signature Quantile = new(
        "Quantile", "double Quantile(double probability, CovariateRange range)", ["double"], ["double", "Ikg.CovariateRange"]);

    public static readonly Signature Sample = new(
        "Sample",
        "double Sample(int alternative, ReadOnlySpan<double> x, Random random)",
        ["double", "Ikg.SampleResult"],
        ["int", Point, "System.Random"]);

    public static readonly Signature SampleAsync = new(
        "SampleAsync",
        "ValueTask<double> SampleAsync(int alternative, ReadOnlyMemory<double> x, Random random, CancellationToken cancellation)",
        [
            $"{Tasks}.ValueTask<double>", $"{Tasks}.ValueTask<Ikg.SampleResult>",
            $"{Tasks}.Task<double>", $"{Tasks}.Task<Ikg.SampleResult>",
        ],
        ["int", "System.ReadOnlyMemory<double>", "System.Random", Cancellation]);

    /// <summary>The methods of this name that generated code could call, the plugin's own before inherited ones.</summary>
    public IEnumerable<IMethodSymbol> Namesakes(PluginSite site) =>
        site.Type.WithBaseTypes().SelectMany(level => level.GetMembers(Name)).OfType<IMethodSymbol>().Where(site.CanReach);

    public IMethodSymbol? Find(PluginSite site) => Namesakes(site).FirstOrDefault(Matches);

    private bool Matches(IMethodSymbol method) =>
        method is { Arity: 0, RefKind: RefKind.None }
        && Returns.Any(method.ReturnType.Is)
        && method.Parameters.Length <= Parameters.Length
        && Parameters.Skip(method.Parameters.Length).All(missing => missing == Cancellation)
        && method.Parameters.All(each => each.RefKind == RefKind.None && each.Type.Is(Parameters[each.Ordinal]));
}
