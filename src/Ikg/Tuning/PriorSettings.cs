namespace Ikg.Tuning;

/// <summary>
/// The prior of a fitted model's parameters. Guesses are relative to the results and the ranges, and deviations are of
/// logarithms or log odds. They are weakly informative heuristics: a deviation of 1 allows a factor of 7 either way.
/// </summary>
internal static class PriorSettings
{
    /// <summary>A guess that the results' own spread informs, such as a variance; also a plugin's hyperparameter.</summary>
    public const double Wide = 1.5;

    /// <summary>A guess that nothing informs, such as the noise and its correlation.</summary>
    public const double Vague = 2.5;

    /// <summary>A level, a length along attributes, or how far one alternative's variance or noise is from the others'.</summary>
    public const double Moderate = 1;

    /// <summary>One covariate's length scale beside the others'. It must let a covariate drop out.</summary>
    public const double EachLength = 0.8;

    /// <summary>All of a process's lengths together, and one alternative's length along one covariate.</summary>
    public const double Narrow = 0.5;

    /// <summary>One alternative's lengths together, and its level if it is independent.</summary>
    public const double Slight = 0.35;

    /// <summary>A log-linear surface's slopes, over √d so that it varies about as much in any dimension.</summary>
    public const double NoiseSlope = 1.4, AmplitudeSlope = 0.7;

    /// <summary>A process's lengths as a multiple of what the ranges suggest. Long own ones make few results too sure.</summary>
    public const double SharedStretch = 2, OwnStretch = 0.7;

    /// <summary>
    /// The noise's share of the variance, and the share that is left to own processes where attributes explain most.
    /// </summary>
    public const double SmallShare = 0.1;

    /// <summary>The variance of log odds or log rates: enough to span a rate of 0.05 to one of 0.95.</summary>
    public const double LatentVariance = 2;

    /// <summary>The most noise that alternatives share. Equal 0s and 1s suggest more than they show, so those get less.</summary>
    public const double MostCorrelation = 0.9999, MostDiscreteCorrelation = 0.9;

    /// <summary>A reported variance is trusted about as far as the sample variance of five replicates.</summary>
    public const double ReportShape = 2;

    /// <summary>A run's cost is taken to vary by about a third around its mean.</summary>
    public const double CostShape = 9;
}
