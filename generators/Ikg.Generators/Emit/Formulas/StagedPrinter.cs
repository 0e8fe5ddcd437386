using Ikg.Generators.Staging;
using static Ikg.Generators.CSharpText;

namespace Ikg.Generators.Emit.Formulas;

/// <summary>Writes the members of <c>IFusedStagedFormula</c>.</summary>
internal static class StagedPrinter
{
    private const string Terms = "scoped global::Ikg.Formulas.Terms";
    private const string Work = "ref global::Ikg.Formulas.Workspace<T> work";
    private const string Shared = Terms + "<double> shared";
    private const string Pair = $"scoped global::Ikg.Formulas.RowTerms<T> x,\n    {Terms}<T> y,\n    {Shared}";
    private const string Dx = Terms + "<T> dx", Dy = Terms + "<T> dy", DShared = Terms + "<T> dShared";

    /// <summary>A method of pairs with up to this many calls is copied into the library's loop.</summary>
    private const int MostInlined = 240;

    public static void Print(StructWriter writer, StagedPlan plan)
    {
        writer.Property("static bool HasAngles", Literal(plan.HasAngles));
        writer.Property("static bool HasFittedPointTerms", Literal(plan.HasFittedPointTerms));
        writer.Count("SharedTermCount", plan.Shared.TermCount);
        writer.Count("XTermCount", plan.X.TermCount);
        writer.Count("YTermCount", plan.Y.TermCount);

        OfPoints("void PrepareShared<T>", plan.Shared.Prepare, "scoped global::System.Span<double> shared");
        OfPoints("void PrepareX<T, TAngles>", plan.X.Prepare, "scoped global::System.Span<T> x", Shared);
        OfPoints("void PrepareY<T, TAngles>", plan.Y.Prepare, "scoped global::System.Span<T> y", Shared);
        OfPairs("T Value<T, TAngles>", plan.Value);
        OfPoints("T Diagonal<T>", plan.Diagonal, "scoped global::System.ReadOnlySpan<T> x", Shared);
        OfPairs("T ValueAndGradient<T, TAngles>", plan.ValueAndGradient, "T weight", Dx);
        writer.Forward(
            Signature("void AddGradient<T, TAngles>", [Pair, "T weight", Dx]),
            "ValueAndGradient<T, TAngles>(x, y, shared, weight, dx, ref work);");
        OfPoints("void PassXToCovariates<T>", plan.PassXToCovariates, Terms + "<T> x", Shared, Dx);
        OfPairs("void AddParameterGradient<T, TAngles>", plan.AddParameterGradient, "T weight", Dx, Dy, DShared);
        OfPoints("void PassXToShared<T>", plan.X.PassOn, Terms + "<T> x", Shared, Dx, DShared);
        OfPoints("void PassYToShared<T>", plan.Y.PassOn, Terms + "<T> y", Shared, Dy, DShared);
        OfPoints("void PassSharedToParameters<T>", plan.Shared.PassOn, DShared);

        void OfPoints(string name, MethodPlan method, params string[] parameters) => writer.Method(
            Signature(name, parameters), method, writer.Start(method, MethodKind.OfPoints),
            name.Contains("Prepare") ? MostInlined / 4 : 3);

        void OfPairs(string name, MethodPlan method, params string[] parameters) => writer.Method(
            Signature(name, [Pair, .. parameters]), method, writer.Start(method, MethodKind.OfPairs), MostInlined);
    }

    private static string Signature(string name, string[] parameters) =>
        $"{name}(\n    {string.Join(",\n    ", parameters.Append(Work))})";
}
