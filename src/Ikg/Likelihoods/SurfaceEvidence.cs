using Ikg.Numerics;
using Ikg.Priors;

namespace Ikg.Likelihoods;

/// <summary>
/// Direct readings of a positive function: sample variances, reported variances or costs. Each is taken as gamma
/// distributed about the function, which is exact for a sample variance and leaves the fitted mean unbiased for the rest.
/// </summary>
internal sealed class SurfaceEvidence(int dimension)
{
    /// <summary>A reported variance is trusted about as far as the sample variance of five replicates.</summary>
    public const double ReportShape = 2;

    private readonly PointList _points = new(dimension);
    private readonly List<(double Value, double Shape)> _readings = [];

    public int Count => _readings.Count;

    /// <summary>One reading's −log likelihood, and its derivative in the function's value.</summary>
    public static (double Loss, double Slope) Gamma(double reading, double shape, double value, double floor)
    {
        double expected = value + floor, ratio = (reading + floor) / expected;
        return (shape * (ratio + Math.Log(expected)), shape * (1 - ratio) / expected);
    }

    /// <param name="x">Where the reading was taken.</param>
    /// <param name="value">The reading.</param>
    /// <param name="shape">Its gamma shape: one over its squared relative error.</param>
    public void Add(ReadOnlySpan<double> x, double value, double shape)
    {
        _points.Add(x);
        _readings.Add((value, shape));
    }

    /// <summary>Returns −log likelihood and adds its gradient. The floor keeps readings of zero from ruling the fit.</summary>
    public double Loss(CheckedFunction function, int alternative, Hyperparameters parameters, double floor, Span<double> gradient)
    {
        using var scratch = new Scratch(Count);
        Span<double> values = scratch.Span;
        function.At(parameters, alternative, _points.Block, values);
        double loss = 0;
        for (int i = 0; i < values.Length; i++)
        {
            (double part, values[i]) = Gamma(_readings[i].Value, _readings[i].Shape, values[i], floor);
            loss += part;
        }

        function.AddParameterGradient(parameters, alternative, _points.Block, values, gradient);
        return loss;
    }
}
