namespace Ikg.Generators.Graph;

/// <summary>
/// The functions of <c>Math</c> and <c>double</c>, with their derivatives; <c>f</c> is the value and <c>f[0]</c> the first
/// argument. An infinite slope at 0 counts as 0, and at a kink the two slopes are averaged, as a central difference does.
/// </summary>
internal static class MathFunctions
{
    private const double Ln2 = 0.6931471805599453;
    private const double Ln10 = 2.302585092994046;

    private const string Library = "global::Ikg.Vectors.";

    private static readonly Dictionary<string, Function> _bySignature = [];

    /// <summary>The vector forms that are within a few ulp. A function with no vector form runs lane by lane.</summary>
    private static readonly Dictionary<string, string> _approximations = new()
    {
        ["Cbrt(d)"] = "Power.Cbrt({0})",
        ["Hypot(dd)"] = "Power.Hypot({0}, {1})",
        ["Exp2(d)"] = "Power.OfTwo({0})",
        ["Exp10(d)"] = "Power.OfTen({0})",
        ["Log2(d)"] = "Logarithm.Base2({0})",
        ["Log10(d)"] = "Logarithm.Base10({0})",
        ["Tan(d)"] = "Trigonometry.Tan({0})",
        ["SinPi(d)"] = "Trigonometry.SinPi({0})",
        ["CosPi(d)"] = "Trigonometry.CosPi({0})",
        ["Asin(d)"] = "InverseTrigonometry.Asin({0})",
        ["Acos(d)"] = "InverseTrigonometry.Acos({0})",
        ["Atan(d)"] = "InverseTrigonometry.Atan({0})",
        ["Atan2(dd)"] = "InverseTrigonometry.Atan2({0}, {1})",
        ["Sinh(d)"] = "Hyperbolic.Sinh({0})",
        ["Cosh(d)"] = "Hyperbolic.Cosh({0})",
        ["Tanh(d)"] = "Hyperbolic.Tanh({0})",
        ["Asinh(d)"] = "Hyperbolic.Asinh({0})",
        ["Atanh(d)"] = "Hyperbolic.Atanh({0})",
    };

    /// <summary>−1, 0 or 1, and 0 for NaN.</summary>
    private static readonly Function _sign = new("(double)(({0} > 0 ? 1 : 0) - ({0} < 0 ? 1 : 0))")
    {
        Vector = Library + "Exact.Sign({0})",
        Evaluate = a => (a[0] > 0 ? 1 : 0) - (a[0] < 0 ? 1 : 0),
        IsExact = true,
        IsTrivial = true,
        Needs = Precision.Exact,
    };

    /// <summary>Unlike C#'s, it does not throw for bounds that are out of order.</summary>
    public static readonly Function Clamp = new("({0} < {1} ? {1} : {2} < {0} ? {2} : {0})")
    {
        Vector = Library + "Exact.Clamp({0}, {1}, {2})",
        Evaluate = a => a[0] < a[1] ? a[1] : a[2] < a[0] ? a[2] : a[0],
        IsTrivial = true,
        Partials =
        [
            f => Indicator(!f[0].Below(f[1]) & !f[2].Below(f[0])),
            f => Indicator(f[0].Below(f[1])),
            f => Indicator(f[2].Below(f[0])),
        ],
    };

    public static readonly Function Sqrt = Add("Sqrt(d)", new("double.Sqrt({0})")
    {
        Vector = "T.Sqrt({0})",
        Evaluate = a => Math.Sqrt(a[0]),
        IsExact = true,
        Needs = Precision.Relative,
        Partials = [f => FlatAtZero(f, 0.5 / f)],
    });

    public static readonly Function Pow = Add("Pow(dd)", new("double.Pow({0}, {1})")
    {
        Vector = Library + "Power.Of({0}, {1})",
        OverloadedArgument = 1,
        VectorMeets = Precision.Ordered,
        Needs = Precision.Relative,
        Evaluate = a => Math.Pow(a[0], a[1]),
        Partials =
        [
            f => f[1].Op == Op.ToReal
                ? FlatAtZero(f[1], f[1] * Of("Pow", f[0], f[1] - 1))
                : f[0].EqualTo(f.Like(0)).Select(Indicator(f[1].EqualTo(f.Like(1))), FlatAtZero(f, f[1] * f / f[0])),
            f => FlatAtZero(f, f * Of("Log", f[0])),
        ],
    });

    public static readonly Function Exp = Vectorized("Exp", "T.Exp", Math.Exp, f => f);
    public static readonly Function Sin = Vectorized("Sin", "T.Sin", Math.Sin, f => Of("Cos", f[0]));
    public static readonly Function Cos = Vectorized("Cos", "T.Cos", Math.Cos, f => -Of("Sin", f[0]));

    public static readonly Function Log =
        Vectorized("Log", Library + "Logarithm.Of", Math.Log, f => 1 / f[0], Precision.Relative);

    static MathFunctions()
    {
        Kinked("Abs(d)", "Abs({0})", a => Math.Abs(a[0]), f => Sign(f[0]));
        Kinked("Min(dd)", "Min({0}, {1})", a => Math.Min(a[0], a[1]), f => Share(f[0], f[1]), f => Share(f[1], f[0]));
        Kinked("Max(dd)", "Max({0}, {1})", a => Math.Max(a[0], a[1]), f => Share(f[1], f[0]), f => Share(f[0], f[1]));

        Unary("Cbrt", x => Math.Pow(Math.Abs(x), 1.0 / 3) * (x < 0 ? -1 : 1), f => FlatAtZero(f, 1 / (3 * f * f)));
        Unary("Exp2", x => Math.Pow(2, x), f => Ln2 * f);
        Unary("Exp10", x => Math.Pow(10, x), f => Ln10 * f);
        Unary("Log2", x => Math.Log(x) / Ln2, f => 1 / (Ln2 * f[0]));
        Unary("Log10", Math.Log10, f => 1 / (Ln10 * f[0]));

        Unary("Tan", Math.Tan, f => (f * f) + 1);
        Unary("SinPi", x => Math.Sin(Math.PI * x), f => Math.PI * Of("CosPi", f[0]));
        Unary("CosPi", x => Math.Cos(Math.PI * x), f => -Math.PI * Of("SinPi", f[0]));
        Unary("TanPi", x => Math.Tan(Math.PI * x), f => Math.PI * ((f * f) + 1));
        Unary("Asin", Math.Asin, f => ArcsineSlope(f[0]));
        Unary("Acos", Math.Acos, f => -ArcsineSlope(f[0]));
        Unary("Atan", Math.Atan, f => 1 / ((f[0] * f[0]) + 1));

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
        Exact("CopySign(dd)", "CopySign({0}, {1})", Library + "Exact.CopySign({0}, {1})", null, f => Sign(f[0]) * Sign(f));
        _bySignature["IEEERemainder(dd)"] = Scalar(
            "Ieee754Remainder(dd)", "Ieee754Remainder({0}, {1})", a => Math.IEEERemainder(a[0], a[1]), Precision.Exact,
            f => f.Like(1), f => (f - f[0]) / f[1]);
        Exact("Floor(d)", "Floor({0})", "T.Floor({0})", a => Math.Floor(a[0]));
        Exact("Ceiling(d)", "Ceiling({0})", Library + "Exact.Ceiling({0})", a => Math.Ceiling(a[0]));
        Exact("Truncate(d)", "Truncate({0})", "T.Truncate({0})", a => Math.Truncate(a[0]));
        Exact("Round(d)", "Round({0})", "T.Round({0})", a => Math.Round(a[0]));
        Scalar("Round(di)", "Round({0}, {1})", null, Precision.Exact);
        Scalar("Round(de)", "Round({0}, (global::System.MidpointRounding){1})", null, Precision.Exact);
        Scalar("Round(die)", "Round({0}, {1}, (global::System.MidpointRounding){2})", null, Precision.Exact);
    }

    /// <summary>Finds a function by a signature such as <c>Round(die)</c>: d for double, i for int, e for an enum.</summary>
    public static Function? Find(string signature) => _bySignature.TryGetValue(signature, out Function? found) ? found : null;

    public static Node Of(string name, params Node[] arguments) =>
        arguments[0].Graph.Apply(_bySignature[$"{name}({new string('d', arguments.Length)})"], arguments);

    /// <summary>−1, 0 or 1, of the same kind as the value.</summary>
    public static Node Sign(Node value) => value.Kind == ValueKind.Real
        ? value.Graph.Apply(_sign, value)
        : value.Like(0).Below(value).Select(value.Like(1), value.Below(value.Like(0)).Select(value.Like(-1), value.Like(0)));

    public static bool Is(Node node, string signature) => node.Function == _bySignature[signature];

    private static Node Indicator(Node condition) => condition.Select(condition.Graph.Real(1), condition.Graph.Real(0));

    private static Node Share(Node low, Node high) =>
        low.EqualTo(high).Select(low.Like(0.5), Indicator(low.Below(high)));

    private static Node FlatAtZero(Node test, Node slope) => test.Graph.UnlessZero(test, slope);

    private static Node ArcsineSlope(Node x) => FlatAtZero((1 - x) * (x + 1), 1 / Of("Sqrt", (1 - x) * (x + 1)));

    private static Node OverSquaredNorm(Node top, Node f) => FlatAtZero(top, top / ((f[0] * f[0]) + (f[1] * f[1])));

    private static Function Add(string signature, Function function)
    {
        function.Label = CSharpText.CamelCase(signature.Split('(')[0]);
        return _bySignature[signature] = function;
    }

    private static Function Vectorized(
        string name, string vector, Func<double, double> evaluate, Func<Node, Node> slope, Precision needs = Precision.Rounded) =>
        Add($"{name}(d)", new($"double.{name}({{0}})")
        {
            Vector = $"{vector}({{0}})",
            VectorMeets = Precision.Ordered,
            IsBounded = name is "Sin" or "Cos",
            Needs = needs,
            Evaluate = a => evaluate(a[0]),
            Partials = [slope],
        });

    private static void Kinked(
        string signature, string call, Func<double[], double> evaluate, params Func<Node, Node>[] slopes) =>
        Add(signature, new($"double.{call}")
        {
            Vector = $"T.{call}",
            Evaluate = evaluate,
            IsTrivial = true,
            Needs = signature == "Abs(d)" ? Precision.Relative : Precision.Ordered,
            Partials = slopes,
        });

    private static void Exact(
        string signature, string call, string vector, Func<double[], double>? evaluate, params Func<Node, Node>[] slopes) =>
        Add(signature, new($"double.{call}")
        {
            Vector = vector,
            Evaluate = evaluate,
            IsTrivial = true,
            Needs = Precision.Exact,
            Partials = slopes,
        });

    private static void Unary(string name, Func<double, double>? evaluate, Func<Node, Node> slope) =>
        Scalar($"{name}(d)", $"{name}({{0}})", evaluate is null ? null : a => evaluate(a[0]), Precision.Ordered, slope);

    private static Function Scalar(
        string signature, string call, Func<double[], double>? evaluate, Precision needs, params Func<Node, Node>[] slopes) =>
        Add(signature, new($"double.{call}")
        {
            Vector = _approximations.TryGetValue(signature, out string? vector) ? Library + vector : null,
            VectorMeets = Precision.Ordered,
            Evaluate = evaluate,
            Needs = needs,
            Partials = slopes,
        });
}
