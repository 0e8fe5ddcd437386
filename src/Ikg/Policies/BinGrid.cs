using Ikg.Priors;
using Ikg.Trials;

namespace Ikg.Sampling;

/// <summary>
/// The visited bins of <c>bse</c>. In each, the surviving alternatives take turns in rounds. It learns only by replaying the
/// study's trials, so a resumed study goes on as an unbroken one would.
/// </summary>
internal sealed class BinGrid(ModelForm form, int bins, double budget, double? resultRange)
{
    private readonly Dictionary<Site, Bin> _visited = [];

    /// <summary>T, the samples that one bin can expect.</summary>
    private readonly double _horizon = budget / Math.Pow(bins, form.Dimension);

    private int _replayed;

    /// <summary>The alternative to sample next in the bin of <paramref name="x"/>.</summary>
    public int WhoseTurn(IReadOnlyList<Trial> trials, ReadOnlySpan<double> x)
    {
        for (; _replayed < trials.Count; _replayed++)
        {
            if (trials[_replayed].IsWithdrawn)
            {
                continue;
            }

            Bin bin = BinOf(trials[_replayed].X.AsSpan());
            Round round = Current(bin, trials);

            // Old data, which no one asked for in turn, count in the means and no more.
            bin.Round = trials[_replayed].Alternative == round.Due ? round with { Turns = round.Turns + 1 } : bin.Round;
            bin.Trials.Add(_replayed);
        }

        return Current(BinOf(x), trials).Due;
    }

    private Bin BinOf(ReadOnlySpan<double> x)
    {
        double[] cell = new double[x.Length];
        for (int j = 0; j < x.Length; j++)
        {
            Covariate covariate = form.Space[j];
            (double lower, double upper) = (covariate.Position(covariate.Range.Lower), covariate.Position(covariate.Range.Upper));
            double share = upper > lower ? (covariate.Position(x[j]) - lower) / (upper - lower) : 0;
            cell[j] = (int)Math.Clamp(share * bins, 0, bins - 1);
        }

        var key = new Site(0, [.. cell]);
        return _visited.TryGetValue(key, out Bin? bin)
            ? bin
            : _visited[key] = new Bin { Round = new Round(1, [.. Enumerable.Range(0, form.Alternatives)], 0) };
    }

    /// <summary>The round that the bin's next sample belongs to.</summary>
    private Round Current(Bin bin, IReadOnlyList<Trial> trials)
    {
        (int number, int[] survivors, int turns) = bin.Round;
        return turns < survivors.Length ? bin.Round : new Round(number + 1, Survivors(bin, number + 1, trials), 0);
    }

    private int[] Survivors(Bin bin, int round, IReadOnlyList<Trial> trials)
    {
        // No two means differ by more than the results' own spread.
        double allowed = 2 * Math.Sqrt(2 * Math.Max(1, Math.Log(_horizon / round)) / round);
        if (bin.Round.Survivors.Length == 1 || (resultRange is null && allowed >= 1))
        {
            return bin.Round.Survivors;
        }

        ILookup<int, double> results = bin.Trials.Select(index => trials[index]).Where(trial => trial.Result is not null)
            .ToLookup(trial => trial.Alternative, trial => form.Sign * trial.Result!.Value.Value);
        double best = bin.Round.Survivors.Where(results.Contains).Select(a => results[a].Average()).DefaultIfEmpty().Max();
        double least = best - (allowed * (resultRange ?? Spread(trials.Take(_replayed))));
        return [.. bin.Round.Survivors.Where(a => !results.Contains(a) || results[a].Average() >= least)];
    }

    private static double Spread(IEnumerable<Trial> trials)
    {
        double?[] values = [.. trials.Select(trial => trial.Result?.Value)];
        return (values.Max() - values.Min()) ?? 0;
    }

    private readonly record struct Round(int Number, int[] Survivors, int Turns)
    {
        public int Due => Survivors[Turns];
    }

    private sealed class Bin
    {
        public required Round Round { get; set; }

        /// <summary>The indices of the trials that fell in it.</summary>
        public List<int> Trials { get; } = [];
    }
}
