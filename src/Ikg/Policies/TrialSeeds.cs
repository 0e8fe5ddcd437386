using Ikg.Priors;
using Ikg.Trials;

namespace Ikg.Sampling;

/// <summary>Every seed that a study derives from its own.</summary>
internal sealed class TrialSeeds(ModelForm form, TrialHistory history, int seed)
{
    private const int PolicyStream = 0, SampleStream = 1, PoolStream = 2, RowStream = 3;

    public ulong OfPool => SeededRandom.Derive((ulong)seed, PoolStream);

    public ulong OfPolicy(int number) => Derive(PolicyStream, number);

    /// <summary>
    /// A trial's seed: that of the partner it is paired with, or a new one. Every alternative meets a population's row under
    /// the same seeds in turn, so their results share the row's own effect however far apart they were asked for.
    /// </summary>
    public int OfTrial(int number, int alternative, int? row, Trial? partner)
    {
        bool shares = form.Problem.CommonRandomNumbers;
        if (row is null || !shares || !form.MayShare)
        {
            return shares && partner is not null ? partner.Seed : ToSeed(Derive(SampleStream, number));
        }

        HashSet<int> used =
            [.. history.Standing.Where(each => each.Row == row && each.Alternative == alternative).Select(each => each.Seed)];
        return Enumerable.Range(0, used.Count + 1)
            .Select(turn => ToSeed(SeededRandom.Derive(Derive(RowStream, row.Value), turn)))
            .Prepend(partner?.Seed ?? 0)
            .FirstOrDefault(candidate => candidate != 0 && !used.Contains(candidate), ToSeed(Derive(SampleStream, number)));
    }

    private static int ToSeed(ulong bits) => (int)(bits >> 33);

    private ulong Derive(int stream, int number) => SeededRandom.Derive(SeededRandom.Derive((ulong)seed, stream), number);
}
