namespace Ikg.Tuning;

/// <summary>
/// The numbers that trade the engine's accuracy for its time. None changes the model, whose own numbers are in
/// <see cref="PriorSettings"/>. Each is a heuristic, and was checked on the yardstick.
/// </summary>
internal static class Heuristics
{
    // Fitting.

    /// <summary>A batch's work is cubic in its rows; this many take a few milliseconds, and stay in cache.</summary>
    public const int BatchRows = 512;

    /// <summary>The rows that a fit sees at most. More hardly move a few hundred parameters.</summary>
    public const int MostFitRows = 4096;

    /// <summary>No candidate with more effects is tried, since a Newton step is cubic in them.</summary>
    public const int MostEffects = 400;

    /// <summary>Fewer results say too little to start the next fit from, or to tell models apart.</summary>
    public const int FewestToCompare = 16;

    /// <summary>Newton's method needs under ten steps unless the model fits badly, and then more would not help.</summary>
    public const int MostNewtonSteps = 15;

    /// <summary>A fit ends when a step would gain less log likelihood than this, plus this for each row.</summary>
    public const double Tolerance = 0.1, TolerancePerRow = 0.001;

    /// <summary>No logarithm moves further in one step, since the quadratic model holds only nearby.</summary>
    public const double LongestStep = 2;

    /// <summary>A challenger is abandoned once this many times its next step's gain could not change the verdict.</summary>
    public const double Optimism = 3;

    /// <summary>The standard errors by which cross-validated errors must differ to count: the usual 95%.</summary>
    public const double ClearlyWorse = 2;

    /// <summary>The most that heavy tails discount the likelihood. Beyond this they are mostly a jump, which is signal.</summary>
    public const double MostOverdispersion = 3;

    /// <summary>Expectation propagation ends when the sites' variances move by this share, or after this many sweeps.</summary>
    public const double SweepTolerance = 0.1, MostSweeps = 8;

    /// <summary>The growth in results, and in failures, after which the model is fitted again or rebuilt.</summary>
    public const double RefitGrowth = 1.2, FailureGrowth = 1.08;

    // Solving.

    /// <summary>The rows beyond which a rule's posterior is sparse. It is solved once, in about a second.</summary>
    public const int MostExactRows = 5000;

    /// <summary>The same while sampling, where every decision is quadratic in the rows.</summary>
    public const int MostExactRowsOnline = 2500;

    /// <summary>The inducing sites of a block: at most this many, and no fewer however many blocks there are.</summary>
    public const int MostInducingSites = 1536, FewestInducingSites = 160;

    // Searching.

    /// <summary>The sites, a node and an alternative each, that are screened at a refit and that are then kept current.</summary>
    public const int SitesScreened = 6144, SitesKept = 1536;

    /// <summary>Few readings leave wide regions in doubt, which few nodes can cover.</summary>
    public const int SitesPerReading = 16, FewestNodes = 64;

    /// <summary>Blocks make sites cheaper, so each affords as many again, up to this many times.</summary>
    public const int MostPoolScale = 5;

    /// <summary>A node keeps its nearest rivals, and drops any beyond this many standard deviations but the first two.</summary>
    public const int MostContenders = 24, ContenderReach = 4;

    /// <summary>The gaps that one decision integrates over: three tiles.</summary>
    public const int SampledGaps = 96;

    /// <summary>
    /// A gap is valued as if later samples will reveal this share of its variance, since one seldom changes a choice.
    /// </summary>
    public const double Horizon = 0.5;

    /// <summary>
    /// The proposals of a decision: the last one's best, the first round with those, and variations of the best.
    /// </summary>
    public const int Remembered = 4, FirstRound = 16, Variations = 8;

    /// <summary>The most alternatives under one seed. A complete case cancels the shared noise from every difference.</summary>
    public const int LargestGroup = 8;

    // Judging.

    /// <summary>The draws of the parameters, and the close gaps, from which the variance inflation is estimated.</summary>
    public const int ParameterDraws = 8, InflationGaps = 192;

    /// <summary>
    /// What each fitted degree of freedom can take from the cross-validated error by chance, in results' worth. On pure noise it
    /// is about 2 on average, and seldom over 4.
    /// </summary>
    public const double ChanceGain = 4;

    /// <summary>
    /// The part of the variance between a jump's two levels that is added on its ramp. On a unit step, a fifth halves the
    /// estimated cost, and all of it gives twelve times the true one, since it spills onto the flats.
    /// </summary>
    public const double JumpShare = 1.0 / 3;
}
