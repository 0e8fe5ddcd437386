using Ikg.Numerics;
using Ikg.Priors;

namespace Ikg.Fitting;

/// <summary>Minimises the sum of a loss and the penalty of a prior that pools the alternatives.</summary>
internal sealed class PooledFit
{
    /// <summary>A gain in log likelihood too small to change any decision.</summary>
    private const double Tolerance = 0.02;

    private readonly IReadOnlyList<ParameterGroup> _own, _shared;
    private readonly ModelParameters _trial, _gradient;
    private readonly Loss _loss;

    /// <summary>The free variables: each alternative's in turn, and then the shared ones, whose row is the last.</summary>
    private readonly (int Row, FreeParameter Free)[] _variables;

    /// <summary>Where the prior is centred while a draw is made.</summary>
    private double[]? _centre;

    /// <param name="own">The parameters to fit for each alternative, and their prior.</param>
    /// <param name="shared">The same for those of no one alternative.</param>
    /// <param name="guess">All the parameters, of which those outside the groups are kept.</param>
    /// <param name="loss">The loss.</param>
    public PooledFit(IReadOnlyList<ParameterGroup> own, IReadOnlyList<ParameterGroup> shared, ModelParameters guess, Loss loss)
    {
        (_own, _shared, _loss, _trial, _gradient) = (own, shared, loss, guess.Copy(), guess.Copy());
        _variables =
        [
            .. Enumerable.Range(0, guess.Own.Length + 1).SelectMany(row =>
                (row < guess.Own.Length ? own : shared).SelectMany(group => group.Members).Select(free => (row, free))),
        ];
    }

    /// <summary>Returns the loss, and adds its gradient.</summary>
    public delegate double Loss(ModelParameters parameters, ModelParameters gradient);

    /// <summary>The sum of one loss for each alternative, of which up to <paramref name="threads"/> are found at once.</summary>
    public static Loss Sum(int threads, Func<int, Hyperparameters, double[], double> lossOf) => (parameters, gradient) =>
    {
        double[] losses = new double[parameters.Own.Length];
        Workers.For(losses.Length, threads, (_, a) => losses[a] = lossOf(a, parameters.Own[a], gradient.Own[a].Values));
        return losses.Sum();
    };

    /// <summary>Descends from <paramref name="start"/>, or from the first guesses if it is null.</summary>
    /// <param name="start">Where to start.</param>
    /// <param name="evaluations">The most to make.</param>
    /// <param name="toBeat">It gives up once it is too slow to get below this.</param>
    public Fitted Descend(ModelParameters? start, int evaluations, double toBeat = double.PositiveInfinity)
    {
        double[] x = start is null ? new double[_variables.Length] : FreeValues(start);
        double loss = QuasiNewton.Minimize(Evaluate, x, evaluations, Tolerance, toBeat);
        Place(x);
        return new(_trial.Copy(), double.IsFinite(loss) ? loss : double.PositiveInfinity);
    }

    /// <summary>
    /// About a draw from the parameters' posterior: the best fit under a prior whose centre is drawn from the prior. What the
    /// data settle stays where it was, and the rest strays as far as the prior allows.
    /// </summary>
    public Fitted Draw(ModelParameters best, int evaluations, Random random)
    {
        int split = _trial.Own.Length * _own.Sum(group => group.Members.Length);
        double[] centre = new double[_variables.Length];
        DrawCentre(_own, _trial.Own.Length, centre.AsSpan(0, split), random);
        DrawCentre(_shared, 1, centre.AsSpan(split), random);
        _centre = centre;
        Fitted drawn = Descend(best, evaluations);
        _centre = null;
        return drawn;
    }

    /// <summary>−log of the prior's density at some parameters, up to a constant.</summary>
    public double PenaltyAt(ModelParameters parameters) => Penalty(FreeValues(parameters), new double[_variables.Length]);

    private static ref double Entry(ModelParameters parameters, (int Row, FreeParameter Free) variable) =>
        ref (parameters.Own.ElementAtOrDefault(variable.Row)?.Values ?? parameters.Shared!)[variable.Free.Index];

    /// <summary>The penalty of groups that are repeated for <paramref name="rows"/> rows.</summary>
    private static double Penalty(IReadOnlyList<ParameterGroup> groups, int rows, ReadOnlySpan<double> x, Span<double> gradient)
    {
        double total = 0;
        for (int g = 0, first = 0; g < groups.Count; first += groups[g++].Members.Length)
        {
            total += groups[g].Penalty(x[first..], x.Length / rows, rows, gradient[first..]);
        }

        return total;
    }

    private static void DrawCentre(IReadOnlyList<ParameterGroup> groups, int rows, Span<double> centre, Random random)
    {
        for (int g = 0, first = 0; g < groups.Count; first += groups[g++].Members.Length)
        {
            groups[g].Draw(random, centre.Length / rows, rows, centre[first..]);
        }
    }

    private double Penalty(ReadOnlySpan<double> x, Span<double> gradient)
    {
        x = _centre is null ? x : x.ToArray().Zip(_centre, (value, centre) => value - centre).ToArray();
        int split = _trial.Own.Length * _own.Sum(group => group.Members.Length);
        return Penalty(_own, _trial.Own.Length, x[..split], gradient) + Penalty(_shared, 1, x[split..], gradient[split..]);
    }

    private double[] FreeValues(ModelParameters parameters) =>
        [.. _variables.Select(each => each.Free.ToFree(Entry(parameters, each)))];

    private void Place(ReadOnlySpan<double> x)
    {
        for (int i = 0; i < x.Length; i++)
        {
            Entry(_trial, _variables[i]) = _variables[i].Free.FromFree(x[i]).Value;
        }
    }

    private double Evaluate(ReadOnlySpan<double> x, Span<double> gradient)
    {
        Place(x);
        Array.ForEach(_gradient.Own, own => Array.Clear(own.Values));
        _gradient.Shared.AsSpan().Clear();
        double total;
        try
        {
            total = _loss(_trial, _gradient);
        }
        catch (IkgInputException)
        {
            // A plugin may be invalid for some values within its bounds. If it is for those in use, the model says so.
            return double.PositiveInfinity;
        }

        for (int i = 0; i < x.Length; i++)
        {
            gradient[i] = Entry(_gradient, _variables[i]) * _variables[i].Free.FromFree(x[i]).Slope;
        }

        total += Penalty(x, gradient);
        return double.IsFinite(total + Dense.Dot(gradient, gradient)) ? total : double.PositiveInfinity;
    }
}
