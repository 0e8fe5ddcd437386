using System.Collections.Immutable;
using Ikg.Failures;
using Ikg.Posteriors;
using Ikg.Priors;
using Ikg.Trials;

namespace Ikg.Sampling;

/// <summary>Turns a history and a checkpoint into the next trial. It changes neither, so a plan can be dropped freely.</summary>
internal sealed class Planner(ModelForm form, TrialHistory history, IPolicy policy, int seed, int threads)
{
    private readonly Hyperparameters _stated = form.StatedParameters();
    private readonly TrialSeeds _seeds = new(form, history, seed);
    private readonly Admission _admission = new(form, history);
    private ModelCache? _cache;
    private ((int, int, int) Key, Availability Value)? _availability;

    public ModelForm Form => form;

    public TrialHistory History => history;

    public int Threads => threads;

    /// <summary>What policies keep between decisions.</summary>
    public StateBag States { get; } = new();

    /// <summary>The next trial, or null if nothing is left to sample, and the checkpoint to store with it.</summary>
    public (Trial? Trial, Checkpoint Checkpoint) Plan(Checkpoint checkpoint, double? budget)
    {
        PolicyContext context = Start(checkpoint, budget);
        Suggestion suggestion = policy.Choose(context);
        Site wanted = _admission.Admit(suggestion, policy);
        Trial? trial = _admission.Unspent(wanted, context) is { } site
            ? Issue(site, null, site.Equals(wanted) ? suggestion.SameSeedAs : null, context)
            : null;
        return (trial, context.Checkpoint);
    }

    /// <summary>The same for a case that is given, where some alternative is allowed.</summary>
    public (Trial? Trial, Checkpoint Checkpoint) PlanAt(ImmutableArray<double> x, int? row, Checkpoint checkpoint)
    {
        PolicyContext context = Start(checkpoint, budget: null);
        Trial trial = Issue(new Site(CaseChoice.Choose(context, x, policy), x), row, null, context);
        return (trial, context.Checkpoint);
    }

    public double StatedCost(int alternative, ReadOnlySpan<double> x) => form.Cost.At(_stated, alternative, x);

    public ModelCache CacheOf(ModelEpoch epoch) => _cache?.Form == epoch.Parameters.Form
        ? _cache
        : _cache = new ModelCache(epoch.Parameters.Form, _seeds.OfPool, threads);

    /// <summary>What may be chosen where, by the trials that an epoch was built on.</summary>
    public Availability AvailabilityOf(ModelEpoch epoch)
    {
        (int, int, int) key = (epoch.BuiltAt, epoch.Failures, epoch.Revision);
        if (_availability is not { } known || known.Key != key)
        {
            var failures =
                FailureModel.Fit(form, history.Evidence.Take(epoch.BuiltAt), history.UnvaluedFailures.Take(epoch.Failures));
            _availability = known = (key, new Availability(form, failures));
        }

        return known.Value;
    }

    private PolicyContext Start(Checkpoint checkpoint, double? budget) =>
        new(this, checkpoint, budget, new SeededRandom(_seeds.OfPolicy(history.Trials.Count + 1)));

    private Trial Issue(Site site, int? row, Trial? partner, PolicyContext context)
    {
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
        int number = history.Trials.Count + 1;
        row ??= partner?.Row ?? _admission.RowOf(site);
        return new Trial
        {
            Number = number,
            Alternative = site.Alternative,
            X = site.X,
            Seed = _seeds.OfTrial(number, site.Alternative, row, partner),
            Cost = cost,
            Row = row,
        };
    }
}
