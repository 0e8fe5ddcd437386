using Ikg.Priors;

namespace Ikg.Failures;

/// <summary>Each alternative's chance of failing, wherever it is tried.</summary>
/// <param name="Surfaces">One for each alternative; null for one that has not failed.</param>
/// <param name="IsCommon">Whether all have the same surface, which then says nothing of which to choose.</param>
internal sealed record FailureModel(FailureSurface?[] Surfaces, bool IsCommon)
{
    /// <summary>The log prior odds that failures are the simulator's, and no alternative's own.</summary>
    private const double ForCommon = 1;

    /// <summary>Null if nothing has failed.</summary>
    public static FailureModel? Fit(ModelForm form, IEnumerable<Trial> results, IEnumerable<Trial> failures)
    {
        if (!failures.Any())
        {
            return null;
        }

        Trial[] trials = [.. results.Concat(failures).OrderBy(trial => trial.Number)];
        ILookup<int, Trial> byAlternative = trials.ToLookup(trial => trial.Alternative);
        (FailureSurface? Surface, double LogEvidence) common = FailureShapes.Fit(form, trials);
        (FailureSurface? Surface, double LogEvidence)[] own =
            [.. form.Problem.Alternatives.Select((_, a) => FailureShapes.Fit(form, [.. byAlternative[a]]))];

        // Fits to long lists are of a part of them, and the common one of a smaller part than the others together.
        double seen = byAlternative.Sum(group => Math.Min(group.Count(), FailureShapes.MostTrials));
        double scaled = common.LogEvidence * seen / Math.Min(trials.Length, FailureShapes.MostTrials);

        // A region where only one has failed stays that one's: were it everyone's, no other would be tried there to show it.
        bool isCommon = scaled + ForCommon > own.Sum(each => each.LogEvidence)
            && (common.Surface?.IsFlat != false || own.Count(each => each.Surface is not null) > 1);
        return new FailureModel([.. own.Select(each => isCommon ? common.Surface : each.Surface)], isCommon);
    }
}
