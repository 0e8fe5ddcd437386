namespace Ikg.Likelihoods;

/// <summary>The likelihoods, and which of them can explain a study's results.</summary>
internal static class Likelihood
{
    public static ILikelihood Gaussian { get; } = new GaussianLikelihood();

    public static ILikelihood Bernoulli { get; } = new BernoulliLikelihood();

    public static ILikelihood Poisson { get; } = new PoissonLikelihood();

    /// <summary>A stored fit names its likelihood by its place here.</summary>
    public static ILikelihood[] All { get; } = [Gaussian, Bernoulli, Poisson];

    /// <summary>Whether the results are 0 or 1, by the problem's word or, if it leaves the noise open, by their own.</summary>
    public static bool IsBinary(Problem problem, IReadOnlyList<Trial> results) =>
        problem.Result.Binary ?? (AreCounts(problem, results) && results.All(trial => trial.Value <= 1));

    public static bool AreCounts(Problem problem, IReadOnlyList<Trial> results) =>
        problem is { Noise: null, Result.Scale: Scale.Linear }
        && results.Count > 0
        && results.All(
            trial => trial.Result is { Value: >= 0 and <= int.MaxValue, Variance: null } && double.IsInteger(trial.Value));
}
