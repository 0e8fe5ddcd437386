using Ikg.Numerics;
using Ikg.Priors;

namespace Ikg.Fitting;

/// <summary>Minimises the sum of every alternative's loss and the penalty of a prior that pools them.</summary>
internal sealed class PooledFit
{
    /// <summary>A gain in log likelihood too small to change any decision.</summary>
    private const double Tolerance = 0.02;

    private readonly IReadOnlyList<ParameterGroup> _groups;
    private readonly FreeParameter[] _free;
    private readonly Hyperparameters[] _trial;
    private readonly double[][] _gradients;
    private readonly double[] _losses;
    private readonly Loss _loss;
    private readonly int _threads;

    /// <param name="groups">The parameters to fit, and their prior.</param>
    /// <param name="guesses">Each alternative's parameters, of which those outside the groups are kept.</param>
    /// <param name="loss">One alternative's loss.</param>
    /// <param name="threads">How many losses may be evaluated at once.</param>
    public PooledFit(IReadOnlyList<ParameterGroup> groups, Hyperparameters[] guesses, Loss loss, int threads)
    {
        (_groups, _loss, _threads) = (groups, loss, threads);
        _free = [.. groups.SelectMany(group => group.Members)];
        _trial = [.. guesses.Select(guess => guess.Copy())];
        _gradients = [.. guesses.Select(guess => new double[guess.Values.Length])];
        _losses = new double[guesses.Length];
    }

    /// <summary>Returns an alternative's loss, and adds its gradient in <see cref="Hyperparameters.Values"/>.</summary>
    public delegate double Loss(int worker, int alternative, Hyperparameters parameters, Span<double> gradient);

    /// <summary>Descends from <paramref name="start"/>, or from the first guesses if it is null.</summary>
    /// <returns>The end point, and its penalised loss: ∞ if the start could not be evaluated.</returns>
    public (Hyperparameters[] Parameters, double Loss) Descend(Hyperparameters[]? start, int evaluations)
    {
        double[] x = start is null
            ? new double[_trial.Length * _free.Length]
            : [.. start.SelectMany(parameters => _free.Select(free => free.ToFree(parameters.Values[free.Index])))];
        double loss = QuasiNewton.Minimize(Evaluate, x, evaluations, Tolerance);
        Place(x);
        return ([.. _trial.Select(parameters => parameters.Copy())], double.IsFinite(loss) ? loss : double.PositiveInfinity);
    }

    private void Place(ReadOnlySpan<double> x)
    {
        for (int i = 0; i < x.Length; i++)
        {
            (int alternative, int p) = Math.DivRem(i, _free.Length);
            _trial[alternative].Values[_free[p].Index] = _free[p].FromFree(x[i]).Value;
        }
    }

    private double Evaluate(ReadOnlySpan<double> x, Span<double> gradient)
    {
        Place(x);
        Workers.For(_trial.Length, _threads, EvaluateAlternative);
        double total = _losses.Sum();
        for (int i = 0; i < x.Length; i++)
        {
            (int alternative, int p) = Math.DivRem(i, _free.Length);
            gradient[i] = _gradients[alternative][_free[p].Index] * _free[p].FromFree(x[i]).Slope;
        }

        for (int g = 0, first = 0; g < _groups.Count; first += _groups[g].Members.Length, g++)
        {
            total += _groups[g].Penalty(x[first..], _free.Length, _trial.Length, gradient[first..]);
        }

        return double.IsFinite(total + Dense.Dot(gradient, gradient)) ? total : double.PositiveInfinity;
    }

    private void EvaluateAlternative(int worker, int alternative)
    {
        Array.Clear(_gradients[alternative]);
        try
        {
            _losses[alternative] = _loss(worker, alternative, _trial[alternative], _gradients[alternative]);
        }
        catch (IkgInputException)
        {
            // A plugin may be invalid for some values within its bounds. If it is for those in use, the model says so.
            _losses[alternative] = double.PositiveInfinity;
        }
    }
}
