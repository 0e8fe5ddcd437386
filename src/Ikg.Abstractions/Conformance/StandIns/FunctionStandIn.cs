using Ikg.Formulas;

namespace Ikg.Checks;

/// <summary>The stand-in for a cost, a variance or a prior mean.</summary>
internal abstract class FunctionStandIn(ICovariateFunction function, double[] widths)
    : StandIn(function, widths), ICovariateFunction
{
    /// <summary>One with the same contract as the function.</summary>
    public static ICovariateFunction For(ICovariateFunction function, double[] widths) => function switch
    {
        ICost => new Cost(function, widths),
        IVariance => new Variance(function, widths),
        _ => new PriorMean(function, widths),
    };

    public double EvaluateAsWritten(int alternative, ReadOnlySpan<double> x) => function.EvaluateAsWritten(alternative, x);

    public void Evaluate(ReadOnlySpan<double> parameters, int alternative, PointBlock points, Span<double> result) =>
        ScalarBlocks<Call>.Evaluate(With(parameters, alternative), points, result);

    public double EvaluateWithGradient(
        ReadOnlySpan<double> parameters, int alternative, ReadOnlySpan<double> x, Span<double> gradient)
    {
        Call call = With(parameters, alternative);
        gradient[..x.Length].Clear();
        AddSlopesInX(x.ToArray(), moved => ScalarBlocks<Call>.Value(call, moved), gradient);
        return ScalarBlocks<Call>.Value(call, x);
    }

    public void AddParameterGradient(
        ReadOnlySpan<double> parameters, int alternative, PointBlock points, ReadOnlySpan<double> weights, Span<double> gradient)
    {
        (double[] factors, double[] values, var kept) =
            (weights[..points.Count].ToArray(), new double[points.Count], new KeptPoints(points));
        AddSlopesInParameters(parameters.ToArray(), Total, gradient);

        double Total(double[] moved)
        {
            Evaluate(moved, alternative, kept.Block, values);
            return values.Zip(factors, (value, factor) => value * factor).Sum();
        }
    }

    private Call With(ReadOnlySpan<double> parameters, int alternative) =>
        new((ICovariateFunction)Fitted(parameters), alternative);

    private readonly struct Call(ICovariateFunction fitted, int alternative) : IScalarFormula
    {
        public IFormula Plugin => fitted;

        public double Value(scoped ReadOnlySpan<double> x, scoped ReadOnlySpan<double> y) =>
            fitted.EvaluateAsWritten(alternative, x);
    }

    private sealed class Cost(ICovariateFunction function, double[] widths) : FunctionStandIn(function, widths), ICost;

    private sealed class Variance(ICovariateFunction function, double[] widths) : FunctionStandIn(function, widths), IVariance;

    private sealed class PriorMean(ICovariateFunction function, double[] widths) : FunctionStandIn(function, widths), IPriorMean;
}
