using Ikg.Fitting;
using Ikg.Posteriors;
using Ikg.Priors;
using Ikg.Problems;
using Ikg.Trials;

namespace Ikg.Sampling;

/// <summary>Turns a history and a checkpoint into the next trial. It changes neither, so a plan can be dropped freely.</summary>
internal sealed class Planner(ModelForm form, TrialHistory history, IPolicy policy, int seed, int threads)
{
    private const int PolicyStream = 0, SampleStream = 1, PoolStream = 2;
    private const int Redraws = 10_000;

    private readonly SeparateModel _separate = new(form, SeededRandom.Derive((ulong)seed, PoolStream), threads);
    private readonly JointModel _joint = new(form, SeededRandom.Derive((ulong)seed, PoolStream), threads);
    private readonly Hyperparameters _stated = form.StatedParameters();
    private readonly Dictionary<Type, object> _states = [];

    public ModelForm Form => form;

    public TrialHistory History => history;

    public int Threads => threads;

    /// <summary>The next trial, or null if every point is known exactly, and the checkpoint to store with it.</summary>
    public (Trial? Trial, Checkpoint Checkpoint) Plan(Checkpoint checkpoint, double? budget)
    {
        int number = history.Trials.Count + 1;
        var context = new PolicyContext(this, checkpoint, budget, new SeededRandom(Seed(PolicyStream, number)));
        Suggestion suggestion = policy.Choose(context);
        Site wanted = Admit(suggestion);
        if (Unspent(wanted, context) is not { } site)
        {
            return (null, context.Checkpoint);
        }

        if (!history.HasResultAt(site))
        {
            ObservationCheck.Room(form.Problem, site.Alternative, history.LocationsOf(site.Alternative) + 1);
        }

        // Checked now, so that no result is ever bought at a point where the model could not use it.
        ReadOnlySpan<double> x = site.X.AsSpan();
        form.Noise.At(_stated, site.Alternative, x);
        double cost = form.Problem.Cost is not null ? StatedCost(site.Alternative, x)
            : history.HasCosts ? context.CostOf(site.Alternative, x)
            : 0;
        int trialSeed = suggestion.SameSeedAs is { } partner && form.Problem.CommonRandomNumbers && site.Equals(wanted)
            ? partner.Seed
            : (int)(Seed(SampleStream, number) >> 33);
        var trial = new Trial { Number = number, Alternative = site.Alternative, X = site.X, Seed = trialSeed, Cost = cost };
        return (trial, context.Checkpoint);
    }

    public double StatedCost(int alternative, ReadOnlySpan<double> x) => form.Cost.At(_stated, alternative, x);

    public ModelEpoch Advance(ModelEpoch? current) =>
        Epochs.Advance(form, current, history.Results, history.LocationCount, threads);

    public SeparateModel UpdateSeparate(ModelEpoch epoch, bool withPool)
    {
        if (withPool)
        {
            _separate.RequirePool();
        }

        _separate.Update(epoch, history.Results, history.Pending);
        return _separate;
    }

    public JointModel UpdateJoint(ModelEpoch epoch)
    {
        _joint.Update(epoch, history.Results, history.Pending);
        return _joint;
    }

    public T GetState<T>(Func<T> create)
        where T : class => (T)(_states.TryGetValue(typeof(T), out object? state) ? state : _states[typeof(T)] = create());

    private ulong Seed(int stream, int number) => SeededRandom.Derive(SeededRandom.Derive((ulong)seed, stream), number);

    private Site Admit(Suggestion suggestion)
    {
        double[] x = suggestion.X.ToArray();
        if ((uint)suggestion.Alternative >= form.Alternatives || x.Length != form.Dimension || x.Any(double.IsNaN))
        {
            string point = string.Join(", ", x.Select(value => FormattableString.Invariant($"{value}")));
            throw Errors.Input(
                $"Policy '{policy.Name}' chose alternative {suggestion.Alternative} at ({point}), which is not in the problem.");
        }

        form.Space.Snap(x);
        return new Site(suggestion.Alternative, [.. x]);
    }

    /// <summary>
    /// Whatever the policy says, a point known exactly is not sampled again, nor a pending one while others remain.
    /// </summary>
    private Site? Unspent(Site site, PolicyContext context)
    {
        Site? repeat = null;
        for (int draw = 0; draw < Redraws; draw++)
        {
            if (!history.IsKnownExactly(site))
            {
                if (!history.IsPending(site))
                {
                    return site;
                }

                repeat ??= form.Problem.Noise?.EvaluateAsWritten(site.Alternative, site.X.AsSpan()) == 0 ? null : site;
            }

            site = new Site(context.Random.Next(form.Alternatives), [.. context.DrawUniform()]);
        }

        return repeat;
    }
}
