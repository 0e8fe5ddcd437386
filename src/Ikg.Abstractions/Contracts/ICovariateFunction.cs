namespace Ikg;

/// <summary>A function f(alternative, x). No block or gradient method allocates.</summary>
public interface ICovariateFunction : IFormula
{
    /// <summary>Calls the author's scalar method, with this instance's own hyperparameters.</summary>
    double EvaluateAsWritten(int alternative, ReadOnlySpan<double> x);

    /// <summary>Sets <c>result[j]</c> to f(alternative, points[j]).</summary>
    void Evaluate(ReadOnlySpan<double> parameters, int alternative, PointBlock points, Span<double> result);

    /// <summary>Returns f(alternative, x), and sets <paramref name="gradient"/> to its gradient in x.</summary>
    double EvaluateWithGradient(ReadOnlySpan<double> parameters, int alternative, ReadOnlySpan<double> x, Span<double> gradient);

    /// <summary>
    /// Adds the gradient in the parameters of Σⱼ weights[j] f(alternative, points[j]) to <paramref name="gradient"/>.
    /// </summary>
    void AddParameterGradient(
        ReadOnlySpan<double> parameters, int alternative, PointBlock points, ReadOnlySpan<double> weights, Span<double> gradient);
}
