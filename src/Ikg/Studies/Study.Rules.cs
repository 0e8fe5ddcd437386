using System.Diagnostics;
using Ikg.Diagnosis;
using Ikg.Posteriors;
using Ikg.Rules;

namespace Ikg;

// What a study has learned.
public sealed partial class Study
{
    private ((int Evidence, int Failures, int Revision) Key, DecisionRule Rule)? _rule;

    /// <summary>
    /// The rule that the results so far support, fitted to all of them. Getting it does not alter later trials.
    /// </summary>
    public DecisionRule GetRule() => Read(history =>
    {
        (int, int, int) key = (history.Evidence.Count, history.Failures.Count, history.Revision);
        if (_rule is not { } known || known.Key != key)
        {
            long start = Stopwatch.GetTimestamp();
            _rule = known =
                (key, RuleFit.Of(Form, [.. history.Evidence], history.UnvaluedFailures, _log.Checkpoint.Epoch, _planner.Threads));
            CountPolicyTime(start);
        }

        return known.Rule;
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
        : new DecisionRule(Belief.Of(
            epoch.Parameters, history.Evidence.Take(count).Where(trial => !epoch.SetAside.Contains(trial.Number))))
        {
            Availability = _planner.AvailabilityOf(epoch),
            Trust = new Trust(new(Problem.Prior.Fit ? ModelDoubt.OfForm : 1), new([]), new([])),
        });
}
