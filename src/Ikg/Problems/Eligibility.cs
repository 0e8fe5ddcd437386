namespace Ikg.Problems;

/// <summary>Where a checked problem allows each alternative: by its conditions and its plugin together.</summary>
internal sealed class Eligibility
{
    private readonly Problem _problem;
    private readonly Bound[][] _bounds;
    private readonly bool[] _retired;

    public Eligibility(Problem problem)
    {
        _problem = problem;
        _retired = [.. problem.Alternatives.Select(problem.Retired.Contains)];
        Bound[] ofAll =
        [
            .. problem.Covariates.Index().Where(each => each.Item.RetiredLevels.Count > 0)
                .Select(each => new Bound(each.Index, each.Item.Min, each.Item.Max, null)),
        ];
        Bound[] BoundsOf(string name) => [.. ofAll, .. (problem.Where?.GetValueOrDefault(name) ?? []).Select(Bind)];
        _bounds = [.. problem.Alternatives.Select(BoundsOf)];
        IsEverywhere = problem is { Eligibility: null, Retired: [] } && _bounds.All(bounds => bounds is []);
    }

    /// <summary>Whether nothing is ever barred.</summary>
    public bool IsEverywhere { get; }

    /// <exception cref="IkgInputException">The plugin threw.</exception>
    public bool Allows(int alternative, ReadOnlySpan<double> x)
    {
        foreach ((int j, double min, double max, bool[]? levels) in _bounds[alternative])
        {
            if (x[j] < min || x[j] > max || levels?[(int)x[j]] == false)
            {
                return false;
            }
        }

        try
        {
            return !_retired[alternative] && (_problem.Eligibility?.IsAllowed(alternative, x) ?? true);
        }
        catch (Exception fault) when (fault is not (IkgInputException or OutOfMemoryException))
        {
            string where = $"alternative '{_problem.Alternatives[alternative]}' at {new CovariateSpace(_problem).Describe(x)}";
            throw new IkgInputException(
                $"The eligibility '{_problem.Eligibility!.Describe().Name}' has no answer for {where}. {fault.Message}", fault);
        }
    }

    private Bound Bind(Condition condition)
    {
        (int j, Covariate covariate) = _problem.Covariates.Index().First(each => each.Item.Name == condition.Covariate);
        return new Bound(
            j,
            condition.Min ?? double.NegativeInfinity,
            condition.Max ?? double.PositiveInfinity,
            condition.Levels is { } allowed ? [.. covariate.Levels.Select(allowed.Contains)] : null);
    }

    private readonly record struct Bound(int Covariate, double Min, double Max, bool[]? Levels);
}
