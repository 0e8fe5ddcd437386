using Ikg.Priors;
using Ikg.Problems;

namespace Ikg.Sampling;

/// <summary>Binned successive elimination, of Perchet and Rigollet (2013). It never looks at the posterior.</summary>
internal sealed class BinnedEliminationPolicy : IPolicy
{
    /// <summary>The most bins along a covariate that tuning tries, or that are chosen without it.</summary>
    public const int MostBins = 10;

    /// <summary>Outside a run there is no budget, so the policy plans for this many samples of each alternative.</summary>
    private const int AssumedSamples = 100;

    private readonly int? _bins;
    private readonly double? _resultRange;

    public BinnedEliminationPolicy(int? bins, double? resultRange)
    {
        _bins = bins is null or >= 1 ? bins : throw Errors.Input($"The number of bins must be at least 1, but is {bins}.");
        _resultRange = resultRange is null or > 0
            ? resultRange
            : throw Errors.Input($"The range of the results must be positive, but is {resultRange}.");
    }

    public string Name => "bse";

    public Suggestion Choose(PolicyContext context)
    {
        ModelForm form = context.Form;
        double budget = context.Budget ?? (AssumedSamples * form.Alternatives);
        var grids = context.GetState(() => new Dictionary<(IPolicy, double), (int Edits, BinGrid Grid)>());
        if (!grids.TryGetValue((this, budget), out (int Edits, BinGrid Grid) known) || known.Edits != context.History.Edits)
        {
            double oneRoundEach = Math.Pow(budget / form.Alternatives, 1.0 / form.Dimension);
            int bins = _bins ?? (int)Math.Clamp(Math.Round(oneRoundEach), 1, MostBins);
            grids[(this, budget)] = known = (context.History.Edits, new BinGrid(form, bins, budget, _resultRange));
        }

        double[] x = context.DrawUniform();
        return new Suggestion(known.Grid.WhoseTurn(context.Trials, x), x);
    }
}
