using Ikg.Checks;
using Ikg.Plugins.Standard;

namespace Ikg.Composition;

/// <summary>Candidates among which a fit chooses. Outside a fit it is the first of them.</summary>
internal sealed class AutoKernel : IKernel, IComposite
{
    public const string Name = "auto";

    public AutoKernel(IEnumerable<IKernel> kernels)
    {
        IKernel[] listed = [.. kernels.SelectMany(kernel => kernel is AutoKernel inner ? inner.Candidates : [kernel])];
        Candidates = listed is [] ? Standard : [.. listed.DistinctBy(kernel => kernel.Describe().ToJson().ToJsonString())];
    }

    public static IReadOnlyList<IKernel> Standard { get; } =
        [new Matern52(), new SquaredExponential(), new Matern12(), new Wave()];

    public IReadOnlyList<IKernel> Candidates { get; }

    public bool IsRadial => false;

    private IKernel First => Candidates[0];

    /// <summary>The kernels that a prior may end with.</summary>
    /// <exception cref="IkgInputException">It leaves a choice to a fit, but is fixed.</exception>
    public static IReadOnlyList<IKernel> CandidatesOf(Prior prior) => prior switch
    {
        { Kernel: null } => prior.Fit ? Standard : [Standard[0]],
        { Kernel: AutoKernel auto } => prior.Fit ? auto.Candidates : throw new IkgInputException(
            "The kernel 'auto' is chosen by the fit, but this prior is fixed. Name one kernel, or let the prior be fitted."),
        _ => [prior.Kernel],
    };

    public IEnumerable<(IKernel Kernel, int[] Covariates)> PartsIn(int dimension) =>
        Candidates.Select(kernel => (kernel, Enumerable.Range(0, dimension).ToArray()));

    public PluginReference Describe() => new(Name, new() { ["kernels"] = CompositeKernel.ToJson(Candidates) });

    /// <summary>The first candidate's, once every one has accepted the dimension.</summary>
    public IReadOnlyList<FormulaParameter> GetParameters(int dimension) =>
        Candidates.Select(kernel => kernel.GetParameters(dimension)).ToArray()[0];

    public double EvaluateAsWritten(ReadOnlySpan<double> parameters, ReadOnlySpan<double> x, ReadOnlySpan<double> y) =>
        First.EvaluateAsWritten(parameters, x, y);

    public void Evaluate(ReadOnlySpan<double> parameters, PointBlock rows, PointBlock columns, Span<double> result, int stride) =>
        First.Evaluate(parameters, rows, columns, result, stride);

    public void EvaluateDiagonal(ReadOnlySpan<double> parameters, PointBlock points, Span<double> result) =>
        First.EvaluateDiagonal(parameters, points, result);

    public void AddWeightedRows(
        ReadOnlySpan<double> parameters,
        PointBlock rows,
        ReadOnlySpan<double> weights,
        PointBlock columns,
        Span<double> result) => First.AddWeightedRows(parameters, rows, weights, columns, result);

    public void AddGradient(
        ReadOnlySpan<double> parameters,
        ReadOnlySpan<double> x,
        PointBlock points,
        ReadOnlySpan<double> weights,
        Span<double> gradient) => First.AddGradient(parameters, x, points, weights, gradient);

    public void AddParameterGradient(
        ReadOnlySpan<double> parameters,
        PointBlock rows,
        PointBlock columns,
        ReadOnlySpan<double> weights,
        int stride,
        Span<double> gradient) => First.AddParameterGradient(parameters, rows, columns, weights, stride, gradient);
}
