using Ikg.Generators.Tests.Formulas.Support;
using Ikg.Generators.Tests.Harness;
using Microsoft.CodeAnalysis;
using static Ikg.Generators.Tests.Formulas.Support.PluginSource;

namespace Ikg.Generators.Tests.Formulas;

public sealed class LanguageErrorTests
{
    private const string Fitted = "[Hyperparameter(1, 9)] public double Shape";
    private const string Shape = Fitted + " { get; init; } = 2; ";
    private const string Copied =
        "readonly double[] _copy = [1]; [Hyperparameter(0.1, 9)] public double[] L { get; init { field = value; ";
    private const string Wrapped = "static double F(double z) => z; static double G(int z) => z;";

    [Theory]
    [InlineData("IKG101", "(float)x[0]", "return (float)x[0];")]
    [InlineData("IKG101", "(long)alternative << 2", "return (long)alternative << 2;")]
    [InlineData("IKG101", "long.MaxValue", "return long.MaxValue - alternative;")]
    [InlineData("IKG101", "stackalloc double[200_000]", "Span<double> a = stackalloc double[200_000]; return a[alternative];")]
    [InlineData("IKG101", "First(s)", "Span<double> s = stackalloc double[1]; ref readonly double r = ref First(s); return r;",
        "static ref double First(Span<double> s) => ref s[0];")]
    [InlineData("IKG101", "t => t", "Func<double, double> f = t => t; return f(x[0]);")]
    [InlineData("IKG101", "try { return x[0]; } finally { }", "try { return x[0]; } finally { }")]
    [InlineData("IKG101", "System.Linq.Enumerable.Sum(T)", "return System.Linq.Enumerable.Sum(T);", "readonly double[] T = [1];")]
    [InlineData(
        "IKG106", "T[0]", "Twice(ref T[0]); return 1;", "readonly double[] T = [1]; static void Twice(ref double a) => a *= 2;")]
    [InlineData("IKG101", "goto case 1;", "switch (alternative) { case 0: goto case 1; case 1: return 1; } return 2;")]
    [InlineData("IKG101", "Name == \"a\"", "return Name == \"a\" ? 1 : 2;", "public string Name { get; init; } = \"a\";")]
    [InlineData("IKG101", "_prices[alternative]", "return _prices[alternative];",
        "readonly System.Collections.Generic.Dictionary<int, double> _prices = new() { [0] = 1 };")]
    [InlineData("IKG102", "Random.Shared", "return Random.Shared.NextDouble();")]
    [InlineData("IKG102", "Math.BitIncrement(x[0])", "return Math.BitIncrement(x[0]);")]
    [InlineData("IKG101", "Square(x[0])", "return Square(x[0]);",
        "static T Square<T>(T v) where T : System.Numerics.INumber<T> => v * v;")]
    [InlineData("IKG101", "Inner.EvaluateAsWritten([], x, x)", "return Inner.EvaluateAsWritten([], x, x);",
        "public required IKernel Inner { get; init; }")]
    [InlineData("IKG102", "_random.NextDouble()", "return _random.NextDouble();", "readonly Random _random = new();")]
    [InlineData("IKG103", "F(n - 1)", "return F(alternative);", "static double F(int n) => n == 0 ? 1 : n * F(n - 1);")]
    [InlineData("IKG103", "F(-t)", "return F(x[0]); double F(double t) => G(t); double G(double t) => t < 0 ? F(-t) : t;")]
    [InlineData("IKG104", "new double[2]", "var a = new double[2]; a[0] = x[0]; a[1] += 2; return a[0] + a.Length;")]
    [InlineData("IKG104", "[1, 2]", "double[] a = [1, 2]; return a[alternative];")]
    [InlineData("IKG101", "stackalloc float[2]", "Span<float> a = stackalloc float[2]; return a.Length;")]
    [InlineData("IKG104", "x.ToArray()", "return x.ToArray()[0];")]
    [InlineData("IKG105", "Scale", "return Scale * x[0];", "static double Scale = 2;")]
    [InlineData("IKG105", "Scale", "return Scale * x[0];", "static double Scale { get; set; }")]
    [InlineData("IKG106", "_calls", "_calls++; return 1;", "int _calls;")]
    [InlineData("IKG106", "T[0]", "T[0] = x[0]; return 1;", "readonly double[] T = [1];")]
    [InlineData("IKG106", "a[0]", "Span<double> a = T; a[0] = x[0]; return 1;", "readonly double[] T = [1];")]
    [InlineData("IKG107", "while", "double t = x[0]; while (t > 1) t /= 2; return t;")]
    [InlineData("IKG107", "for", "double t = 0; for (int j = 0; j < (int)x[0]; j++) t += j; return t;")]
    [InlineData("IKG107", "for", "double t = 0; for (int j = 0; j < 9; j++) { t += j; j++; } return t;")]
    [InlineData("IKG107", "for", "int n = 9; for (int j = 0; j < n; j++) n--; return n;")]
    [InlineData("IKG107", "for", "double t = 0; for (int j = 1; j < 9; j *= 2) t += j; return t;")]
    [InlineData("IKG107", "for", "for (int j = 0; j <= int.MaxValue; j++) if (j > x[0]) return j; return 0;")]
    [InlineData("IKG107", "for", "var p = T[0]; for (int j = 0; j < 2; j++) p = T[j]; return p[0];",
        "readonly double[][] T = [[1], [2]];")]
    [InlineData("IKG108", "_half", "return _half;", Shape + "readonly double _half; public Plugin() => _half = Shape / 2;")]
    [InlineData("IKG108", "_shape", "return _shape;",
        Fitted + " { get => _shape; init => _shape = value; } readonly double _shape = 2;")]
    [InlineData("IKG108", "_half", "return _half;", Fitted + """
        { get; init { field = value; _half = Of(value); } } = 2; readonly double _half; static double Of(double v) => v / 2;
        """)]
    [InlineData("IKG108", "Half", "return Half;", Shape + "double Half => field == 0 ? field = Shape / 2 : field;")]
    [InlineData("IKG108", "_steep", "return _steep ? 1 : 2;",
        Shape + "readonly bool _steep; public Plugin() { if (Shape > 1) _steep = true; }")]
    [InlineData("IKG108", "_copy", "return _copy[0];", Copied + "value.CopyTo(_copy, 0); } } = [1];")]
    [InlineData("IKG108", "_copy", "return _copy[0];", Copied + "value.AsSpan().CopyTo(_copy); } } = [1];")]
    [InlineData("IKG108", "_copy", "return _copy[0];", Copied + "Array.Copy(value, _copy, 1); } } = [1];")]
    [InlineData("IKG108", "_view", "return _view.Half;", Shape + """
        readonly View _view; public Plugin() => _view = new(this);
        class View(Plugin owner) { public double Half => owner.Shape / 2; }
        """)]
    [InlineData("IKG109", "F(x[0])", "return F(x[0]);", "[Opaque] " + Wrapped)]
    [InlineData("IKG109", "F(Shape)", "return F(Shape);", Shape + "[Opaque] " + Wrapped)]
    [InlineData("IKG110", "Derivative(\"z\", \"G\")", "return F(x[0]);", "[Derivative(\"z\", \"G\")] " + Wrapped)]
    [InlineData("IKG110", "Derivative(\"t\", \"F\")", "return F(x[0]);", "[Derivative(\"t\", \"F\")] " + Wrapped)]
    [InlineData("IKG110", "F()", "return F();", "[Opaque] double F() => 1;")]
    [InlineData("IKG111", "_level", "return _inner.F();",
        "readonly Inner _inner = new(); class Inner { readonly double _level = 1; public double F() => _level; }")]
    [InlineData("IKG112", "_inner.F()", "return _inner.F();",
        "readonly Inner _inner = new(); class Inner { public virtual double F() => 1; }")]
    public void One_error_marks_the_spot_and_generated_code_adds_none(string id, string spot, string body, string members = "")
    {
        var run = GeneratorRun.Of(Of($"{members}\n{Evaluate} {{ {body} }}"));

        Diagnostic error = Assert.Single(run.Diagnostics);
        Assert.Equal((id, spot), (error.Id, GeneratorRun.TextAt(error)));
        Assert.Empty(run.CompilerErrors);
    }

    [Theory]
    [InlineData("return x[0] | 1.5;", "x[0] | 1.5")]
    [InlineData("double t = x[0]; t |= 1.5; return t;", "t |= 1.5")]
    [InlineData("return ~x[0];", "~x[0]")]
    public void An_extension_operator_is_named_as_the_cause(string body, string spot)
    {
        var run = GeneratorRun.Of(Of($"{Evaluate} {{ {body} }}") + """
            static class Operators
            {
                extension(double)
                {
                    public static double operator |(double a, double b) => Math.Pow(a, b);
                    public static double operator ~(double a) => 1 / a;
                }
            }
            """);

        Diagnostic error = Assert.Single(run.Diagnostics);
        Assert.Equal(("IKG101", spot), (error.Id, GeneratorRun.TextAt(error)));
        Assert.Contains("user-defined operator", error.ToString());
    }

    [Fact]
    public void Each_fault_is_reported_once_though_its_helper_is_called_twice()
    {
        var run = GeneratorRun.Of(Of($"static double A = 1, B = 2; static double F() => A; {Evaluate} => F() + F() * B;"));
        Assert.Equal(["A", "B"], run.Diagnostics.Select(GeneratorRun.TextAt));
    }

    [Fact]
    public void A_field_that_does_not_come_from_a_hyperparameter_may_be_stored()
    {
        var run = GeneratorRun.Of(Of($$"""
            [Hyperparameter(1, 9)] public double[] Widths { get; init; } = [2];
            readonly double _root, _count;
            public Plugin() { Widths = [3, 4]; _root = Math.Sqrt(2); _count = Widths.Length; }
            [Hyperparameter(1, 9)] public double Shape { get; init => field = Positive(value); } = 2;
            public double Period { get; init => field = Positive(value); } = 2;
            static double Positive(double value) => value > 0 ? value : throw new ArgumentException("It is not positive.");
            {{Evaluate}} => _root * _count * Widths[0] * Period * Shape;
            """));
        Assert.Empty(run.Diagnostics);
    }

    [Fact]
    public void A_field_stored_from_a_record_parameter_that_is_fitted_is_refused()
    {
        var run = GeneratorRun.Of($$"""
            [Cost("a")] public sealed partial record Plugin([property: Hyperparameter(1, 9)] double Shape = 2)
            {
                readonly double _half = Shape / 2;
                {{Evaluate}} => _half;
            }
            """);
        Assert.Equal("IKG108", Assert.Single(run.Diagnostics).Id);
    }

    [Fact]
    public void Helpers_that_double_at_each_level_end_in_an_error_not_a_hang()
    {
        string helpers =
            string.Concat(Enumerable.Range(0, 40).Select(i => $"static double F{i}(double t) => F{i + 1}(t) + F{i + 1}(t);\n"));
        var run = GeneratorRun.Of(Of($"{helpers} static double F40(double t) => t; {Evaluate} => F0(x[0]);"));
        Assert.Equal("IKG114", Assert.Single(run.Diagnostics).Id);
    }

    [Fact]
    public void A_name_that_does_not_resolve_is_marked()
    {
        Diagnostic error = Assert.Single(GeneratorRun.Of(Of($"{Evaluate} => 2 * Missing;")).Diagnostics);
        Assert.Equal(("IKG113", "Missing"), (error.Id, GeneratorRun.TextAt(error)));
    }

    [Fact]
    public void Half_typed_code_never_makes_the_generator_throw()
    {
        var random = new Random(8);
        string[] plugins =
            [.. Examples.Sources.SelectMany(source => source.Split("\n\n[").Skip(1)).Select(plugin => "[" + plugin)];
        int refused = 0;
        for (int round = 0; round < RandomFormulaTests.Count / 10; round++)
        {
            var run = GeneratorRun.Of(
                [.. plugins.Select(plugin => $"using static System.Math; namespace N{random.Next()}; {Damaged(plugin)}")]);
            Assert.All(run.Diagnostics, found => Assert.True(found.Id != "IKG099", $"{found}\n{found.Location.SourceTree}"));
            refused += run.Diagnostics.Count(diagnostic => diagnostic.Id == "IKG113");
        }

        Assert.True(refused > 0);

        string Damaged(string plugin)
        {
            int start = random.Next(plugin.IndexOf('{', StringComparison.Ordinal), plugin.Length);
            return plugin.Remove(start, Math.Min(plugin.Length - start, 1 << random.Next(8)));
        }
    }
}
