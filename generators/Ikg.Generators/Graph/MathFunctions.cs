namespace Ikg.Generators.Graph;

/// <summary>
/// The functions of <c>Math</c> and <c>double</c>, with their derivatives; <c>f</c> is the value and <c>f[0]</c> the first
/// argument. An infinite slope at 0 counts as 0, and at a kink the two slopes are averaged, as a central difference does.
/// </summary>
internal static class MathFunctions
{
    private const double Ln2 = 0.6931471805599453;
    private const double Ln10 = 2.302585092994046;

    private static readonly Dictionary<string, Function> _bySignature = [];

    public static readonly Function Sqrt = Add("Sqrt(d)", new("double.Sqrt({0})")
    {
        Vector = "T.Sqrt({0})",
        Evaluate = a => Math.Sqrt(a[0]),
        IsExact = true,
        Partials = [f => FlatAtZero(f, 0.5 / f)],
    });

    public static readonly Function Pow = Add("Pow(dd)", new("double.Pow({0}, {1})")
    {
        Vector = "global::Ikg.Vectors.Power.Of({0}, {1})",
        VectorMeets = Precision.Rounded,
        Evaluate = a => Math.Pow(a[0], a[1]),
        Partials =
        [
            f => f[0].EqualTo(f.Like(0)).Select(Indicator(f[1].EqualTo(f.Like(1))), f[1] * f / f[0]),
            f => FlatAtZero(f, f * Of("Log", f[0])),
        ],
    });

    public static readonly Function Exp = Vectorized("Exp", "T.Exp", Math.Exp, f => f);
    public static readonly Function Sin = Vectorized("Sin", "T.Sin", Math.Sin, f => Of("Cos", f[0]));
    public static readonly Function Cos = Vectorized("Cos", "T.Cos", Math.Cos, f => -Of("Sin", f[0]));

    public static readonly Function Log =
        Vectorized("Log", "global::Ikg.Vectors.Logarithm.Of", Math.Log, f => 1 / f[0], Precision.Ordered);

    static MathFunctions()
    {
        Kinked("Abs(d)", "Abs({0})", a => Math.Abs(a[0]), f => Sign(f[0]));
        Kinked("Min(dd)", "Min({0}, {1})", a => Math.Min(a[0], a[1]), f => Share(f[0], f[1]), f => Share(f[1], f[0]));
        Kinked("Max(dd)", "Max({0}, {1})", a => Math.Max(a[0], a[1]), f => Share(f[1], f[0]), f => Share(f[0], f[1]));

        Unary("Cbrt", x => Math.Pow(Math.Abs(x), 1.0 / 3) * (x < 0 ? -1 : 1), f => FlatAtZero(f, 1 / (3 * f * f)));
        Unary("Exp2", x => Math.Pow(2, x), f => Ln2 * f);
        Unary("Exp10", x => Math.Pow(10, x), f => Ln10 * f);
        Unary("ExpM1", x => Math.Exp(x) - 1, f => Of("Exp", f[0]));
        Unary("Exp2M1", x => Math.Pow(2, x) - 1, f => Ln2 * Of("Exp2", f[0]));
        Unary("Exp10M1", x => Math.Pow(10, x) - 1, f => Ln10 * Of("Exp10", f[0]));
        Unary("Log2", x => Math.Log(x) / Ln2, f => 1 / (Ln2 * f[0]));
        Unary("Log10", Math.Log10, f => 1 / (Ln10 * f[0]));
        Unary("LogP1", x => Math.Log(x + 1), f => 1 / (f[0] + 1));
        Unary("Log2P1", x => Math.Log(x + 1) / Ln2, f => 1 / (Ln2 * (f[0] + 1)));
        Unary("Log10P1", x => Math.Log10(x + 1), f => 1 / (Ln10 * (f[0] + 1)));

        Unary("Tan", Math.Tan, f => (f * f) + 1);
        Unary("SinPi", x => Math.Sin(Math.PI * x), f => Math.PI * Of("CosPi", f[0]));
        Unary("CosPi", x => Math.Cos(Math.PI * x), f => -Math.PI * Of("SinPi", f[0]));
        Unary("TanPi", x => Math.Tan(Math.PI * x), f => Math.PI * ((f * f) + 1));
        Unary("Asin", Math.Asin, f => ArcsineSlope(f[0]));
        Unary("Acos", Math.Acos, f => -ArcsineSlope(f[0]));
        Unary("Atan", Math.Atan, f => 1 / ((f[0] * f[0]) + 1));
        Unary("AsinPi", x => Math.Asin(x) / Math.PI, f => 1 / Math.PI * ArcsineSlope(f[0]));
        Unary("AcosPi", x => Math.Acos(x) / Math.PI, f => -1 / Math.PI * ArcsineSlope(f[0]));
        Unary("AtanPi", x => Math.Atan(x) / Math.PI, f => 1 / Math.PI / ((f[0] * f[0]) + 1));
        Unary("DegreesToRadians", x => x * Math.PI / 180, f => f.Like(Math.PI / 180));
        Unary("RadiansToDegrees", x => x * 180 / Math.PI, f => f.Like(180 / Math.PI));

        Unary("Sinh", Math.Sinh, f => Of("Cosh", f[0]));
        Unary("Cosh", Math.Cosh, f => Of("Sinh", f[0]));
        Unary("Tanh", Math.Tanh, f => (1 - f) * (f + 1));
        Unary("Asinh", null, f => 1 / Of("Hypot", f[0], f.Like(1)));
        Unary("Acosh", null, f => FlatAtZero(f, 1 / Of("Sinh", f)));
        Unary("Atanh", null, f => 1 / ((1 - f[0]) * (f[0] + 1)));

        Scalar("Log(dd)", "Log({0}, {1})", a => Math.Log(a[0], a[1]), Precision.Ordered,
            f => 1 / (f[0] * Of("Log", f[1])), f => -f / (f[1] * Of("Log", f[1])));
        Scalar("Hypot(dd)", "Hypot({0}, {1})", a => Math.Sqrt((a[0] * a[0]) + (a[1] * a[1])), Precision.Ordered,
            f => FlatAtZero(f, f[0] / f), f => FlatAtZero(f, f[1] / f));
        Scalar("RootN(di)", "RootN({0}, {1})", null, Precision.Ordered, f => FlatAtZero(f[0], f / (f.Graph.ToReal(f[1]) * f[0])));
        Scalar("ScaleB(di)", "ScaleB({0}, {1})", null, Precision.Ordered, f => f.Graph.Apply(f.Function!, f.Like(1), f[1]));
        Scalar("FusedMultiplyAdd(ddd)", "FusedMultiplyAdd({0}, {1}, {2})", a => (a[0] * a[1]) + a[2], Precision.Ordered,
            f => f[1], f => f[0], f => f.Like(1));
        Scalar("Lerp(ddd)", "Lerp({0}, {1}, {2})", a => (a[0] * (1 - a[2])) + (a[1] * a[2]), Precision.Ordered,
            f => 1 - f[2], f => f[2], f => f[1] - f[0]);

        Scalar("Atan2(dd)", "Atan2({0}, {1})", a => Math.Atan2(a[0], a[1]), Precision.Exact,
            f => OverSquaredNorm(f[1], f), f => OverSquaredNorm(-f[0], f));
        Scalar("Atan2Pi(dd)", "Atan2Pi({0}, {1})", a => Math.Atan2(a[0], a[1]) / Math.PI, Precision.Exact,
            f => OverSquaredNorm(1 / Math.PI * f[1], f), f => OverSquaredNorm(-1 / Math.PI * f[0], f));
        Scalar("CopySign(dd)", "CopySign({0}, {1})", null, Precision.Exact, f => Sign(f[0]) * Sign(f));
        _bySignature["IEEERemainder(dd)"] = Scalar(
            "Ieee754Remainder(dd)", "Ieee754Remainder({0}, {1})", a => Math.IEEERemainder(a[0], a[1]), Precision.Exact,
            f => f.Like(1), f => (f - f[0]) / f[1]);
        Scalar("Floor(d)", "Floor({0})", a => Math.Floor(a[0]), Precision.Exact);
        Scalar("Ceiling(d)", "Ceiling({0})", a => Math.Ceiling(a[0]), Precision.Exact);
        Scalar("Truncate(d)", "Truncate({0})", a => Math.Truncate(a[0]), Precision.Exact);
        Scalar("Round(d)", "Round({0})", a => Math.Round(a[0]), Precision.Exact);
        Scalar("Round(di)", "Round({0}, {1})", null, Precision.Exact);
        Scalar("Round(de)", "Round({0}, (global::System.MidpointRounding){1})", null, Precision.Exact);
        Scalar("Round(die)", "Round({0}, {1}, (global::System.MidpointRounding){2})", null, Precision.Exact);
    }

    /// <summary>Finds a function by a signature such as <c>Round(die)</c>: d for double, i for int, e for an enum.</summary>
    public static Function? Find(string signature) => _bySignature.TryGetValue(signature, out Function? found) ? found : null;

    public static Node Of(string name, params Node[] arguments) =>
        arguments[0].Graph.Apply(_bySignature[$"{name}({new string('d', arguments.Length)})"], arguments);

    /// <summary>−1, 0 or 1, of the same kind as the value.</summary>
    public static Node Sign(Node value) =>
        value.Like(0).Below(value).Select(value.Like(1), value.Below(value.Like(0)).Select(value.Like(-1), value.Like(0)));

    private static Node Indicator(Node condition) => condition.Select(condition.Graph.Real(1), condition.Graph.Real(0));

    private static Node Share(Node low, Node high) =>
        low.EqualTo(high).Select(low.Like(0.5), Indicator(low.Below(high)));

    private static Node FlatAtZero(Node test, Node slope) => test.Graph.UnlessZero(test, slope);

    private static Node ArcsineSlope(Node x) => FlatAtZero((1 - x) * (x + 1), 1 / Of("Sqrt", (1 - x) * (x + 1)));

    private static Node OverSquaredNorm(Node top, Node f) => FlatAtZero(top, top / ((f[0] * f[0]) + (f[1] * f[1])));

    private static Function Add(string signature, Function function) => _bySignature[signature] = function;

    private static Function Vectorized(
        string name, string vector, Func<double, double> evaluate, Func<Node, Node> slope, Precision needs = Precision.Rounded) =>
        Add($"{name}(d)", new($"double.{name}({{0}})")
        {
            Vector = $"{vector}({{0}})",
            VectorMeets = Precision.Ordered,
            Needs = needs,
            Evaluate = a => evaluate(a[0]),
            Partials = [slope],
        });

    private static void Kinked(
        string signature, string call, Func<double[], double> evaluate, params Func<Node, Node>[] slopes) =>
        Add(signature, new($"double.{call}") { Vector = $"T.{call}", Evaluate = evaluate, Partials = slopes });

    private static void Unary(string name, Func<double, double>? evaluate, Func<Node, Node> slope) =>
        Scalar($"{name}(d)", $"{name}({{0}})", evaluate is null ? null : a => evaluate(a[0]), Precision.Ordered, slope);

    private static Function Scalar(
        string signature, string call, Func<double[], double>? evaluate, Precision needs, params Func<Node, Node>[] slopes) =>
        Add(signature, new($"double.{call}") { Evaluate = evaluate, Needs = needs, Partials = slopes });
}
