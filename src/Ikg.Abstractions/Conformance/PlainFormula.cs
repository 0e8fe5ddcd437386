using Ikg.Generated;

namespace Ikg.Checks;

/// <summary>A formula that is not made of others, with the ranges of its own covariates.</summary>
internal sealed record PlainFormula(IFormula Formula, IReadOnlyList<CovariateRange> Ranges)
{
    public bool CallsDeclaredFunctions => Formula is IGeneratedFormula { CallsDeclaredFunctions: true };

    /// <summary>What to tell the user if the formula was built without optimisation.</summary>
    public string? SlowBuild => Formula is IGeneratedFormula { IsOptimized: false }
        ? $"The plugin '{Formula.Describe().Name}' was built without optimisation, and is some fifty times slower for it. "
            + "Build with '-c Release', or set <Optimize>true</Optimize> in its project."
        : null;

    /// <summary>The formula itself, or all that it is made of.</summary>
    public static IEnumerable<PlainFormula> In(IFormula formula, IReadOnlyList<CovariateRange> ranges) =>
        formula is IComposite composite
            ? composite.PartsIn(ranges.Count).SelectMany(part => In(part.Kernel, [.. part.Covariates.Select(j => ranges[j])]))
            : [new PlainFormula(formula, ranges)];
}
