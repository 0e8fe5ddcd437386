using System.Collections.Immutable;
using Ikg.Priors;
using Ikg.Problems;
using Ikg.Trials;

namespace Ikg.Studies;

/// <summary>Refuses given cases before any of them becomes a trial.</summary>
internal static class CaseCheck
{
    /// <summary>Returns each case's point.</summary>
    public static ImmutableArray<double>[] Validate(IReadOnlyList<GivenCase> cases, ModelForm form, TrialHistory history)
    {
        if (cases.Count > Limits.ParallelSamples)
        {
            throw Errors.Input($"At most {Limits.ParallelSamples} cases can be given at once, but there are {cases.Count}.");
        }

        Hyperparameters stated = form.StatedParameters();
        var earlier = new Dictionary<Site, int>();
        return [.. cases.Select(Check)];

        ImmutableArray<double> Check(GivenCase given)
        {
            try
            {
                ImmutableArray<double> x = PointOf(given, form);
                int[] allowed = [.. Enumerable.Range(0, form.Alternatives).Where(a => form.Eligibility.Allows(a, x.AsSpan()))];
                int room = allowed.Sum(a => RoomAt(new Site(a, x), stated, history));
                earlier[new Site(0, x)] = earlier.GetValueOrDefault(new Site(0, x)) + 1;
                return earlier[new Site(0, x)] <= room ? x : throw new IkgInputException(
                    $"At {form.Space.Describe(x.AsSpan())}, "
                    + (allowed is [] ? "no alternative is allowed." : "every alternative is known exactly or pending."));
            }
            catch (IkgInputException error) when (given.Source is not null)
            {
                throw new IkgInputException($"{given.Source}: {error.Message}", error);
            }
        }
    }

    /// <summary>
    /// How many more samples a site can take. Its plugins are tried now, lest they fail half-way down the list.
    /// </summary>
    private static int RoomAt(Site site, Hyperparameters stated, TrialHistory history)
    {
        ModelForm form = stated.Form;
        form.Cost.At(stated, site.Alternative, site.X.AsSpan());
        form.Mean.At(stated, site.Alternative, site.X.AsSpan());
        bool exact = form.Noise.At(stated, site.Alternative, site.X.AsSpan()) == 0;
        return history.IsKnownExactly(site) || (exact && history.IsPending(site)) ? 0 : exact ? 1 : Limits.ParallelSamples;
    }

    private static ImmutableArray<double> PointOf(GivenCase given, ModelForm form)
    {
        double[] x = [.. given.X.Select(value => value + 0.0)];
        ProblemCheck.Point(form.Problem.Covariates, x);
        if (form.Space.Rows is not { } rows)
        {
            return given.Row is null ? [.. x] : throw new IkgInputException("A case names a row, but no population is sampled.");
        }

        if (given.Row is int number && (number < 1 || number > rows.Count))
        {
            throw Errors.Input($"The population has no row {number}: it has {rows.Count}, numbered from 1.");
        }

        // A spreadsheet keeps 15 digits.
        bool Matches(int row) =>
            x.Select((value, j) => Math.Abs(value - rows[row][j]) <= 1e-14 * Math.Abs(value)).All(same => same);
        IEnumerable<int> candidates = given.Row is int row ? [row - 1] : rows.At(x).Concat(Enumerable.Range(0, rows.Count));
        return candidates.Where(Matches).Cast<int?>().FirstOrDefault() is int found
            ? [.. rows[found]]
            : throw new IkgInputException(
                "Only the population's rows are sampled, and "
                + $"{(given.Row is null ? "none has" : $"row {given.Row} does not have")} {form.Space.Describe(x)}.");
    }
}
