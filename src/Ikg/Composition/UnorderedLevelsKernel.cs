using Ikg.Checks;
using Ikg.Numerics;

namespace Ikg.Composition;

/// <summary>
/// Makes a radial kernel see any two levels of a categorical covariate as one unit apart, by giving each level an axis of
/// its own. The axes share the covariate's length scale.
/// </summary>
internal sealed class UnorderedLevelsKernel : IKernel, IComposite
{
    private static readonly double Arm = Math.Sqrt(0.5);
    private readonly IKernel _inner;
    private readonly int _dimension;
    private readonly (int Covariate, int? Level)[] _axes;

    private UnorderedLevelsKernel(IKernel inner, IReadOnlyList<Covariate> covariates)
    {
        (_inner, _dimension) = (inner, covariates.Count);
        _axes =
        [
            .. covariates.SelectMany((covariate, j) =>
                NeedsAxes(covariate) ? covariate.Levels.Select((_, level) => (j, (int?)level)) : [(j, null)]),
        ];
    }

    public bool IsRadial => false;

    /// <summary>Wraps a kernel if it is radial, and some covariate needs it.</summary>
    public static IKernel Around(IKernel kernel, IReadOnlyList<Covariate> covariates) =>
        kernel.IsRadial && covariates.Any(NeedsAxes) ? new UnorderedLevelsKernel(kernel, covariates) : kernel;

    public IEnumerable<(IKernel Kernel, int[] Covariates)> PartsIn(int dimension) =>
        [(_inner, [.. Enumerable.Range(0, dimension)])];

    public PluginReference Describe() => _inner.Describe();

    public IReadOnlyList<FormulaParameter> GetParameters(int dimension) => _inner.GetParameters(dimension);

    public double EvaluateAsWritten(ReadOnlySpan<double> parameters, ReadOnlySpan<double> x, ReadOnlySpan<double> y)
    {
        using var wide = new Widened(this, parameters, new PointBlock(x), new PointBlock(y));
        return _inner.EvaluateAsWritten(wide.Parameters, wide.Rows.Values, wide.Columns.Values);
    }

    public void Evaluate(ReadOnlySpan<double> parameters, PointBlock rows, PointBlock columns, Span<double> result, int stride)
    {
        using var wide = new Widened(this, parameters, rows, columns);
        _inner.Evaluate(wide.Parameters, wide.Rows, wide.Columns, result, stride);
    }

    public void EvaluateDiagonal(ReadOnlySpan<double> parameters, PointBlock points, Span<double> result) =>
        _inner.EvaluateDiagonal(parameters, points, result);

    public void AddWeightedRows(
        ReadOnlySpan<double> parameters, PointBlock rows, ReadOnlySpan<double> weights, PointBlock columns, Span<double> result)
    {
        using var wide = new Widened(this, parameters, rows, columns);
        _inner.AddWeightedRows(wide.Parameters, wide.Rows, weights, wide.Columns, result);
    }

    public void AddGradient(
        ReadOnlySpan<double> parameters,
        ReadOnlySpan<double> x,
        PointBlock points,
        ReadOnlySpan<double> weights,
        Span<double> gradient)
    {
        using var wide = new Widened(this, parameters, new PointBlock(x), points);
        _inner.AddGradient(wide.Parameters, wide.Rows.Values, wide.Columns, weights, wide.Gradient[.._axes.Length]);
        for (int axis = 0; axis < _axes.Length; axis++)
        {
            gradient[_axes[axis].Covariate] += _axes[axis].Level is null ? wide.Gradient[axis] : 0;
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
        using var wide = new Widened(this, parameters, rows, columns);
        _inner.AddParameterGradient(wide.Parameters, wide.Rows, wide.Columns, weights, stride, wide.Gradient);
        for (int i = 0; i < wide.Gradient.Length; i++)
        {
            gradient[Source(i)] += wide.Gradient[i];
        }
    }

    // Two levels are one unit apart as they are.
    private static bool NeedsAxes(Covariate covariate) => covariate.Levels.Count > 2;

    private int Source(int widenedParameter) =>
        widenedParameter < _axes.Length ? _axes[widenedParameter].Covariate : widenedParameter - _axes.Length + _dimension;

    private PointBlock Widen(PointBlock points, Span<double> target)
    {
        for (int axis = 0; axis < _axes.Length; axis++)
        {
            (int covariate, int? level) = _axes[axis];
            ReadOnlySpan<double> column = points.Column(covariate);
            Span<double> own = target.Slice(axis * column.Length, column.Length);
            if (level is not int only)
            {
                column.CopyTo(own);
                continue;
            }

            for (int i = 0; i < column.Length; i++)
            {
                own[i] = Arm * (column[i] == only ? 1 : 0);
            }
        }

        return new PointBlock(target[..(_axes.Length * points.Count)], points.Count, _axes.Length, points.Count);
    }

    /// <summary>One call's arguments on the widened axes, and a cleared gradient.</summary>
    private readonly ref struct Widened
    {
        private readonly Scratch _scratch;

        public Widened(UnorderedLevelsKernel kernel, ReadOnlySpan<double> parameters, PointBlock rows, PointBlock columns)
        {
            int axes = kernel._axes.Length, count = parameters.Length + axes - kernel._dimension;
            _scratch = new Scratch((2 * count) + (axes * (rows.Count + columns.Count)));
            Span<double> space = _scratch.Span;
            for (int i = 0; i < count; i++)
            {
                space[i] = parameters[kernel.Source(i)];
            }

            Parameters = space[..count];
            Gradient = space.Slice(count, count);
            Gradient.Clear();
            Rows = kernel.Widen(rows, space[(2 * count)..]);
            Columns = kernel.Widen(columns, space[((2 * count) + (axes * rows.Count))..]);
        }

        public ReadOnlySpan<double> Parameters { get; }

        public Span<double> Gradient { get; }

        public PointBlock Rows { get; }

        public PointBlock Columns { get; }

        public void Dispose() => _scratch.Dispose();
    }
}
