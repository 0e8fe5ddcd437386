using Ikg.Priors;

namespace Ikg.Fitting;

/// <summary>
/// A normal prior for some of a model's parameters, each on the line that its bounds map to. A parameter is its first guess plus
/// a weighted sum of effects, which are independent and standard normal. One effect can move every alternative's parameter alike.
/// </summary>
internal sealed class ParameterPrior(ModelParameters guess)
{
    private readonly OrderedDictionary<int, Entry> _slots = [];

    public ModelParameters Guess => guess;

    /// <summary>The number of effects.</summary>
    public int Count { get; private set; }

    /// <summary>Adds an effect that moves some slots alike, if there are any.</summary>
    public void Add(double deviation, Bounds bounds, params IEnumerable<int> slots) =>
        Add(slots.Select(slot => (slot, bounds, deviation)));

    /// <summary>Adds one effect for all the slots, and one more for each.</summary>
    public void AddPooled(int[] slots, Bounds bounds, double common, double own)
    {
        Add(common, bounds, slots);
        Array.ForEach(own > 0 ? slots : [], slot => Add(own, bounds, slot));
    }

    /// <summary>Adds an effect that moves each slot by its loading.</summary>
    public void Add(IEnumerable<(int Slot, Bounds Bounds, double Loading)> loadings)
    {
        bool moves = false;
        foreach ((int slot, Bounds bounds, double loading) in loadings.Where(
            each => each.Bounds.Min < each.Bounds.Max && each.Loading != 0))
        {
            _slots.TryAdd(slot, new Entry(new FreeParameter(guess[slot], bounds), []));
            _slots[slot].Loadings.Add((Count, loading));
            moves = true;
        }

        Count += moves ? 1 : 0;
    }

    public ModelParameters At(double[] effects)
    {
        ModelParameters parameters = guess.Copy();
        foreach ((int slot, Entry entry) in _slots)
        {
            parameters[slot] = entry.Free.FromFree(entry.Sum(effects)).Value;
        }

        return parameters;
    }

    /// <summary>The most that any parameter moves along its line under a change of the effects.</summary>
    public double LargestMove(double[] step) => _slots.Values.Select(entry => Math.Abs(entry.Sum(step))).DefaultIfEmpty().Max();

    /// <summary>The smallest effects that come closest to some parameters, by ridge regression with a slight penalty.</summary>
    public double[] Nearest(ModelParameters parameters)
    {
        const double Closeness = 1e4;
        var fit = new Score(Count);
        foreach ((int slot, Entry entry) in _slots)
        {
            double target = entry.Free.ToFree(parameters[slot]);
            foreach ((int row, double left) in entry.Loadings)
            {
                fit.Gradient[row] += Closeness * left * target;
                entry.Loadings.ForEach(
                    column => fit.Information[(row * Count) + column.Effect] += Closeness * left * column.Loading);
            }
        }

        return new LaplaceApproximation(fit, new double[Count]).Solve(fit.Gradient);
    }

    public ChainRule ChainRuleAt(double[] effects)
    {
        var slopes = new (int, double)[guess.Count][];
        foreach ((int slot, Entry entry) in _slots)
        {
            double slope = entry.Free.FromFree(entry.Sum(effects)).Slope;
            slopes[slot] = [.. entry.Loadings.Select(each => (each.Effect, slope * each.Loading))];
        }

        return new ChainRule(guess, Count, slopes);
    }

    private sealed record Entry(FreeParameter Free, List<(int Effect, double Loading)> Loadings)
    {
        public double Sum(double[] effects)
        {
            double sum = 0;
            foreach ((int effect, double loading) in Loadings)
            {
                sum += loading * effects[effect];
            }

            return sum;
        }
    }
}
