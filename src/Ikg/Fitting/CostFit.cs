using System.Numerics.Tensors;
using Ikg.Numerics;
using Ikg.Priors;
using Ikg.Tuning;
using static Ikg.Tuning.PriorSettings;

namespace Ikg.Fitting;

/// <summary>Fits an unknown cost to the costs that came with results, by a gamma regression with a log link.</summary>
internal sealed class CostFit(IReadOnlyList<Trial> costed) : IObjective
{
    private ModelParameters _parameters = null!;

    public double Tolerance => Heuristics.Tolerance;

    /// <summary>
    /// Returns <paramref name="parameters"/> with their cost surfaces fitted; flat at 1 while no cost is known.
    /// </summary>
    public static ModelParameters Fit(IEnumerable<Trial> results, ModelParameters parameters)
    {
        Trial[] costed = [.. results.Where(trial => trial.Result?.Cost is not null).TakeLast(Heuristics.MostFitRows)];
        if (costed is [])
        {
            return parameters;
        }

        (ModelForm form, ModelParameters guess) = (parameters.Form, parameters.Copy());
        (int first, double level) =
            (form.Cost.Range.Start.Value, costed.Average(trial => Math.Log(trial.Result!.Value.Cost!.Value)));
        Array.ForEach(guess.Own, own => own.Values[first] = level);
        var prior = new ParameterPrior(guess);
        bool ownShapes = form.Alternatives * form.Shape.Count <= Heuristics.MostEffects;
        for (int t = 0; t < form.Cost.Parameters.Count; t++)
        {
            (double common, double own) = t == 0 ? (Vague, Moderate) : (Moderate, ownShapes ? Slight : 0);
            prior.AddPooled(guess.OwnSlots(first + t), Bounds.None, common, own);
        }

        return FisherScoring.Run(new CostFit(costed), prior, start: null).Parameters;
    }

    public double Loss(ModelParameters parameters)
    {
        _parameters = parameters;
        return costed.Sum(trial => CostShape * ((trial.Result!.Value.Cost!.Value / Expected(trial)) + Math.Log(Expected(trial))));
    }

    public Score Expand(ChainRule chain)
    {
        var score = new Score(chain.Count) { Loss = Loss(_parameters) };
        using var rows = new Jacobian(costed.Count, chain.Count);
        foreach ((int i, Trial trial) in costed.Index())
        {
            (int a, double expected, double[] gradient) =
                (trial.Alternative, Expected(trial), new double[_parameters.Form.ParameterCount]);
            _parameters.Form.Cost.AddParameterGradient(
                _parameters.Own[a], a, new PointBlock(trial.X.AsSpan()), [1 / expected], gradient);
            chain.Add(_parameters.OwnSlot(a, 0), gradient, rows[i]);
            double slope = CostShape * (1 - (trial.Result!.Value.Cost!.Value / expected));
            TensorPrimitives.MultiplyAdd(rows[i][..chain.Count], slope, score.Gradient, score.Gradient);
            Dense.Scale(rows[i], Math.Sqrt(2 * CostShape));
        }

        rows.AddInformation(score);
        return score;
    }

    private double Expected(Trial trial) =>
        _parameters.Form.Cost.At(_parameters.Own[trial.Alternative], trial.Alternative, trial.X.AsSpan());
}
