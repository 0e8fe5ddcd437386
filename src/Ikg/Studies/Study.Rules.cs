using System.Diagnostics;
using Ikg.Posteriors;
using Ikg.Rules;
using Ikg.Storage;
using Ikg.Trials;

namespace Ikg;

// What a study has learned.
public sealed partial class Study
{
    /// <summary>Fewer results are refitted in less time than it takes to keep their fit.</summary>
    private const int FewestWorthKeeping = 200;

    private (string State, DecisionRule Rule, bool IsKept)? _rule;

    /// <summary>
    /// The rule that the results so far support, fitted to all of them. Getting it does not alter later trials.
    /// </summary>
    public DecisionRule GetRule() => Read(history =>
    {
        if (KnownRule(history) is not { } rule)
        {
            long start = Stopwatch.GetTimestamp();
            rule = RuleFit.Of(Form, [.. history.Evidence], history.UnvaluedFailures, _log.Checkpoint.Epoch, _planner.Threads);
            _rule = (StateOf(history), rule, IsKept: false);
            CountPolicyTime(start);
        }

        return rule;
    });

    /// <summary>
    /// How much the posterior expects the current rule to lose against perfect knowledge, on average over the covariates'
    /// density and in the results' units.
    /// </summary>
    public double EstimateOpportunityCost() => GetRule().EstimateOpportunityCost();

    /// <summary>
    /// The rule that only the first <paramref name="count"/> of the evidence supports. It counts as no policy time.
    /// </summary>
    internal DecisionRule GetRuleAfter(int count)
    {
        (Trial[] evidence, Trial[] failures) =
            Read(history => (history.Evidence.Take(count).ToArray(), history.UnvaluedFailures.ToArray()));
        int last = evidence.Select(trial => trial.Number).DefaultIfEmpty().Max();
        return RuleFit.Of(Form, evidence, failures.Where(trial => trial.Number < last), null, _planner.Threads);
    }

    /// <summary>The same under the parameters that sampling now uses, which costs no fit; null if there are none.</summary>
    internal DecisionRule? GetRoughRule(int count) => Read(history => _log.Checkpoint.Epoch is not { } epoch ? null
        : new DecisionRule(Posterior.Of(epoch.Parameters, history.Evidence.Take(count), _planner.Threads, epoch.SetAside))
        {
            Availability = _planner.AvailabilityOf(epoch),
        });

    /// <summary>Whether <see cref="GetRule"/> would have to fit.</summary>
    internal bool NeedsFit() => Read(history => KnownRule(history) is null);

    /// <summary>Leaves the latest rule's fit in the store, so that no process repeats it until the results change.</summary>
    internal void KeepFit()
    {
        lock (_lock)
        {
            if (_options.Store is IFitKeeper keeper && _rule is (string state, { Fit: { } fit } rule, IsKept: false)
                && fit.Data.Results.Count >= FewestWorthKeeping
                && double.IsFinite(fit.Models[0].LogEvidence + rule.EstimateOpportunityCost()))
            {
                keeper.TryKeepFit(KeptFit.Write(rule, state));
                _rule = (state, rule, IsKept: true);
            }
        }
    }

    /// <summary>A rule's fit starts from the one that sampling uses, and so depends on it a little.</summary>
    private int? FitStart => _log.Checkpoint.Epoch?.FittedAt;

    private string StateOf(TrialHistory history) => FormattableString.Invariant(
        $"{history.Evidence.Count} {history.Failures.Count} {history.Revision} {Form.KeepsToPaper} {FitStart}");

    private DecisionRule? KnownRule(TrialHistory history)
    {
        string state = StateOf(history);
        if (_rule?.State != state && history.Evidence.Count >= FewestWorthKeeping && _options.Store is IFitKeeper keeper
            && KeptFit.Read(keeper.ReadFit(), state, Form, [.. history.Evidence], _planner.Threads) is { } kept)
        {
            _rule = (state, kept, IsKept: true);
        }

        return _rule?.State == state ? _rule?.Rule : null;
    }
}
