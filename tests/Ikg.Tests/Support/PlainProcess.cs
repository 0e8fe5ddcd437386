using MathNet.Numerics.LinearAlgebra;

namespace Ikg.Tests;

/// <summary>A Gaussian process straight from the textbook, with an explicit inverse and no pooling.</summary>
internal sealed class PlainProcess
{
    private readonly Func<double[], double[], double> _kernel;
    private readonly double[][] _points;
    private readonly Matrix<double> _inverse;
    private readonly Vector<double> _values;

    public PlainProcess(Func<double[], double[], double> kernel, IReadOnlyList<(double[] X, double Value, double Noise)> data)
    {
        (_kernel, _points) = (kernel, [.. data.Select(row => row.X)]);
        Matrix<double> gram = Matrix<double>.Build.Dense(
            data.Count, data.Count, (i, j) => kernel(data[i].X, data[j].X) + (i == j ? data[i].Noise : 0));
        (_inverse, _values) = (gram.Inverse(), Vector<double>.Build.DenseOfEnumerable(data.Select(row => row.Value)));
        NegativeLogLikelihood = 0.5 * ((_values * _inverse * _values) + gram.Cholesky().DeterminantLn);
    }

    /// <summary>Without the constant n/2 log 2π.</summary>
    public double NegativeLogLikelihood { get; }

    public static Func<double[], double[], double> Matern52(double variance, params double[] lengthScales) => (x, y) =>
    {
        double z = Math.Sqrt(5 * x.Select((value, j) => Math.Pow((value - y[j]) / lengthScales[j], 2)).Sum());
        return variance * (1 + z + (z * z / 3)) * Math.Exp(-z);
    };

    public double Mean(double[] x) => Column(x) * (_inverse * _values);

    public double Variance(double[] x) => Covariance(x, x);

    public double Covariance(double[] x, double[] y) => _kernel(x, y) - (Column(x) * _inverse * Column(y));

    private Vector<double> Column(double[] x) =>
        Vector<double>.Build.DenseOfEnumerable(_points.Select(point => _kernel(x, point)));
}
