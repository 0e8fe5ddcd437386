using System.Runtime.CompilerServices;
using Ikg.Acquisition;
using Ikg.Fitting;
using Ikg.Numerics;
using Ikg.Posteriors;
using Ikg.Priors;

namespace Ikg.Sampling;

/// <summary>
/// One decision's ascents: K = 100 d steps of size 200 d / k^0.7 for each alternative, on 20 d fresh nodes a step, averaged
/// from step K / 4 on. Preparing a step's nodes is most of the work and needs no x, so threads take steps in turn: each
/// prepares its own while the one before finishes.
/// </summary>
internal sealed class StochasticAscent
{
    /// <summary>
    /// Where a batch's IKG is below this, in the paper's units, its step is some millionths of the range. Skipping such steps
    /// spares their gradients, and the solves of the next.
    /// </summary>
    private const double Plateau = 1e-7;

    private readonly ModelForm _form;
    private readonly IndependentProcess[] _processes;
    private readonly NodeBatch[] _batches;
    private readonly bool _ignoreCost;
    private readonly ulong _seed;
    private readonly int _steps, _firstAveraged;
    private readonly double[][] _points, _averages;
    private readonly double[] _stepUnits;
    private readonly double _negligible;
    private readonly int[] _stepsDone;
    private volatile bool _abandoned;

    public StochasticAscent(PolicyContext context, NodeBatch[] batches, bool ignoreCost)
    {
        (_form, _processes, _batches, _ignoreCost) = (context.Posterior.Form, context.Processes, batches, ignoreCost);
        _seed = (ulong)context.Random.NextInt64();
        _steps = 100 * _form.Dimension;
        _firstAveraged = _steps / 4;
        _points = [.. _processes.Select(_ => context.DrawUniform())];
        _averages = [.. _points.Select(point => new double[point.Length])];
        _stepsDone = new int[_points.Length];

        // The paper tuned its step to ranges of 10, a prior variance of 1 and costs around 1.
        double[] centre = _form.Space.Centre();
        double unit = Math.Exp(_processes.Average(posterior =>
            (ignoreCost ? 0 : Math.Log(_form.Cost.At(posterior.Parameters, posterior.Alternative, centre)))
            - (0.5 * Math.Log(posterior.Parameters.Variance))));
        unit /= _form.Kernel.IsRadial
            ? 1
            : Math.Sqrt(ResultScale.TypicalKernelDiagonal(_form, _processes[0].Parameters.Kernel));
        _stepUnits =
        [
            .. _form.Problem.Covariates.Select(covariate =>
                covariate.Kind == CovariateKind.Categorical ? 0 : unit * Math.Pow(covariate.Width / 10, 2)),
        ];
        _negligible = Math.Log(Plateau / unit);
    }

    /// <summary>Returns each alternative's candidate.</summary>
    public double[][] Run()
    {
        double work = 20.0 * _form.Dimension * _steps * _processes.Sum(process => process.Count);
        Workers.For(_steps, Workers.Worthwhile(_batches.Length, work / 4), Step);
        return _averages;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Step(int worker, int step)
    {
        try
        {
            NodeBatch batch = _batches[worker];
            batch.Draw(_processes, SeededRandom.Derive(_seed, step), 20 * _form.Dimension);
            double size = 200 * _form.Dimension / Math.Pow(step + 1, 0.7);
            for (int a = 0; a < _points.Length && AwaitTurn(a, step); a++)
            {
                // Step k, counted from 1, makes iterate k + 1.
                Move(batch[a], _points[a], size, step + 2 >= _firstAveraged ? _averages[a] : []);
                Volatile.Write(ref _stepsDone[a], step + 1);
            }
        }
        catch
        {
            _abandoned = true;
            throw;
        }
    }

    private bool AwaitTurn(int alternative, int step)
    {
        for (var spin = default(SpinWait); Volatile.Read(ref _stepsDone[alternative]) < step && !_abandoned;)
        {
            spin.SpinOnce(sleep1Threshold: -1);
        }

        return !_abandoned;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Move(KnowledgeGradient objective, Span<double> x, double size, Span<double> average)
    {
        Span<double> gradient = stackalloc double[x.Length];
        double value = Math.Exp(objective.Evaluate(x, gradient, _ignoreCost, _negligible));
        for (int j = 0; j < x.Length; j++)
        {
            double move = size * _stepUnits[j] * value * gradient[j];
            x[j] = double.IsNaN(move) ? x[j] : Math.Clamp(x[j] + move, _form.Space[j].Min, _form.Space[j].Max);
        }

        for (int j = 0; j < average.Length; j++)
        {
            average[j] += x[j] / (_steps + 2 - _firstAveraged);
        }
    }
}
