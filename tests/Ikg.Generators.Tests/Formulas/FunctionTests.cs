using Ikg.Generators.Tests.Formulas.Support;
using Ikg.Generators.Tests.Harness;
using static Ikg.Generators.Tests.Formulas.Support.PluginSource;

namespace Ikg.Generators.Tests.Formulas;

public sealed class FunctionTests
{
    /// <summary>The arguments a and b lie between 0.15 and 0.9.</summary>
    private static readonly string[] Calls =
    [
        .. ("Abs Sqrt Cbrt Exp Exp2 Exp10 ExpM1 Exp2M1 Exp10M1 Log Log2 Log10 LogP1 Log2P1 Log10P1 Sin Cos Tan SinPi CosPi "
            + "Asin Acos Atan AsinPi AcosPi AtanPi DegreesToRadians RadiansToDegrees Sinh Cosh Tanh Asinh Atanh").Split(' ')
            .Select(name => $"double.{name}(a)"),
        .. "Pow Min Max Log Hypot Atan2 Atan2Pi Ieee754Remainder".Split(' ').Select(name => $"double.{name}(a, b)"),
        .. "Floor Ceiling Truncate Round".Split(' ').Select(name => $"Math.{name}(9 * a - 4) * b"),
        .. "Erf Erfc Gamma GammaLn".Split(' ').Select(name => $"MathNet.Numerics.SpecialFunctions.{name}(3 * a)"),
        "(9 * a - 4) % b", "Math.Sign(a - b) * a", "Math.Pow(a - 0.5, alternative + 3)",
        "double.TanPi(a / 2)", "Math.Acosh(1 + a)", "Math.Cbrt(-a)", "double.RootN(a, 5)", "Math.ScaleB(a, 3)",
        "Math.CopySign(a - 0.4, b - 0.5)", "Math.IEEERemainder(a, b)", "Math.FusedMultiplyAdd(a, b, a * a)",
        "double.Lerp(a, b, a * b)",
        "Math.Clamp(a, b / 2, b)", "Math.Round(a, 1)", "Math.Round(9 * a, MidpointRounding.ToZero)",
        "Math.Round(a, 1, MidpointRounding.ToPositiveInfinity)", "double.SinCosPi(a).CosPi",
        "double.IsFinite(a) && !double.IsInfinity(b) && double.IsInteger(Math.Floor(a)) && !double.IsInteger(a) ? a : b",
    ];

    private static readonly Lazy<GeneratorRun> Run = new(() => GeneratorRun.OfVectors(string.Concat(Calls.Select((call, i) => Of(
        $"{Evaluate} {{ double a = (x[0] + 1.6) / 4, b = (x[1] + 1.6) / 4; return {call}; }}", $"Call{i}")))));

    public static TheoryData<string> Functions => [.. Calls];

    [Theory]
    [MemberData(nameof(Functions))]
    public void A_function_has_its_value_and_derivatives(string call)
    {
        var agreement = new Agreement();
        agreement.Check(new Subject(Run.Value.Assembly.GetType($"Call{Array.IndexOf(Calls, call)}")!, 2), 128, 15, new Random(7));
        Assert.True(agreement.Slopes > 25);
    }
}
