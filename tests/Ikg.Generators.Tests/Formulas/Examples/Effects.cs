using System.Numerics.Tensors;
using MathNet.Numerics;

namespace Examples.Effects;

/// <summary>Side effects in targets, indexes and arguments, whose order C# fixes.</summary>
[PriorMean("order")]
public sealed partial class Order
{
    double Evaluate(int alternative, ReadOnlySpan<double> x)
    {
        Span<double> b = stackalloc double[6], c = stackalloc[] { x[0], x[1], x[2] };
        int n = 0;
        double u = x[1];
        (n, b[n]) = (n + 1, x[0]);
        (b[n++], (b[n++], u)) = (n * x[1], (u, u *= x[2]));
        b[n++] += (b[n - 1] = x[2]) * n;
        u += (u = Math.Sin(u)) * Mix(second: b[--n]++, first: b[n--]);
        (double p, double q) = (b[4], b[5]) = (n, u);
        Span<double> view = b;
        u += view[(view = c).Length - 2];
        view[(view = b).Length - 4] *= 1.5;
        ArgumentOutOfRangeException.ThrowIfLessThan(other: n++, value: n++);
        b[..4].CopyTo(b[1..]);
        foreach (ref double item in c) item *= item;
        c[0].Halve();
        u.Halve();
        return u + p * q + n + TensorPrimitives.Dot<double>(b, [1, 2, 3, 4, 5, 6]) + TensorPrimitives.Sum<double>(c);
    }

    static double Mix(double first, double second) => first + 2 * second;
}

public static class InPlace
{
    extension(ref double value)
    {
        public void Halve() => value /= 2;
    }
}

[Kernel("references")]
public sealed partial class References
{
    [Hyperparameter(0.1, 9)] public double Rate { get; init; } = 1.3;

    double Covariance(ReadOnlySpan<double> x, ReadOnlySpan<double> y)
    {
        Polar(x, out double radius, out var angle);
        Polar(y, out double other, out _);
        return radius * other * Math.Cos(angle - (TryAngle(y, out double found) ? found : 0)) + Feature(x) * Feature(y);
    }

    void Polar(ReadOnlySpan<double> point, out double radius, out double angle)
    {
        radius = 0;
        foreach (double value in point) Add(ref radius, Rate * value * value);
        TryAngle(point, out angle);
    }

    static bool TryAngle(ReadOnlySpan<double> point, out double angle)
    {
        for (int j = 0; j < point.Length; j++)
        {
            angle = Math.Atan(point[j]);
            if (point[j] > 0.7) return true;
        }
        angle = 0;
        return false;
    }

    static double Feature(ReadOnlySpan<double> point)
    {
        Span<double> s = stackalloc double[2];
        (double A, double B) pair = (point[0], 1);
        ref double chosen = ref s[point[1] > 0.4 ? 1 : 0];
        Add(ref chosen, point[2]);
        Twice(ref pair.A, in pair.A);
        Twice(ref s[0], s[0]);
        return pair.A + s[0] - 0.5 * s[1];
    }

    static void Add(ref double sum, in double term) => sum += term;

    static void Twice(ref double sum, in double term)
    {
        sum += 0.5 * term;
        sum += 0.5 * term;
    }
}

[PriorMean("timestamps")]
public sealed partial class Timestamps
{
    static readonly double[] Days = [1, 1.1, 1.2, 1.3, 1.4, 0.5, 0.4];
    static readonly byte[] Shifts = [0, 8, 200];
    public long Epoch { get; init; } = 1_700_000_000_000;

    double Evaluate(int alternative, ReadOnlySpan<double> x)
    {
        long time = Epoch + (long)(Math.Floor(20 * x[0]) * 123_456_789.7), day = time / 86_400_000, total = Shifts[alternative];
        long nanoseconds = (long)(1.7e18 + Math.Floor(9 * x[1]) * 1e15), before = -time % 1000;
        for (int k = 0; k < 3; k++) total = total * 1000 % 7919 + Math.Abs(before++);
        return x[2] * Days[day % 7] + nanoseconds / 1_000_000_007 % 100 + (int)time % 13 + Math.Max(total, 900) / 7
            + (day is > 19_680 and not 19_690 ? 1 : 0) + Convert.ToInt64(3 * x[1]) + (double)before;
    }
}

[PriorMean("tuples")]
public sealed partial class Tuples
{
    double Evaluate(int alternative, ReadOnlySpan<double> x)
    {
        (double A, (double B, int N) Tail) w = (1, (0, 0));
        for (int k = 0; k < 4; k++)
        {
            w = (w.A * x[0] - w.Tail.B, (w.A, w.Tail.N));
            if (x[1] > 0.3 * k) w.Tail.N++;
        }
        return Largest(x).Value + ((w.Tail.N, alternative) == (2, 1) ? 1 : 0) + (x[2] > 0, w.Tail) switch
        {
            (true, (_, 0)) => w.A,
            (false, (var b, > 1)) when b < 1 => b * x[2],
            var (_, (b, n)) => b + SpecialFunctions.Factorial(n) + SpecialFunctions.Binomial(4, n),
        };
    }

    static (int Index, double Value) Largest(ReadOnlySpan<double> x)
    {
        for (int j = 0; j < x.Length; j++)
        {
            if (x[j] > 1) return (j, x[j]);
        }
        return (-1, 0);
    }
}

/// <summary>A network whose layers take turns in two arrays, and then in the halves of one.</summary>
[Kernel("layers")]
public sealed partial class Layers
{
    [Hyperparameter(-9, 9)] public double[] Weights { get; init; } = [0.5, -0.7, 0.9, 0.3];

    double Covariance(ReadOnlySpan<double> x, ReadOnlySpan<double> y) => Feature(x) * Feature(y);

    double Feature(ReadOnlySpan<double> point)
    {
        int n = point.Length;
        Span<double> current = stackalloc double[n], next = stackalloc double[n], both = stackalloc double[2 * n];
        point.CopyTo(current);
        for (int layer = 0; layer < 3; layer++)
        {
            Apply(current, next);
            Span<double> spare = current;
            current = next;
            next = spare;
            if (current[0] > 0.9) break;
        }
        Span<double> low = both[..n], high = both.Slice(n, n);
        current.CopyTo(low);
        for (int layer = 0; layer < 3; layer++)
        {
            Apply(low, high);
            Span<double> spare = low;
            low = high;
            high = spare;
        }
        ReadOnlySpan<double> rest = point;
        for (int j = 1; j < n; j++) rest = rest[1..];
        return TensorPrimitives.SumOfSquares<double>(low) + next[^1] + rest[0];
    }

    void Apply(ReadOnlySpan<double> input, Span<double> output)
    {
        Span<double> sums = stackalloc double[input.Length];
        for (int i = 0; i < input.Length; i++)
        {
            for (int j = 0; j < input.Length; j++) sums[i] += Weights[(i + 2 * j) % 4] * input[j];
            output[i] = sums[i] + 0.1;
            if (output[i] < 0) output[i] *= 0.1;
        }
    }
}

[Kernel("coregion")]
public sealed partial class Coregion
{
    [Hyperparameter(-9, 9)] public double[] W { get; init; } = [1, 0.2, 0.5, -0.4, 0.3, 0.8];
    public int Rank { get; init; } = 2;

    double Covariance(ReadOnlySpan<double> x, ReadOnlySpan<double> y)
    {
        int a = (int)(x[0] + 1), b = (int)(y[0] + 1);
        return Dot(W.AsSpan(2 * a, 2), W.AsSpan(2 * b, 2)) * Dot(Row(a), Row(b)) * Math.Exp(-TensorPrimitives.Distance(x, y));
    }

    ReadOnlySpan<double> Row(int level) => W.AsSpan()[(level * Rank)..((level + 1) * Rank)];

    static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        double sum = 0;
        for (int i = 0; i < a.Length; i++) sum += a[i] * b[i];
        return sum;
    }
}

[PriorMean("reductions")]
public sealed partial class Reductions
{
    static readonly double[] Axis = [1, -2, 0.5];

    double Evaluate(int alternative, ReadOnlySpan<double> x) => TensorPrimitives.Norm(x) + TensorPrimitives.Product(x)
        + TensorPrimitives.SumOfMagnitudes(x[1..]) + (x[0] != 0 ? TensorPrimitives.CosineSimilarity<double>(x, Axis) : 0);
}

/// <summary>A term of one point in the outer and the inner of three loops, but not in the middle one.</summary>
[Kernel("skipped-loop")]
public sealed partial class SkippedLoop
{
    double Covariance(ReadOnlySpan<double> x, ReadOnlySpan<double> y)
    {
        double u = x[0], v = y[0], sum = 0;
        for (int outer = 0; outer < 2; outer++)
        {
            double nextU = 0, nextV = 0;
            for (int middle = 1; middle < 3; middle++)
            {
                for (int j = 0; j < x.Length; j++)
                {
                    sum += Math.Sin(u * j) * Math.Sin(v * j);
                    (nextU, nextV) = (nextU + x[j] / middle, nextV + y[j] / middle);
                }
            }
            (u, v) = (nextU, nextV);
        }
        return sum;
    }
}
