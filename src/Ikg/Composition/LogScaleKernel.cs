using System.Numerics.Tensors;
using Ikg.Checks;
using Ikg.Numerics;

namespace Ikg.Composition;

/// <summary>
/// Shows a kernel the logarithm of each log-scaled covariate along which it has a length or a rate. Any other covariate keeps
/// its own units, since the formula may hold values of it.
/// </summary>
internal sealed class LogScaleKernel(IKernel inner, bool[] logged) : IKernel, IComposite
{
    public bool IsRadial => false;

    /// <summary>Wraps a kernel if it needs it.</summary>
    public static IKernel Around(IKernel kernel, IReadOnlyList<Covariate> covariates)
    {
        bool[] logged = Logged(kernel, covariates);
        return logged.Contains(true) ? new LogScaleKernel(kernel, logged) : kernel;
    }

    /// <summary>For each covariate, whether the kernel is shown its logarithm.</summary>
    public static bool[] Logged(IKernel kernel, IReadOnlyList<Covariate> covariates) =>
    [
        .. covariates.Select((covariate, j) => covariate.Scale == Scale.Log
            && kernel.GetParameters(covariates.Count).Any(each => (each.LengthScaleOf ?? each.LengthOf ?? each.RateOf) == j)),
    ];

    public IEnumerable<(IKernel Kernel, int[] Covariates)> PartsIn(int dimension) =>
        [(inner, [.. Enumerable.Range(0, dimension)])];

    public PluginReference Describe() => inner.Describe();

    public IReadOnlyList<FormulaParameter> GetParameters(int dimension) => inner.GetParameters(dimension);

    public double EvaluateAsWritten(ReadOnlySpan<double> parameters, ReadOnlySpan<double> x, ReadOnlySpan<double> y)
    {
        using Positions first = new(logged, new PointBlock(x)), second = new(logged, new PointBlock(y));
        return inner.EvaluateAsWritten(parameters, first.Block.Values, second.Block.Values);
    }

    public void Evaluate(ReadOnlySpan<double> parameters, PointBlock rows, PointBlock columns, Span<double> result, int stride)
    {
        using Positions down = new(logged, rows), across = new(logged, columns);
        inner.Evaluate(parameters, down.Block, across.Block, result, stride);
    }

    public void EvaluateDiagonal(ReadOnlySpan<double> parameters, PointBlock points, Span<double> result)
    {
        using Positions all = new(logged, points);
        inner.EvaluateDiagonal(parameters, all.Block, result);
    }

    public void AddWeightedRows(
        ReadOnlySpan<double> parameters, PointBlock rows, ReadOnlySpan<double> weights, PointBlock columns, Span<double> result)
    {
        using Positions down = new(logged, rows), across = new(logged, columns);
        inner.AddWeightedRows(parameters, down.Block, weights, across.Block, result);
    }

    public void AddGradient(
        ReadOnlySpan<double> parameters,
        ReadOnlySpan<double> x,
        PointBlock points,
        ReadOnlySpan<double> weights,
        Span<double> gradient)
    {
        using Positions at = new(logged, new PointBlock(x)), others = new(logged, points);
        Span<double> slopes = stackalloc double[x.Length];
        slopes.Clear();
        inner.AddGradient(parameters, at.Block.Values, others.Block, weights, slopes);
        for (int j = 0; j < x.Length; j++)
        {
            gradient[j] += logged[j] ? slopes[j] / x[j] : slopes[j];
        }
    }

    public void AddParameterGradient(
        ReadOnlySpan<double> parameters,
        PointBlock rows,
        PointBlock columns,
        ReadOnlySpan<double> weights,
        int stride,
        Span<double> gradient)
    {
        using Positions down = new(logged, rows), across = new(logged, columns);
        inner.AddParameterGradient(parameters, down.Block, across.Block, weights, stride, gradient);
    }

    /// <summary>Some points as the kernel sees them.</summary>
    private readonly ref struct Positions
    {
        private readonly Scratch _scratch;

        public Positions(bool[] logged, PointBlock points)
        {
            _scratch = new Scratch(logged.Length * points.Count);
            for (int j = 0; j < logged.Length; j++)
            {
                Span<double> column = _scratch.Span.Slice(j * points.Count, points.Count);
                points.Column(j).CopyTo(column);
                TensorPrimitives.Log(logged[j] ? column : [], column);
            }

            Block = new PointBlock(_scratch.Span, points.Count, logged.Length, points.Count);
        }

        public PointBlock Block { get; }

        public void Dispose() => _scratch.Dispose();
    }
}
