using Ikg.Numerics;
using Ikg.Priors;

namespace Ikg.Likelihoods;

/// <summary>
/// Direct readings of a positive function: sample variances, reported variances or costs. Each is taken as gamma
/// distributed about the function, which is exact for a sample variance and leaves the fitted mean unbiased for the rest.
/// </summary>
internal sealed class SurfaceEvidence(int dimension)
{
    private readonly PointList _points = new(dimension);
    private readonly List<(double Value, double Shape)> _readings = [];

    public int Count => _readings.Count;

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
            (double reading, double shape) = _readings[i];
            double expected = values[i] + floor, ratio = (reading + floor) / expected;
            loss += shape * (ratio + Math.Log(expected));
            values[i] = shape * (1 - ratio) / expected;
        }

        function.AddParameterGradient(parameters, alternative, _points.Block, values, gradient);
        return loss;
    }
}
