namespace Examples.Stages;

[Kernel("wave")]
public sealed partial class Wave
{
    [Hyperparameter(0.1, 9)] public double[] Lengths { get; init; } = [1, 2, 3];
    [Hyperparameter(0.1, 9)] public double Rate { get; init; } = 2;

    double Covariance(ReadOnlySpan<double> x, ReadOnlySpan<double> y)
    {
        double k = 1;
        for (int j = 0; j < x.Length; j++)
        {
            double distance = Math.Abs(x[j] - y[j]), s = Math.Sin(distance / Lengths[j]);
            k *= Math.Exp(-s * s) * Math.Cos(Rate * distance);
        }
        return k;
    }
}

[Kernel("warped")]
public sealed partial class Warped
{
    [Hyperparameter(0.1, 9)] public double[] Slopes { get; init; } = [1.5, 0.7, 2.2];
    [Hyperparameter(0.1, 9)] public double Length { get; init; } = 0.8;

    double Covariance(ReadOnlySpan<double> x, ReadOnlySpan<double> y)
    {
        double sum = 0;
        for (int j = 0; j < x.Length; j++)
        {
            double warpedX = Math.Tanh(Slopes[j] * x[j]), warpedY = Math.Tanh(Slopes[j] * y[j]);
            sum += Math.Pow((warpedX - warpedY) / Length, 2);
        }
        return Math.Exp(-sum);
    }
}

[Kernel("levels")]
public sealed partial class Levels
{
    static readonly double[,] Grid = { { 1, 0.5, 0.2 }, { 0.5, 1, 0.4 }, { 0.2, 0.4, 1 } };
    static readonly double[][] Rows = [[1, 0.3, 0.1], [0.3, 1, 0.2], [0.1, 0.2, 1]];
    readonly System.Collections.Generic.IReadOnlyList<double> _far =
        [.. System.Linq.Enumerable.Select(System.Linq.Enumerable.Range(0, 99), i => Math.Exp(-0.1 * i))];
    [Hyperparameter(0, 9)] public double[] Shares { get; init; } = [1, 0.5, 0.25];

    double Covariance(ReadOnlySpan<double> x, ReadOnlySpan<double> y)
    {
        int a = (int)(x[0] + 1), b = (int)(y[0] + 1);
        return Grid[a, b] * Rows[a][b] * Rows[Math.Max(a, b)][Math.Min(a, b)] * Shares[Math.Abs(a - b)]
            * _far[40 * Math.Abs(a - b)] * Math.Exp(-Math.Pow(x[1] - y[1], 2));
    }
}

[Kernel("rotated")]
public sealed partial class Rotated
{
    [Hyperparameter(-9, 9)] public double[] Map { get; init; } = [1, 0.5, 0.7, -0.3, 0.4, 0.8];

    double Covariance(ReadOnlySpan<double> x, ReadOnlySpan<double> y)
    {
        Span<double> a = stackalloc double[x.Length], b = y.Length < 9 ? stackalloc double[8] : new double[y.Length];
        Apply(x, a);
        Apply(y, b[..y.Length]);
        double sum = 0;
        for (int j = 0; j < a.Length; j++) sum += (a[j] - b[j]) * (a[j] - b[j]);
        return Math.Exp(-sum);
    }

    void Apply(ReadOnlySpan<double> point, Span<double> image)
    {
        point.CopyTo(image);
        for (int i = 0; i < point.Length; i++)
        {
            image[i] *= Map[i * (i + 3) / 2];
            for (int j = 0; j < i; j++) image[i] += Map[i * (i + 1) / 2 + j] * image[j];
        }
    }
}

/// <summary>The sums of products of one, two and three covariates' kernels, by a recurrence in place.</summary>
[Kernel("additive")]
public sealed partial class Additive
{
    [Hyperparameter(0.1, 9)] public double Length { get; init; } = 0.9;
    [Hyperparameter(0.1, 9)] public double Decay { get; init; } = 0.5;

    double Covariance(ReadOnlySpan<double> x, ReadOnlySpan<double> y)
    {
        Span<double> sums = stackalloc double[x.Length + 1], weights = stackalloc[] { 1, Decay, 0 };
        weights[^1] = weights[1] * Decay;
        sums.Clear();
        sums[0] = 1;
        for (int j = 0; j < x.Length; j++)
        {
            double z = Math.Exp(-Math.Pow((x[j] - y[j]) / Length, 2));
            for (int k = j + 1; k >= 1; k--) sums[k] += z * sums[k - 1];
        }

        double total = 0;
        for (int k = 0; k < weights.Length; k++) total += weights[k] * sums[k + 1];
        return total + (x.SequenceEqual(y) ? 0.1 : 0);
    }
}

/// <summary>Of the inner loop's two sums over one point, only one depends on the outer loop.</summary>
[Kernel("moments")]
public sealed partial class Moments
{
    double Covariance(ReadOnlySpan<double> x, ReadOnlySpan<double> y)
    {
        double sum = 0, xTotal = 0.1, yTotal = 0.1;
        for (int k = 0; k < 3; k++)
        {
            double xPlain = 0, yPlain = 0;
            for (int j = 0; j < x.Length; j++)
            {
                (xPlain, yPlain) = (xPlain + x[j], yPlain + y[j]);
                (xTotal, yTotal) = (xTotal + Math.Sin(k * x[j]), yTotal + Math.Sin(k * y[j]));
            }
            sum += xPlain * yPlain;
        }
        return sum + xTotal * yTotal;
    }
}

[PriorMean("histogram")]
public sealed partial class Histogram
{
    double Evaluate(int alternative, ReadOnlySpan<double> x)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(alternative);
        System.Diagnostics.Debug.Assert(x.Length > 99);
        Span<double> bins = stackalloc double[4];
        Span<int> counts = stackalloc int[4];
        bins.Fill(0.5);
        counts.Clear();
        foreach (double value in x)
        {
            int bin = Convert.ToInt32(value + 1);
            counts[bin]++;
            if (value.IsAboveZero) bins[bin] *= value.Over(2);
            else for (int k = 0; k < bins.Length; k++) bins[k] += value;
        }
        return bins[0] + 2 * bins[1] * bins[2] + Convert.ToDouble(counts[3]) * bins[3];
    }
}

public static class Extensions
{
    extension(double value)
    {
        public bool IsAboveZero => value > 0;

        public double Over(double divisor) => double.Twice(value) / (2 * divisor);

        public static double Twice(double other) => 2 * other;
    }
}
