using System.Runtime.CompilerServices;

namespace Ikg.Posteriors;

/// <summary>
/// The model of an unknown noise or cost. Its logarithm is a level, plus a parabola in each numeric covariate scaled to
/// [−1, 1], plus a term for each level of a categorical one. It is flat outside the ranges.
/// </summary>
internal sealed class PositiveSurface(IReadOnlyList<Covariate> covariates) : ICovariateFunction
{
    private const double LargestLogarithm = 600;
    private readonly Covariate[] _covariates = [.. covariates];

    public PluginReference Describe() => new("unknown");

    public IReadOnlyList<FormulaParameter> GetParameters(int dimension) =>
    [
        .. _covariates
            .SelectMany(covariate => (IsNumeric(covariate) ? ["slope", "curve"] : covariate.Levels).Select(term => $"{covariate.Name}.{term}"))
            .Prepend("level")
            .Select(name => new FormulaParameter(name, 0, double.NegativeInfinity, double.PositiveInfinity)),
    ];

    public double EvaluateAsWritten(int alternative, ReadOnlySpan<double> x) => 1;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Evaluate(ReadOnlySpan<double> parameters, int alternative, PointBlock points, Span<double> result)
    {
        result = result[..points.Count];
        result.Fill(parameters[0]);
        for (int j = 0, first = 1; j < _covariates.Length; first += Terms(_covariates[j]), j++)
        {
            Covariate covariate = _covariates[j];
            ReadOnlySpan<double> column = points.Column(j);
            for (int i = 0; i < column.Length; i++)
            {
                double u = Scaled(covariate, column[i]);
                result[i] += IsNumeric(covariate)
                    ? (parameters[first] * u) + (parameters[first + 1] * Curve(covariate, u))
                    : parameters[first + (int)column[i]];
            }
        }

        foreach (ref double value in result)
        {
            value = Math.Exp(Math.Clamp(value, -LargestLogarithm, LargestLogarithm));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double EvaluateWithGradient(ReadOnlySpan<double> parameters, int alternative, ReadOnlySpan<double> x, Span<double> gradient)
    {
        double value = 0;
        Evaluate(parameters, alternative, new PointBlock(x), new Span<double>(ref value));
        for (int j = 0, first = 1; j < _covariates.Length; first += Terms(_covariates[j]), j++)
        {
            Covariate covariate = _covariates[j];
            gradient[j] = IsNumeric(covariate) && covariate.Width > 0 && x[j] >= covariate.Min && x[j] <= covariate.Max
                ? value * (parameters[first] + (2 * parameters[first + 1] * Scaled(covariate, x[j]))) * 2 / covariate.Width
                : 0;
        }

        return value;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddParameterGradient(
        ReadOnlySpan<double> parameters, int alternative, PointBlock points, ReadOnlySpan<double> weights, Span<double> gradient)
    {
        using var scratch = new Scratch(points.Count);
        Span<double> pulls = scratch.Span;
        Evaluate(parameters, alternative, points, pulls);
        for (int i = 0; i < pulls.Length; i++)
        {
            gradient[0] += pulls[i] *= weights[i];
        }

        for (int j = 0, first = 1; j < _covariates.Length; first += Terms(_covariates[j]), j++)
        {
            Covariate covariate = _covariates[j];
            ReadOnlySpan<double> column = points.Column(j);
            for (int i = 0; i < column.Length; i++)
            {
                if (IsNumeric(covariate))
                {
                    double u = Scaled(covariate, column[i]);
                    gradient[first] += pulls[i] * u;
                    gradient[first + 1] += pulls[i] * Curve(covariate, u);
                }
                else
                {
                    gradient[first + (int)column[i]] += pulls[i];
                }
            }
        }
    }

    private static bool IsNumeric(Covariate covariate) => covariate.Kind != CovariateKind.Categorical;

    private static int Terms(Covariate covariate) => IsNumeric(covariate) ? 2 : covariate.Levels.Count;

    private static double Scaled(Covariate covariate, double value) =>
        covariate.Width > 0 ? Math.Clamp((2 * (value - covariate.Min) / covariate.Width) - 1, -1, 1) : 0;

    // Centred, so that bending the surface leaves its level alone.
    private static double Curve(Covariate covariate, double u) => covariate.Width > 0 ? (u * u) - (1.0 / 3) : 0;
}
