using System.Globalization;

namespace Ikg.Checks;

/// <summary>
/// Compares a formula with instances made anew from its name and settings. Those differ if it reads state that is not stored, or
/// a copy of a hyperparameter, which passed parameters do not reach. A plugin that cannot be made here is not judged.
/// </summary>
internal sealed class RemakeChecks(PlainFormula subject, PluginCatalog? catalog, int seed)
{
    private const string Lost = "so a stored study or rule will answer differently. Keep all that its formula reads in settings.";
    private const string Stale = "Its formula reads a stored copy; read the hyperparameter's property instead.";

    private readonly IFormula _formula = subject.Formula;
    private readonly Remaker _remaker = new(subject.Formula, catalog);
    private readonly IReadOnlyList<FormulaParameter> _described = subject.Formula.GetParameters(subject.Ranges.Count);

    private TestRegion Region => new(subject.Ranges, _described, seed);

    public void SettingsAreAllItsState()
    {
        PluginReference reference = _formula.Describe();
        if (_remaker.Make(reference) is { } twin && Difference(twin, Region.Parameters()) is var (own, fresh))
        {
            Expect.That(
                false, $"'{reference.Name}' gives {own:G6} where a new instance with its settings gives {fresh:G6}, {Lost}");
        }
    }

    public void FittedValuesReachIt()
    {
        if (_remaker.Make(_formula.Describe()) is not { } twin || Difference(twin, Region.Parameters()) is not null)
        {
            return;
        }

        foreach (IGrouping<string, int> setting in Remaker.Settings(_described))
        {
            double[] values = Region.Parameters();
            foreach (int i in setting)
            {
                values[i] = Moved(_described[i], values[i]);
            }

            if (_remaker.Make([setting], values) is { } moved && Difference(moved, values) is var (passed, made))
            {
                string name = _formula.Describe().Name;
                string change = string.Create(CultureInfo.InvariantCulture, $"{passed:G6} if {setting.Key} is passed");
                Expect.That(false, $"'{name}' gives {change}, as in a fit, but {made:G6} if it is made with that value. {Stale}");
            }
        }
    }

    private static double Moved(FormulaParameter parameter, double value)
    {
        double step = value != 0 ? 0.3 * Math.Abs(value) : Math.Min(0.3, (parameter.Max - parameter.Min) / 2);
        return parameter.Max - value > value - parameter.Min && value + step <= parameter.Max ? value + step
            : Math.Max(value - step, (value + parameter.Min) / 2);
    }

    /// <summary>The first value in which the formula's vector code and the other instance's scalar method differ.</summary>
    private (double Own, double Other)? Difference(IFormula other, double[] parameters)
    {
        TestPoints points = Region.Points(12);
        double[] own = new double[points.Count * points.Count], expected;
        if (_formula is IKernel kernel)
        {
            kernel.Evaluate(parameters, points.Block, points.Block, own, points.Count);
            var twin = (IKernel)other;
            expected = [.. points.Each.SelectMany(x => points.Each.Select(y => twin.EvaluateAsWritten(parameters, x, y)))];
        }
        else
        {
            ((ICovariateFunction)_formula).Evaluate(parameters, 0, points.Block, own);
            expected = [.. points.Each.Select(x => ((ICovariateFunction)other).EvaluateAsWritten(0, x))];
        }

        // Rounding is for the check of the vector code to judge, so the scale is generous.
        double scale = 1e4 * Expect.Scale(expected);
        return own.Zip(expected).Where(pair => !Expect.Agree(pair.First, pair.Second, scale))
            .Cast<(double, double)?>().FirstOrDefault();
    }
}
