using System.Runtime.CompilerServices;
using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace Ikg.Rules;

/// <summary>
/// Which of several independent normal variables is best, and by how much the favourite is expected to fall short.
/// </summary>
internal static class ProbabilityOfBest
{
    /// <summary>Standard deviations beyond which a tail, 1e-9, is left out.</summary>
    private const double Reach = 6;

    // Four-point Gauss–Legendre quadrature on [0, 1].
    private static ReadOnlySpan<double> Abscissas =>
        [0.0694318442029737, 0.3300094782075719, 0.6699905217924281, 0.9305681557970263];

    private static ReadOnlySpan<double> Weights =>
        [0.1739274225687269, 0.3260725774312731, 0.3260725774312731, 0.1739274225687269];

    /// <summary>Fills in each variable's probability of being best, and returns the favourite's expected shortfall.</summary>
    /// <param name="means">The means.</param>
    /// <param name="deviations">The standard deviations, which may be 0.</param>
    /// <param name="favourite">The index of the best mean.</param>
    /// <param name="sign">1 if large is best, −1 if small is.</param>
    /// <param name="probabilities">Receives the probabilities.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Resolve(
        ReadOnlySpan<double> means, ReadOnlySpan<double> deviations, int favourite, double sign, Span<double> probabilities)
    {
        Span<Runner> runners = stackalloc Runner[means.Length];
        runners = runners[..Contenders(means, deviations, favourite, sign, runners, out double start)];
        probabilities.Clear();
        if (runners.Length < 2)
        {
            probabilities[favourite] = 1;
            return 0;
        }

        if (runners is [Runner first, Runner second])
        {
            double spread = double.Hypot(first.Deviation, second.Deviation), u = Math.Abs(first.Mean - second.Mean) / spread;
            double upset = Normal.CDF(0, 1, -u);
            probabilities[first.Index + second.Index - favourite] = upset;
            probabilities[favourite] = 1 - upset;
            return spread * Math.Max(0, Normal.PDF(0, 1, u) - (u * upset));
        }

        return Integrate(runners, start, probabilities);
    }

    /// <summary>
    /// Keeps those that can win, with means relative to the favourite's. The best is almost surely above start.
    /// </summary>
    private static int Contenders(
        ReadOnlySpan<double> means,
        ReadOnlySpan<double> deviations,
        int favourite,
        double sign,
        Span<Runner> runners,
        out double start)
    {
        double widest = 0;
        foreach (double deviation in deviations)
        {
            widest = Math.Max(widest, deviation);
        }

        start = double.NegativeInfinity;
        for (int a = 0; a < means.Length; a++)
        {
            runners[a] = new Runner(a, sign * (means[a] - means[favourite]), Math.Max(deviations[a], 1e-8 * widest));
            start = Math.Max(start, runners[a].Mean - (Reach * runners[a].Deviation));
        }

        int count = 0;
        foreach (Runner runner in runners)
        {
            if (runner.End > start)
            {
                runners[count++] = runner;
            }
        }

        return count;
    }

    /// <summary>Integrates the density of the maximum, in steps as short as the narrowest distribution still in play.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Integrate(ReadOnlySpan<Runner> runners, double start, Span<double> probabilities)
    {
        Span<double> hazards = stackalloc double[runners.Length];
        double total = 0, moment = 0;
        for (double step; double.IsFinite(step = Step(runners, start)); start += step)
        {
            for (int q = 0; q < Abscissas.Length; q++)
            {
                double t = start + (step * Abscissas[q]), mass = step * Weights[q];
                for (int i = 0; i < runners.Length; i++)
                {
                    double z = (t - runners[i].Mean) / runners[i].Deviation;
                    double below = z > Reach + 1 ? 1 : 0.5 * SpecialFunctions.Erfc(-z * Constants.Sqrt1Over2);
                    hazards[i] =
                        z > Reach + 1 ? 0 : Constants.InvSqrt2Pi * Math.Exp(-0.5 * z * z) / (runners[i].Deviation * below);
                    mass *= below;
                }

                for (int i = 0; i < runners.Length; i++)
                {
                    probabilities[runners[i].Index] += mass * hazards[i];
                    total += mass * hazards[i];
                    moment += mass * hazards[i] * t;
                }
            }
        }

        foreach (ref double probability in probabilities)
        {
            probability /= total;
        }

        return Math.Max(0, moment / total);
    }

    private static double Step(ReadOnlySpan<Runner> runners, double from)
    {
        double step = double.PositiveInfinity;
        foreach (Runner runner in runners)
        {
            step = runner.End > from ? Math.Min(step, runner.Deviation) : step;
        }

        return step;
    }

    private readonly record struct Runner(int Index, double Mean, double Deviation)
    {
        public double End => Mean + (Reach * Deviation);
    }
}
