using System.Collections.Generic;
using System.Collections.Immutable;
using static System.Math;
using M = System.Math;

namespace Examples.Members;

[Cost("tables")]
public sealed partial class Tables
{
    private const double Base = 1.0 / 3;
    private static readonly double Root = Sqrt(2);
    private static readonly double[,] Grid = { { 1, 2, 3 }, { 4, 5, 6 }, { 7, 8, 9 } };
    private static readonly double[][] Rows = [[1], [2, 3], [4, 5, 6]];
    private static readonly ImmutableArray<int> Counts = [2, 3, 5];
    private readonly IReadOnlyList<Drug> _drugs = [new(1, [2, 3]), new(4, []), new(5, [6])];
    private readonly float _single = 0.1f;
    private readonly double[] _short = [10];

    private static ReadOnlySpan<double> Levels => [0.5, 1.5, 2.5, 3.5];

    double Evaluate(int alternative, ReadOnlySpan<double> x)
    {
        var total = Base + Root * M.Abs(x[0]) + double.Exp(x[1]) * _single + Counts[alternative] / 2 + _drugs[alternative].Price;
        for (var j = 0; j < Grid.GetLength(1); j++) total += Grid[alternative, j] * x[j];
        foreach (var entry in Rows[alternative]) total += entry * x[0];
        foreach (double count in Counts) total += count / 2;
        foreach (var dose in alternative == 1 ? _short : _drugs[alternative].Doses) total += dose * x[1];
        if (alternative < _short.Length) total += _short[alternative];
        if (x[2] >= 0) total += Rows[2][(int)x[2]] * x[0];
        return total * Levels[(int)(x[0] + 1)];
    }

    private sealed record Drug(double Price, double[] Doses);
}

[Cost("optional")]
public sealed partial class Optional
{
    public enum Shape { Flat, Steep }

    public double? Floor { get; init; }
    public double? Ceiling { get; init; } = 4;
    public double[]? Slopes { get; init; }
    public Shape Form { get; init; } = Shape.Steep;
    public bool Negate { get; init; } = true;
    public double Checked { get; init => field = value > 0 ? value : throw new ArgumentException("positive"); } = 2;

    double Evaluate(int alternative, ReadOnlySpan<double> x)
    {
        double slope = Slopes is null ? Checked : Slopes[alternative];
        if (Slopes != null && Slopes.Length > 0) slope++;
        if (Ceiling.HasValue) slope += Ceiling.Value;
        return (Floor ?? 1) + (Form == Shape.Steep ? slope * x[0] : 0) * (Negate ? -1 : 1);
    }
}

[Cost("integers")]
public sealed partial class Integers
{
    double Evaluate(int alternative, ReadOnlySpan<double> x)
    {
        int n = alternative - 7, whole = (int)(5 * x[0]);
        n *= 3;
        n >>= 1;
        return 1 / 2 * x[0] + n / 4 + n % 4 * x[1] + (int.MaxValue + alternative) / 1e9 + (~n ^ 5 | 1 << alternative) + (n >>> 28)
            + whole / 2 + whole % 3 + Max(whole, 1) + Abs(whole) * Sign(x[1]) + Clamp(whole, -1, 2) + (int)1e30 .Same() / 1e9
            + (alternative == 0 ? 0 : 9 / alternative) + x.Length / 2 + x[2] % 0.7 + (int.IsOddInteger(n) ? 1 : 0);
    }
}

internal static class Identity
{
    public static double Same(this double value) => value;
}

[Cost("names")]
public sealed partial class Names
{
    [Hyperparameter(0.1, 10)] public double @event { get; init; } = 2;
    public double Math { get; init; } = 3;
    public double Vector512 { get; init; } = 4;
    public double T { get; init; } = 5;
    private readonly double _self = 6, _parameters = 7, parameters = 8, @double = 9, System = 10, Ikg = 11;

    double Evaluate(int @int, ReadOnlySpan<double> @in)
    {
        double value = @in[0] * @event, result = 0, τ = Math * Vector512, lane = Tan(value / 9), v_1 = T * lane, tape = 1;
        for (int i = 0; i < @in.Length; i++)
        {
            double x = @in[i] * τ, weight = x * x, gradient = weight + v_1;
            tape *= 1 + x / 50;
            result += gradient + weight * tape;
        }
        return (result + _self * value + _parameters + parameters + @double + System + Ikg + @int) / 100;
    }
}

[Cost("captured")]
public sealed partial class Captured(double parameters, double[] x)
{
    public Captured() : this(2, [3, 4, 5]) { }

    double Evaluate(int alternative, ReadOnlySpan<double> point) => parameters * x[alternative] * point[0];
}

public abstract class Curve
{
    [Hyperparameter(0.1, 10)] public double Height { get; init; } = 2;

    protected virtual double Offset => 1;

    protected virtual double Bend(double t) => t * Height;

    protected double Total(double t) => Bend(t) + Offset;
}

[Cost("derived")]
public sealed partial class Derived : Curve
{
    protected override double Offset => base.Offset + Height;

    protected override double Bend(double t) => base.Bend(t) * t;

    double Evaluate(int alternative, ReadOnlySpan<double> x) => Total(x[0]);
}

[Cost("structure")]
public readonly partial record struct Structure()
{
    [Hyperparameter(0.1, 10)] public double Slope { get; init; } = 2;
    public double Level { get; init; } = 3;

    double Evaluate(int alternative, ReadOnlySpan<double> x) => Level + Slope * x[0];
}

#nullable disable

[Cost("oblivious")]
public sealed partial class Oblivious
{
    [Hyperparameter(0.1, 10)] public double[] Slopes { get; init; } = [1, 2, 3];
    public double[] Offsets { get; init; }
    private readonly List<double[]> _rows = [[1, 2], null, [3, 4]];

    double Evaluate(int alternative, ReadOnlySpan<double> x) =>
        Slopes[alternative] * x[0] + (Offsets ?? Slopes)[1] + (_rows[alternative] == null ? 0 : _rows[alternative][1]);
}
