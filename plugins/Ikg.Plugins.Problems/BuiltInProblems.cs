namespace Ikg.Plugins.Problems;

/// <summary>Test problems whose true means are known, so that any rule can be scored.</summary>
public static class BuiltInProblems
{
    private static readonly OrderedDictionary<string, Func<int?, bool, BuiltInProblem>> Makers = new()
    {
        ["p1"] = (dimension, _) => PaperProblems.P1(dimension ?? 1),
        ["p2"] = (dimension, _) => PaperProblems.P2(dimension ?? 1),
        ["p3"] = (dimension, _) => PaperProblems.P3(dimension ?? 1),
        ["esophagus"] = (_, fixedPrior) => EsophagusProblem.Create(knownNoise: fixedPrior),
        ["queue"] = (_, _) => QueueProblem.Create(unknownCost: false),
        ["queue-cost"] = (_, _) => QueueProblem.Create(unknownCost: true),
    };

    /// <summary>The problems' names.</summary>
    public static IReadOnlyList<string> Names { get; } = [.. Makers.Keys];

    /// <summary>Makes a problem.</summary>
    /// <param name="name">One of <see cref="Names"/>, in any letter case.</param>
    /// <param name="dimension">The number of covariates of <c>p1</c>, <c>p2</c> or <c>p3</c>; 1 when null.</param>
    /// <param name="fixedPrior">Whether to use the problem's stated prior. A fitted one keeps nothing of it.</param>
    /// <exception cref="IkgInputException">The name is unknown, or the problem cannot have that dimension.</exception>
    public static BuiltInProblem Create(string name, int? dimension = null, bool fixedPrior = false)
    {
        ArgumentNullException.ThrowIfNull(name);
        name = NameSuggestion.Resolve("problem", name, Names);
        BuiltInProblem made = Makers[name](dimension, fixedPrior);
        Problem problem = made.Problem;
        if (dimension is not null && dimension != problem.Covariates.Count)
        {
            throw new IkgInputException(FormattableString.Invariant(
                $"Problem '{name}' always has {problem.Covariates.Count} covariates, so its dimension cannot be {dimension}."));
        }

        return fixedPrior ? made : made with { Problem = problem with { Prior = new Prior() } };
    }
}
