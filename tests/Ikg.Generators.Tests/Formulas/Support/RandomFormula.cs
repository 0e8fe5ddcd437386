using System.Globalization;

namespace Ikg.Generators.Tests.Formulas.Support;

/// <summary>
/// Writes a random plugin in the formula language. Its values are finite and moderate, but branches that are not taken are full
/// of NaN, division by 0 and indexes out of range.
/// </summary>
internal sealed class RandomFormula(int seed)
{
    private const string Members = """
        [Hyperparameter(-9, 9)] public double A { get; init; } = 0.7;
        [Hyperparameter(-9, 9)] public double[] W { get; init; } = [0.5, -1.2, 0.9];
        [Hyperparameter(-9, 9)] public double B { get; init; } = 1.3;
        public double S { get; init; } = 0.4;
        public int N { get; init; } = 2;
        static readonly double[] Table = [0.3, -0.8, 1.1];
        static readonly double[,] Grid = { { 0.2, 0.9 }, { -0.4, 0.6 } };
        static readonly double[][] Rows = [[0.7], [0.1, -0.5]];
        double Mixed => A * S + B;
        [Opaque] static double Weight(double s) => 2 * s;
        [Derivative(nameof(z), nameof(RootSlope))] static double Root(double z) => z > 0 ? Math.Sqrt(z) : throw new Exception();
        static double RootSlope(double z) => 0.5 / Root(z);
        static double Blend(double first, double second) => 0.7 * first - 0.2 * second;
        static double Pass(ref double a, out double b, in double t) { b = Math.Sin(a); a = Math.Cos(t); return t; }

        """;

    private readonly Random _random = new(seed);
    private List<string> _variables = [];
    private List<string> _integers = [];
    private List<string> _reals = [];
    private readonly List<string> _helpers = [];
    private string[] _lists = [];
    private int _names;

    public string Write(string name)
    {
        string helper = $"double Helper(double p, int n) {Body(["p"], ["n"], ["W", "Table"], _random.Next(2))}\n";
        _helpers.Add("Helper");
        return PluginSource.Of(Members + helper + _random.Next(6) switch
        {
            0 => PluginSource.Correlation + Body(["r"], [], ["W", "Table"], _random.Next(1, 3)),
            1 or 2 or 3 => PluginSource.Covariance + Body([], [], ["x", "x", "y", "y", "W", "Table"], _random.Next(1, 4)),
            _ => PluginSource.Evaluate + Body([], ["alternative"], ["x", "x", "W", "Table"], _random.Next(1, 4)),
        }, name);
    }

    private string Body(string[] reals, string[] integers, string[] lists, int depth)
    {
        (_reals, _integers, _lists, _variables) = ([.. reals, .. reals, "A", "B", "S", "Mixed"], [.. integers, "N"], lists, []);
        string locals = $"double u = {Real(1)}, v = {Real(0)}; int k = {Integer(0)}; (double A, double B) w = (u, 0.5);";
        (_variables, _integers) = (["u", "v", "u", "v", "w.A"], [.. _integers, "k"]);
        bool hasScratch = _random.Next(2) == 0;
        string length = Pick(["3", "N + 1", $"{lists[0]}.Length"]);
        locals += hasScratch ? $"Span<double> s = stackalloc double[{length}], z = stackalloc double[{length}];" : "";
        locals += hasScratch ? $"s.Fill({Real(0)});" : "";
        string local = $"double Local(double t) {{ v = Math.Sin(v + t); return t * {Pick(_reals)}; }}";
        _helpers.Add("Local");
        _lists = hasScratch ? [.. lists, "s", "s"] : lists;
        string statements = Statements(depth, inLoop: false);

        // A random function is seldom a covariance; the opaque call keeps the checks during the build from saying so.
        string result = $"return u + w.B + 0.1 * k + {Real(1)} + Weight(S) * (Local(u) + v);";
        _helpers.Remove("Local");
        return $"\n{{\n{locals}\n{statements}\n{result}\n{local}\n}}";
    }

    private string Statements(int depth, bool inLoop) =>
        string.Join("\n", Enumerable.Range(0, _random.Next(1, 3)).Select(_ => Statement(depth, inLoop)));

    private string Statement(int depth, bool inLoop) => _random.Next(-3, depth > 0 ? 15 : 7) switch
    {
        < 0 => SideEffects(),
        0 or 1 or 3 when _lists.Contains("s") && _random.Next(3) > 0 =>
            $"s[{Pick([Counter(), $"Math.Abs({Integer(1)})"])} % s.Length] {Pick(["=", "+=", "*="])} 0.6 * {Bounded(1)};",
        0 => $"{Pick(_variables)} = {Bounded(_random.Next(1, 3))};",
        1 or 2 => $"{Pick(_variables)} {Pick(["+=", "-="])} 0.3 * {Bounded(_random.Next(1, 3))};",
        3 => $"{Pick(_variables)} *= Math.Sin({Real(1)});",
        4 => Pick([$"k = ({Integer(2)}) % 5;", "(u, v) = (v, u);"]),
        5 => $"if ({Condition(1)}) {(inLoop ? Pick(["break", "continue"]) : $"u = {Bounded(1)}")};",
        6 => $"if ({Condition(0)} && {Condition(0)}) return {Real(1)} * Weight(S);",
        7 => $"if ({Condition(1)}) {{ {Statements(depth - 1, inLoop)} }} else {{ {Statements(depth - 1, inLoop)} }}",
        8 => $"switch (N + {Integer(1)}) {{ case 0: case 3: {Statement(depth - 1, inLoop)} break; "
            + $"default: {Statement(0, inLoop)} break; case > 3 when {Condition(0)}: return {Real(1)} * Weight(S); }}",
        9 => Loop(_reals, item => $"foreach (double {item} in {Pick(_lists)})", depth),
        10 => Loop(
            _integers, j => $"for (int {j} = {Pick(["3", "N", "W.Length - 1"])}; {j} >= 0; {j} -= {_random.Next(1, 3)})", depth),
        _ => Loop(
            _integers, j => $"for (int {j} = {Pick(["0", "0", "1", Counter()])}; {j} < {Pick(_lists)}.Length; {j}++)", depth),
    };

    /// <summary>A statement whose meaning rests on C#'s order of evaluation.</summary>
    private string SideEffects() => _random.Next(_lists.Contains("s") ? 11 : 6) switch
    {
        0 => $"({Target()}, k, {Target()}) = ({Changing()}, {Step()} % 5, {Changing()});",
        1 => $"({Target()}, ({Target()}, _)) = ({Changing()}, ({Changing()}, {Step()}));",
        2 => $"{Target()} {Pick(["+=", "-=", "*="])} 0.3 * {Changing()};",
        3 => $"{Target()} = Math.Sin(Blend(second: {Changing()}, first: {Changing()}));",
        4 => $"{Target()} += 0.3 * Math.Sin(Pass(ref {Target()}, out {Target()}, {Pick([$"in {Target()}", Changing()])}));",
        5 => $"w = ({Step()}, {Real(0)} > 0.41) switch "
            + $"{{ (> 1, true) => (w.B, u), (var n{_names++}, false) => (v, w.A), _ => w }};",
        6 => $"{{ Span<double> t{_names} = s; s = z; z = t{_names++}; }}",
        7 => Pick(["s[..^1].CopyTo(s[1..]);", "s[1..].CopyTo(s);", $"s.Slice({Index()}, 1).Fill({Changing()});"]),
        8 => $"s[{Index()}]{Pick(["++", "--"])};",
        _ => $"if (s[{Index()}] < {Real(0)} - 0.013) s[{Index()}] = {Changing()};",
    };

    private string Target() => _lists.Contains("s") && _random.Next(3) > 0 ? $"s[{Index()}]" : Pick(_variables);

    private string Index() => $"Math.Abs({Pick([Step(), "k", Counter()])}) % s.Length";

    private string Step() => Pick(["k++", "--k", "(k += 2)", $"(k = {Integer(1)} % 5)"]);

    /// <summary>A bounded value whose evaluation assigns something.</summary>
    private string Changing() => _random.Next(4) switch
    {
        0 => $"({Target()} = {Bounded(0)})",
        1 => $"Math.Sin({Target()} + ({Target()} *= 0.5) + {Target()})",
        2 => $"Math.Sin(Grid[{Step()} & 1, {Step()} & 1] + Table[Math.Abs((long)({Step()} * 1e10) % 3)])",
        _ => Bounded(1),
    };

    private string Counter() => _integers.LastOrDefault(name => name[0] == 'j') ?? "0";

    private string Loop(List<string> scope, Func<string, string> header, int depth)
    {
        string name = $"j{_names++}", start = header(name);
        scope.AddRange([name, name]);
        string body = Statements(depth - 1, inLoop: true);
        scope.RemoveAll(other => other == name);
        return $"{start}\n{{\n{body}\n}}";
    }

    private string Bounded(int depth) =>
        Pick([$"Math.Sin({Real(depth)})", $"Math.Clamp({Real(depth)}, -2, 2)", $"Math.Atan({Real(depth)})"]);

    private string Real(int depth)
    {
        if (depth == 0)
        {
            string list = Pick(_lists), counter = Counter();
            return _random.Next(8) switch
            {
                0 => (_random.Next(1, 200) / 100.0).ToString("0.00", CultureInfo.InvariantCulture),
                1 or 2 => Pick(_reals),
                3 or 4 when _variables.Count > 0 => Pick(_variables),
                5 => $"{list}[Math.Abs({Integer(1)}) % {list}.Length]",
                _ when counter == "0" => $"{list}[{Pick(["0", "^1"])}]",
                _ => $"({counter} < {list}.Length ? {list}[{counter}] : {list}[^1])",
            };
        }

        string a = Real(depth - 1), b = Real(_random.Next(depth)), t = $"t{_names++}";
        return _random.Next(28) switch
        {
            0 or 1 => $"({a} + {b})",
            2 => $"({a} - {b})",
            3 or 4 or 5 => $"({a} * {b})",
            6 => $"({a} / (1.5 + Math.Cos({b})))",
            7 => $"(-{a} / {Pick(["3", "B", "(N + 1)"])})",
            8 => $"Math.{Pick(["Sin", "Cos", "Tanh", "Atan", "Abs", "Asinh"])}({a})",
            9 => $"Math.Exp(-Math.Abs({a}))",
            10 => $"Math.{Pick(["Min", "Max"])}({a}, {b})",
            11 => $"({Condition(depth - 1)} ? {a} : {b})",
            12 => $"({a} is var {t} && {t} > 0.1 ? {Pick(["Math.Log", "Math.Sqrt", "Math.Cbrt", "Root", "0.1 / "])}({t}) : {b})",
            13 => $"({a} is var {t} && {t} != 0 ? Math.Sin({t}) / {t} : 1)",
            14 => $"Math.Pow(Math.Sin({a}), {Pick(["2", "3", "5", "N", "N + 1"])})",
            15 => $"Math.Pow(1.2 + Math.Sin({a}), Math.Cos({b}))",
            16 => $"Math.Sqrt(Math.Pow({a}, 2) + Math.Pow({b}, 2))",
            17 => $"({Integer(2)} * 0.25)",
            18 when _helpers.Count > 0 => Pick(_helpers) == "Local" ? $"Local({a})" : $"Math.Sin(Helper({a}, {Integer(1)}))",
            19 or 20 or 21 when _lists.Contains("y") => Angle(),
            22 => $"Math.{Pick(["Asin", "Acos", "Sinh", "Cosh", "Tan", "Atanh"])}(0.9 * Math.Sin({a}))",
            23 => $"double.{Pick(["Log2", "Log10", "Exp2", "SinPi", "CosPi", "LogP1"])}(1.5 + Math.Cos({a}))",
            24 => Pick([$"Math.Atan2({a}, 1.1 + Math.Sin({b}))", $"double.Hypot({a}, {b})", $"Math.Exp(-Math.Exp({a}))"]),
            25 => $"({Pick(["Math.Floor", "Math.Round", "Math.Sign", "Math.Ceiling", "0.7 % "])}(2.13 + Math.Sin({a})) * {b})",
            26 => $"({b} * {Pick([$"Grid[{Bit()}, {Bit()}]", $"({Bit()} is var {t} ? Rows[{t}][{t} * {Bit()}] : 0)"])})",
            _ => $"({Integer(1)} + N switch {{ 0 => {a}, 1 or 2 => {b}, _ => 0.5 }} * 0.5)",
        };
    }

    private string Bit() => $"(int)(1.03 + 0.9 * Math.Sin({Real(0)}))";

    /// <summary>A sine or cosine of a scaled difference between the points.</summary>
    private string Angle()
    {
        string j = $"{Counter()} % x.Length", rate = Pick(["A", "S", "2.5", $"W[{Counter()} % 3]", "1 / B"]);
        string difference = Pick(
            [$"(x[{j}] - y[{j}])", $"(y[{j}] - x[0])", $"Math.Abs(x[{j}] - y[{j}])", $"(Math.Tanh(A * x[0]) - y[{j}] * B)"]);
        return $"Math.{Pick(["Sin", "Cos"])}({rate} * {difference})";
    }

    private string Integer(int depth) => depth == 0
        ? (_random.Next(4) == 0 ? _random.Next(1, 4).ToString(CultureInfo.InvariantCulture) : Pick(_integers))
        : _random.Next(7) switch
        {
            0 => $"({Integer(depth - 1)} {Pick(["+", "-", "&", "^"])} {Integer(0)})",
            1 => $"({Integer(depth - 1)} {Pick(["/", "%"])} {_random.Next(2, 4)})",
            2 => $"(int)(2.3 * Math.Sin({Real(0)}))",
            3 when Pick(_integers) is var n => $"({n} == 0 ? 1 : 3 / {n})",
            _ => Integer(0),
        };

    private string Condition(int depth) => _random.Next(depth > 0 ? 6 : 3) switch
    {
        0 or 1 => $"{Real(depth)} + 0.013 {Pick(["<", ">", "<=", ">="])} {Pick(_lists)}[0] * {Real(0)}",
        2 => $"{Pick(_integers)} + 1 {Pick(["==", "!=", "<"])} {Integer(1)}",
        3 => $"!({Condition(depth - 1)})",
        _ => $"(({Condition(depth - 1)}) {Pick(["&&", "||", "^"])} ({Condition(depth - 1)}))",
    };

    private string Pick(IReadOnlyList<string> choices) => choices[_random.Next(choices.Count)];
}
