using System.Runtime.CompilerServices;
using Ikg.Numerics;
using Ikg.Posteriors;
using Ikg.Priors;

namespace Ikg.Acquisition;

/// <summary>
/// Looks for one alternative's best point: screens a few starts, then climbs from the best. Steps are measured in length
/// scales and follow only the gradient's direction, so the units of x and y do not matter. It belongs to one thread.
/// </summary>
internal sealed class LocalSearch(ModelForm form, NodeImportance importance)
{
    private const int Starts = 4, Steps = 8;

    /// <summary>A population's rows cannot be climbed between, so more of them are screened.</summary>
    private const int StartsAmongRows = 16;

    private const int ScreeningNodes = 32, ClimbingNodes = 64, ScoringNodes = 256;

    /// <summary>In length scales. A step that gains lengthens the next, and one that loses shortens it.</summary>
    private const double FirstStep = 0.3;

    private readonly LocalIntegral _integral = new(form, importance);
    private readonly AlignedBuffer _sizes = new();
    private readonly SeededRandom _random = new(0);
    private readonly double[] _trial = new double[form.Dimension], _units = new double[form.Dimension];
    private readonly double[] _gradient = new double[form.Dimension], _trialGradient = new double[form.Dimension];
    private Posterior _posterior = null!;
    private NodePool _pool = null!;
    private Avoidance _avoidance = null!;

    /// <summary>Starts work on one alternative. What follows depends on the seed, and not on what went before.</summary>
    public void Start(Posterior posterior, NodePool pool, Avoidance avoidance, ulong seed)
    {
        (_posterior, _pool, _avoidance) = (posterior, pool, avoidance);
        _random.Restart(seed);
    }

    /// <summary>log IKG at a point that can be sampled, on enough nodes to compare it with others.</summary>
    public double Score(ReadOnlySpan<double> x) =>
        Estimate(x, ScoringNodes, []) + _avoidance.LogFactor(_posterior.Alternative, x);

    /// <summary>Sets <paramref name="x"/> to the most promising of a few starts: important nodes, and one uniform draw.</summary>
    public void Screen(Span<double> x)
    {
        int starts = form.Space.Rows is null ? Starts : StartsAmongRows;
        Span<int> picks = stackalloc int[starts - 1];
        Span<double> sizes = _sizes.Take(_pool.PaddedCount), weights = stackalloc double[picks.Length];
        importance.Of(_posterior.Alternative).CopyTo(sizes);
        int picked = SystematicSample.Draw(sizes, _random.NextDouble(), picks, weights);
        double best = double.NaN;
        for (int start = 0; start < starts; start++)
        {
            if (start < picked)
            {
                _pool.Points.Block.CopyPoint(picks[start], _trial);
                form.Space.Snap(_trial);
            }
            else
            {
                form.Space.DrawUniform(_random, _trial);
            }

            double value = Estimate(_trial, ScreeningNodes, []) + _avoidance.LogFactor(_posterior.Alternative, _trial);
            if (!(value <= best))
            {
                best = value;
                _trial.CopyTo(x);
            }
        }
    }

    /// <summary>Moves <paramref name="x"/> uphill, to a point that can be sampled. Integers are rounded at the end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Climb(Span<double> x)
    {
        if (form.Space.Rows is not null)
        {
            return;
        }

        int alternative = _posterior.Alternative;
        Span<double> start = stackalloc double[x.Length];
        x.CopyTo(start);
        MeasureUnits();
        double value = Estimate(x, ClimbingNodes, _gradient) + _avoidance.LogReliability(alternative, x);
        double length = FirstStep;
        for (int step = 0; step < Steps && TryStep(x, length); step++)
        {
            double reached = _integral.Gradient.Evaluate(_trial, _trialGradient) + _avoidance.LogReliability(alternative, _trial);
            length *= reached > value ? 1.3 : 0.4;
            if (reached > value)
            {
                value = reached;
                _trial.CopyTo(x);
                _trialGradient.CopyTo(_gradient, 0);
            }
        }

        form.Space.Snap(x);
        if (double.IsNegativeInfinity(_avoidance.LogFactor(alternative, x)))
        {
            start.CopyTo(x);
        }
    }

    private double Estimate(ReadOnlySpan<double> x, int nodes, Span<double> gradient)
    {
        _integral.Focus(_posterior, _pool, x, nodes, _random.NextDouble());
        return _integral.Gradient.Evaluate(x, gradient);
    }

    /// <summary>
    /// A step's unit is the shortest length scale, but at most half the range. Levels have no direction to move in.
    /// </summary>
    private void MeasureUnits()
    {
        for (int j = 0; j < _units.Length; j++)
        {
            _units[j] = form.Space[j].Kind == CovariateKind.Categorical ? 0 : form.Space[j].Extent / 2;
        }

        for (int p = 0; p < form.KernelParameters.Count; p++)
        {
            (FormulaParameter parameter, double value) = (form.KernelParameters[p], _posterior.Parameters.Kernel[p]);
            if ((parameter.LengthScaleOf ?? parameter.LengthOf ?? parameter.RateOf) is int j && value > 0)
            {
                _units[j] = Math.Min(_units[j], parameter.RateOf is null ? value : 1 / value);
            }
        }
    }

    /// <summary>Sets the trial point one step from x, unless the gradient points only out of the box.</summary>
    private bool TryStep(ReadOnlySpan<double> x, double length)
    {
        for (int j = 0; j < x.Length; j++)
        {
            bool blocked = _gradient[j] < 0 ? x[j] <= form.Space[j].Min : x[j] >= form.Space[j].Max;
            _trial[j] = blocked ? 0 : _gradient[j] * form.Space[j].Stretch(x[j]) * _units[j];
        }

        double norm = Math.Sqrt(Dense.Dot(_trial, _trial));
        for (int j = 0; j < x.Length; j++)
        {
            Covariate covariate = form.Space[j];
            _trial[j] = Math.Clamp(covariate.Move(x[j], length * _units[j] * _trial[j] / norm), covariate.Min, covariate.Max);
        }

        return norm > 0 && double.IsFinite(norm);
    }
}
