using Ikg.Formulas;
using Ikg.Generated;

namespace Ikg.Checks;

/// <summary>
/// Takes the place of a plugin whose generated code is at fault. It has the same name, settings and parameters; its values come
/// from the scalar method, and its gradients from central differences of that.
/// </summary>
/// <param name="plugin">The plugin.</param>
/// <param name="widths">For each covariate, the size of its range.</param>
internal abstract class StandIn(IFormula plugin, double[] widths) : IFormula
{
    /// <summary>The cube root of the precision, which balances rounding against curvature.</summary>
    private const double Step = 6e-6;

    private readonly Remaker _remaker = new(plugin);

    public PluginReference Describe() => plugin.Describe();

    public IReadOnlyList<FormulaParameter> GetParameters(int dimension) => plugin.GetParameters(dimension);

    /// <summary>The instance whose own method has these parameters. One compiled by 1.1 must be made from its settings.</summary>
    /// <exception cref="IkgInputException">There is no way to make it.</exception>
    protected IFormula Fitted(ReadOnlySpan<double> parameters)
    {
        if (FormulaSupport.Fitted((IGeneratedFormula)plugin, parameters, widths.Length) is { } copy)
        {
            return copy;
        }

        double[] values = parameters.ToArray();
        IReadOnlyList<FormulaParameter> own = GetParameters(widths.Length);
        IGrouping<string, int>[] changes =
            [.. Remaker.Settings(own).Where(setting => setting.Any(i => own[i].Value != values[i]))];
        return (changes.Length == 0 ? plugin : _remaker.Make(changes, values))
            ?? throw new IkgInputException($"The scalar method of '{Describe().Name}' cannot be given other hyperparameters.");
    }

    /// <summary>Adds the gradient of a function of a point.</summary>
    protected void AddSlopesInX(double[] x, Func<double[], double> function, Span<double> gradient)
    {
        for (int j = 0; j < x.Length; j++)
        {
            // Far from 0, a step must be many times the spacing of the doubles.
            double step = Math.Max(Step * widths[j], 1e-13 * Math.Abs(x[j]));
            gradient[j] += Slope(function, x, j, x[j] - step, x[j] + step);
        }
    }

    /// <summary>Adds the gradient of a function of the parameters, which stay within their bounds.</summary>
    protected void AddSlopesInParameters(double[] parameters, Func<double[], double> function, Span<double> gradient)
    {
        foreach ((int i, FormulaParameter bounds) in GetParameters(widths.Length).Index())
        {
            double value = parameters[i];
            double step =
                Step * Math.Max(Math.Abs(value), bounds.Min >= 0 && value > 0 ? 0 : Math.Min(1, bounds.Max - bounds.Min));
            gradient[i] += Slope(function, parameters, i, Math.Max(value - step, bounds.Min), Math.Min(value + step, bounds.Max));
        }
    }

    /// <summary>Where the function has no value on one side, as past the end of a range, the difference is one-sided.</summary>
    private static double Slope(Func<double[], double> function, double[] at, int index, double below, double above)
    {
        ((double left, double low), (double right, double high)) = (Try(below), Try(above));
        return left == right ? 0 : (high - low) / (right - left);

        (double Place, double Value) Try(double place)
        {
            double[] moved = [.. at];
            moved[index] = place;
            double value;
            try
            {
                value = function(moved);
            }
            catch (IkgInputException)
            {
                value = double.NaN;
            }

            return double.IsFinite(value) ? (place, value) : (at[index], function(at));
        }
    }
}
