using System.Numerics.Tensors;

namespace Ikg.Numerics;

/// <summary>
/// Limited-memory BFGS with backtracking. Unlike MathNet's minimisers it caps evaluations rather than iterations, steps
/// back from points that cannot be evaluated, and ends at its best point instead of throwing: a fit needs all three.
/// </summary>
internal static class QuasiNewton
{
    private const int Memory = 20;

    /// <summary>The steps over which the pace is taken.</summary>
    private const int Pace = 4;

    /// <summary>Returns the value at x, or NaN or ∞ where there is none, and sets the gradient.</summary>
    public delegate double Objective(ReadOnlySpan<double> x, Span<double> gradient);

    /// <summary>
    /// Moves <paramref name="x"/> downhill until three steps in a row each gain less than the tolerance, or its recent pace
    /// would not take it below <paramref name="toBeat"/> in the evaluations left.
    /// </summary>
    /// <returns>The value at the end; not finite if the start could not be evaluated.</returns>
    public static double Minimize(
        Objective objective, double[] x, int evaluations, double tolerance, double toBeat = double.PositiveInfinity)
    {
        int n = x.Length;
        double[] gradient = new double[n], direction = new double[n], trial = new double[n], trialGradient = new double[n];
        var history = new History(n);
        double value = objective(x, gradient);
        List<double> past = [];
        for (int stalls = 0; double.IsFinite(value) && evaluations > 0 && stalls < 3;)
        {
            past.Add(value);
            if (past.Count > Pace + 1 && value - ((past[^(Pace + 1)] - value) * evaluations / Pace) > toBeat)
            {
                break;
            }

            history.Descend(gradient, direction);
            double slope = Dense.Dot(gradient, direction);
            if (!(slope < 0))
            {
                break;
            }

            double step = Math.Min(1, 1 / Math.Abs(TensorPrimitives.MaxMagnitude<double>(direction))), reached;
            while (true)
            {
                TensorPrimitives.MultiplyAdd(direction, step, x, trial);
                reached = objective(trial, trialGradient);
                evaluations--;
                if (reached <= value + (1e-4 * step * slope))
                {
                    break;
                }

                if (evaluations <= 0 || -step * slope < 1e-3 * tolerance)
                {
                    return value;
                }

                double parabola = -0.5 * step * slope / (reached - value - (step * slope));
                step *= double.IsFinite(reached) ? Math.Clamp(parabola, 0.1, 0.5) : 0.25;
            }

            history.Add(x, trial, gradient, trialGradient);
            stalls = value - reached < tolerance ? stalls + 1 : 0;
            value = reached;
            trial.CopyTo(x, 0);
            trialGradient.CopyTo(gradient, 0);
        }

        return value;
    }

    /// <summary>The latest steps and changes of gradient, which stand for the inverse Hessian.</summary>
    private sealed class History(int length)
    {
        private readonly double[] _steps = new double[(Memory + 1) * length], _changes = new double[(Memory + 1) * length];
        private readonly double[] _curvatures = new double[Memory + 1], _shares = new double[Memory + 1];
        private int _count;

        public void Add(double[] from, double[] to, double[] fromGradient, double[] toGradient)
        {
            // The spare slot takes the pair first, so that a rejected one overwrites nothing.
            TensorPrimitives.Subtract(to, from, Step(_count));
            TensorPrimitives.Subtract(toGradient, fromGradient, Change(_count));
            double curvature = _curvatures[Slot(_count)] = Dense.Dot(Step(_count), Change(_count));
            _count += curvature > 1e-10 * Dense.Dot(Step(_count), Step(_count)) ? 1 : 0;
        }

        public void Descend(double[] gradient, Span<double> direction)
        {
            TensorPrimitives.Negate(gradient, direction);
            int oldest = Math.Max(0, _count - Memory), newest = _count - 1;
            for (int k = newest; k >= oldest; k--)
            {
                _shares[Slot(k)] = Dense.Dot(Step(k), direction) / _curvatures[Slot(k)];
                TensorPrimitives.MultiplyAdd(Change(k), -_shares[Slot(k)], direction, direction);
            }

            double scale = _count == 0
                ? 0.3 / Math.Max(1, Math.Sqrt(Dense.Dot(gradient, gradient)))
                : _curvatures[Slot(newest)] / Dense.Dot(Change(newest), Change(newest));
            TensorPrimitives.Multiply(direction, scale, direction);
            for (int k = oldest; k <= newest; k++)
            {
                double correction = _shares[Slot(k)] - (Dense.Dot(Change(k), direction) / _curvatures[Slot(k)]);
                TensorPrimitives.MultiplyAdd(Step(k), correction, direction, direction);
            }
        }

        private static int Slot(int k) => k % (Memory + 1);

        private Span<double> Step(int k) => _steps.AsSpan(Slot(k) * length, length);

        private Span<double> Change(int k) => _changes.AsSpan(Slot(k) * length, length);
    }
}
