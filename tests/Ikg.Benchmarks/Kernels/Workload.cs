using Ikg.Numerics;

namespace Ikg.Benchmarks.Kernels;

/// <summary>Random points in the unit box, with weights and room for results.</summary>
internal sealed class Workload
{
    private readonly PointList _rows;
    private readonly PointList _columns;

    public Workload(IKernel kernel, int dimension, int rows = 140, int columns = 300)
    {
        var random = new Random(1);
        (Kernel, Dimension) = (kernel, dimension);
        X = [.. Enumerable.Range(0, rows).Select(_ => Draw(dimension))];
        Y = [.. Enumerable.Range(0, columns).Select(_ => Draw(dimension))];
        (_rows, _columns) = (ByCovariate(X), ByCovariate(Y));
        Parameters =
            [.. kernel.GetParameters(dimension).Select(p => p.LengthScaleOf is null ? p.Value : Math.Sqrt(dimension) / 4)];
        Weights = Draw(rows * columns);
        Result = new double[rows * columns];
        Gradient = new double[Parameters.Length + (rows * dimension)];

        double[] Draw(int count) => [.. Enumerable.Range(0, count).Select(_ => random.NextDouble())];

        PointList ByCovariate(double[][] points)
        {
            var list = new PointList(dimension);
            Array.ForEach(points, point => list.Add(point));
            return list;
        }
    }

    public IKernel Kernel { get; }

    public int Dimension { get; }

    public double[][] X { get; }

    public double[][] Y { get; }

    public PointBlock Rows => _rows.Block;

    public PointBlock Columns => _columns.Block;

    public double[] Parameters { get; }

    public double[] Weights { get; }

    public double[] Result { get; }

    public double[] Gradient { get; }

    public static IKernel Standard(string name) => name switch
    {
        "matern52" => new Plugins.Standard.Matern52(),
        "wave" => new Plugins.Standard.Wave { Frequencies = [4] },
        _ => new Plugins.Standard.SquaredExponential(),
    };

    public void Evaluate() => Kernel.Evaluate(Parameters, Rows, Columns, Result, Y.Length);

    /// <summary>A peer's time counts only if it computes the same block.</summary>
    public void RequireSameResult(Action peer, double tolerance = 1e-14, Action? own = null)
    {
        (own ?? Evaluate)();
        double[] expected = [.. Result];
        Array.Clear(Result);
        peer();
        if (!expected.Zip(Result).All(pair => Math.Abs(pair.First - pair.Second) < tolerance))
        {
            throw new InvalidOperationException($"{peer.Method.Name} computes another block.");
        }
    }
}
