using Ikg.Numerics;
using OxyPlot;
using OxyPlot.Series;
using Cell = (double From, double To, double Value);

namespace Ikg.CommandLine.Reports.Studies;

/// <summary>
/// One alternative's failed and successful trials, with its learned chance of failing, over the covariates that move that most.
/// </summary>
internal sealed class FailureMap
{
    private const int Resolution = 80, MostDots = 500;

    /// <summary>A second covariate is drawn if it moves the chance by this share of what the first does.</summary>
    private const double Noticeable = 0.15;

    private static readonly OxyColor Red = Palette.Colour(1);

    /// <summary>The least chance of each shade, the darkest first.</summary>
    private static readonly (double Least, OxyColor Colour)[] Shades =
        [(0.5, OxyColor.Interpolate(Red, OxyColors.White, 0.55)), (0.1, OxyColor.Interpolate(Red, OxyColors.White, 0.85))];

    private readonly Findings _findings;
    private readonly int? _alternative;
    private readonly ILookup<bool, double[]> _byFailure;
    private readonly double[] _middle;
    private readonly int[] _axes;

    /// <param name="findings">The study, in which some covariate varies.</param>
    /// <param name="alternative">Null for all, if they fail alike.</param>
    /// <param name="trials">Its finished trials, of which some failed.</param>
    public FailureMap(Findings findings, int? alternative, Trial[] trials)
    {
        (_findings, _alternative) = (findings, alternative);
        _byFailure = trials.ToLookup(trial => trial.State == TrialState.Failed, trial => trial.X.ToArray());
        _middle = findings.Middle([.. _byFailure[true]]);
        (int Covariate, double Swing)[] ranked =
            [.. findings.Influences.Select(each => (each.Covariate, Swing(each.Covariate))).OrderBy(each => -each.Item2)];
        _axes = [.. ranked.Take(2).Where(each => each.Swing >= Noticeable * ranked[0].Swing).Select(each => each.Covariate)];
    }

    public bool HoldsOthers => IsLearned && _axes.Length < _findings.Influences.Count;

    private bool IsLearned => _findings.Rule.Availability.Failures is not null;

    public PlotModel Draw()
    {
        Covariate across = _findings.Covariates[_axes[0]];
        Covariate? up = _axes.Length > 1 ? _findings.Covariates[_axes[1]] : null;
        string title = _alternative is int a ? $"Failures of {Labels.Short(_findings.Rule.Alternatives[a])}" : "Failures";
        PlotModel model = CovariateAxis.Plot(new Chart(title, "", IsLearned ? "Chance of failing" : "Failed", []), across, up);
        Cell[] columns = CovariateAxis.Cells(across, Resolution);
        if (up is null)
        {
            (model.Axes[1].Minimum, model.Axes[1].Maximum, model.Axes[1].MajorStep) = (-0.04, 1.04, IsLearned ? 0.25 : 1);
        }

        if (IsLearned && up is null)
        {
            AddCurve(model, columns, joined: across.Kind != CovariateKind.Categorical);
        }
        else if (IsLearned)
        {
            AddShades(model, columns, CovariateAxis.Cells(up!, Resolution));
        }

        model.Series.Add(Dots(failed: false));
        model.Series.Add(Dots(failed: true));
        foreach ((int j, OxyPlot.Axes.Axis axis) in _axes.Zip(model.Axes))
        {
            CovariateAxis.Widen(axis, _findings.Covariates[j], _byFailure.SelectMany(points => points).Select(x => x[j]));
        }

        return model;
    }

    private double Chance(double[] x) => _findings.Rule.Availability.ChanceOfFailure(_alternative ?? 0, x);

    /// <summary>How far the chance moves along a covariate; without one, how far failures lie from the rest.</summary>
    private double Swing(int j)
    {
        Covariate covariate = _findings.Covariates[j];
        if (!IsLearned)
        {
            double Centre(bool failed) => _byFailure[failed].DefaultIfEmpty(_middle).Average(x => covariate.Position(x[j]));
            return Math.Abs(Centre(true) - Centre(false)) / covariate.Extent;
        }

        Cell[] cells = CovariateAxis.Cells(covariate, covariate.Kind == CovariateKind.Categorical ? covariate.Levels.Count : 12);
        return _byFailure[true].ToArray().Evenly(16)
            .Select(x => cells.Select(cell => Chance(Forecast.With(x, j, cell.Value))).ToArray())
            .Average(chances => chances.Max() - chances.Min());
    }

    private void AddCurve(PlotModel model, Cell[] columns, bool joined)
    {
        var curve = new LineSeries
        {
            Title = "learned chance",
            Color = Palette.Colour(0),
            LineStyle = joined ? LineStyle.Solid : LineStyle.None,
            MarkerType = joined ? MarkerType.None : MarkerType.Square,
            MarkerFill = Palette.Colour(0),
            MarkerSize = 5,
        };
        curve.Points.AddRange(
            columns.Select(cell => new DataPoint(cell.Value, Chance(Forecast.With(_middle, _axes[0], cell.Value)))));
        model.Series.Add(curve);
    }

    private void AddShades(PlotModel model, Cell[] columns, Cell[] rows)
    {
        OxyColor Shade(double chance) => Shades.FirstOrDefault(shade => chance > shade.Least, (0, OxyColors.White)).Item2;
        foreach (Cell row in rows)
        {
            double[] rest = Forecast.With(_middle, _axes[1], row.Value);
            OxyColor[] colours = [.. columns.Select(cell => Shade(Chance(Forecast.With(rest, _axes[0], cell.Value))))];
            Mosaic.PaintRow(model, columns, row, colours);
        }

        foreach ((double least, OxyColor colour) in Shades)
        {
            model.Series.Add(
                new LineSeries { Title = $"chance over {Labels.Percent(least)}", Color = colour, StrokeThickness = 10 });
        }
    }

    private ScatterSeries Dots(bool failed)
    {
        var dots = new ScatterSeries
        {
            Title = failed ? "failed" : "ran",
            MarkerType = failed ? MarkerType.Cross : MarkerType.Circle,
            MarkerFill = OxyColors.Gray,
            MarkerStroke = failed ? OxyColors.Black : OxyColors.Transparent,
            MarkerStrokeThickness = 1.5,
            MarkerSize = failed ? 4 : 2.5,
        };
        dots.Points.AddRange(_byFailure[failed].ToArray().Evenly(MostDots)
            .Select(x => new ScatterPoint(x[_axes[0]], _axes.Length > 1 ? x[_axes[1]] : failed ? 1 : 0)));
        return dots;
    }
}
