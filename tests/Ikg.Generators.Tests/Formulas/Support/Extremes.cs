using Ikg.Vectors;

namespace Ikg.Generators.Tests.Formulas.Support;

/// <summary>
/// Compares values at huge, tiny and close points. A formula may magnify rounding without limit there, so a value is judged only
/// if moving the arguments by a few ulp hardly moves the scalar method.
/// </summary>
internal sealed class Extremes
{
    private const int Count = 9;

    private static readonly double[] Sizes = [0, 1e-300, 1e-9, 1, 1, 800, 1e6, 1e12];

    public int Judged { get; private set; }

    public int Unjudged { get; private set; }

    public void Check(Subject subject, int bits, Random random)
    {
        using VectorWidth.Scope width = VectorWidth.Force(bits);
        double[] parameters = subject.DrawParameters(random), centre = Draw(), values = new double[Count * Count];
        var points = new Sample(
            subject.Dimension, [.. Enumerable.Range(0, Count).Select(i => i < 3 ? Nudged(centre, 1e-9) : Draw())]);
        double[] gradient = new double[Math.Max(parameters.Length, subject.Dimension)];
        if (subject.Plugin is IKernel kernel)
        {
            kernel.Evaluate(parameters, points.Block, points.Block, values, Count);
            kernel.AddGradient(parameters, points.Points[^1], points.Block, points.Weights, gradient);
            kernel.AddParameterGradient(parameters, points.Block, points.Block, [.. values.Select(_ => 1.0)], Count, gradient);
        }
        else
        {
            var function = (ICovariateFunction)subject.Plugin;
            function.Evaluate(parameters, subject.Alternative, points.Block, values);
            function.AddParameterGradient(parameters, subject.Alternative, points.Block, points.Weights, gradient);
        }

        var scalar = subject.Scalar(parameters);
        var neighbours = Enumerable.Range(0, 6).Select(_ => subject.Scalar(Nudged(parameters, 1e-15))).ToList();
        for (int entry = 0; entry < (subject.Plugin is IKernel ? values.Length : Count); entry++)
        {
            double[] y = points.Points[entry % Count], x = subject.Plugin is IKernel ? points.Points[entry / Count] : y;
            double expected = scalar(x, y), tolerance = 1e-9 * (1 + Math.Abs(expected));
            if (!neighbours.All(moved => Math.Abs(moved(Nudged(x, 1e-15), Nudged(y, 1e-15)) - expected) <= tolerance / 100))
            {
                Unjudged++;
                continue;
            }

            Judged++;
            Assert.True(
                Math.Abs(values[entry] - expected) <= tolerance,
                $"At ({string.Join(", ", x)}) and ({string.Join(", ", y)}) the value is {values[entry]}, not {expected}.");
        }

        Assert.True(!values.All(double.IsFinite) || gradient.All(double.IsFinite), "A gradient at extreme points is not finite.");

        double[] Draw() =>
            [.. new double[subject.Dimension].Select(_ => Sizes[random.Next(Sizes.Length)] * (random.NextDouble() - 0.3))];

        double[] Nudged(double[] numbers, double share) =>
            [.. numbers.Select(number => number * (1 + (share * ((2 * random.NextDouble()) - 1))))];
    }
}
