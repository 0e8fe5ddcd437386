namespace Examples.ControlFlow;

[Cost("product")]
public sealed partial class Product
{
    double Evaluate(int alternative, ReadOnlySpan<double> x)
    {
        double product = alternative + 1;
        foreach (var value in x) product *= value;
        return product;
    }
}

[Cost("branches")]
public sealed partial class Branches
{
    double Evaluate(int alternative, ReadOnlySpan<double> x)
    {
        if (x[0] < 0) return Math.Log(-x[0]) + Math.Sqrt(1 - x[0]);
        double total = 1;
        if (x[1] > 0 && Math.Log(x[1]) < 0.3 || alternative == 2) total *= x[2];
        else if (!(x[2] <= 0)) { total -= Math.Sqrt(x[2]); total /= 3; }
        else return total++ + total;
        return total + (x[0] is > 0.5 and < 1.5 ? x[0] : -x[1]);
    }
}

[Variance("switches")]
public sealed partial class Switches
{
    double Evaluate(int alternative, ReadOnlySpan<double> x)
    {
        double total = alternative switch
        {
            0 => x[0],
            1 or 2 when x[1] > 0.5 => x[1] * x[1],
            < 3 => 2,
            _ => throw new ArgumentOutOfRangeException(nameof(alternative)),
        };
        switch (alternative)
        {
            default:
            case 7:
                if (x[2] > 1) break;
                total *= x[2];
                break;
            case 0:
                return total * total;
            case 1 when x[0] < 0:
                total += 4;
                break;
        }
        return total;
    }
}

[PriorMean("exits")]
public sealed partial class Exits
{
    double Evaluate(int alternative, ReadOnlySpan<double> x)
    {
        double total = 1;
        for (int i = 0; i < x.Length && total < 4; i++)
        {
            if (x[i] < -0.5) continue;
            for (int j = i; j <= x.Length - 1; j += 1)
            {
                if (x[j] > 1.8) return total * x[i];
                if (x[j] < 0) break;
                total += Math.Sqrt(x[j]) * x[i] * total / 3;
            }
        }
        return total;
    }
}

[PriorMean("recurrences")]
public sealed partial class Recurrences
{
    [Hyperparameter(-10, 10)] public double[] Terms { get; init; } = [0.5, -1, 0.25, 2];

    double Evaluate(int alternative, ReadOnlySpan<double> x)
    {
        double horner = 0, previous = 1, current = x[1] / 2, series = 0;
        foreach (double term in Terms)
        {
            horner = horner * x[0] + term;
            (previous, current) = (current, x[1] * current - previous);
            series += term * current;
        }

        // Longer than the part of the tape that lies on the stack.
        double orbit = x[2];
        for (int k = 700; k > 0; k -= 2) orbit -= Math.Sin(orbit) / 400;
        return horner + series + orbit;
    }
}

[PriorMean("largest")]
public sealed partial class Largest
{
    [Hyperparameter(0, 10)] public double[] Weights { get; init; } = [1, 2, 3];

    double Evaluate(int alternative, ReadOnlySpan<double> x)
    {
        int best = 0, positives = 0;
        for (int j = 1; j < x.Length; ++j)
        {
            if (x[j] > x[best]) best = j;
            if (x[j] > 0) positives++;
        }
        return Weights[best] * x[best] + positives / 2 + (positives > 0 ? 6 / positives : 0);
    }
}

[PriorMean("helpers")]
public sealed partial class Helpers
{
    [Hyperparameter(0.1, 10)] public double Rate { get; init; } = 2;

    double Half => Rate / 2;

    double Evaluate(int alternative, ReadOnlySpan<double> x)
    {
        double total = 0;
        int calls = 0;
        Prepare();
        double early;
        total += early;
        foreach (double value in x[1..]) Add(value);
        Add(scale: 3, value: x[^1]);
        var (sin, cos) = Math.SinCos(x[0]);
        var ends = Ends(x.Slice(0, 2));
        return total / calls + Shared.Curve(sin) * cos.Cubed() + ends.Low * ends.Item2;

        void Prepare() => early = 2 * Rate;

        void Add(double value, double scale = 1)
        {
            calls++;
            if (value < 0) return;
            total += scale * Half * value;
        }
    }

    static (double Low, double High) Ends(ReadOnlySpan<double> pair) => pair[0] < pair[1] ? (pair[0], pair[1]) : (pair[1], 1);
}

internal static class Shared
{
    private static readonly double[] Knots = [0.5, 1.5];

    public static double Curve(double t) => Knots[0] + Knots[1] * t;

    public static double Cubed(this double t) => Math.Pow(t, 3);
}
