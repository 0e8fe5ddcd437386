namespace Ikg.Problems;

/// <summary>Sizes beyond which a study is refused, because it would exhaust time or memory.</summary>
internal static class Limits
{
    public const int Alternatives = 500;
    public const int Covariates = 100;
    public const int Attributes = 100;
    public const int Levels = 100;
    public const int PopulationRows = 1_000_000;
    public const int LocationsPerAlternative = 250_000;

    /// <summary>The rows of one factor in a rule's file. Release 1.0 could write this many for an alternative.</summary>
    public const int RuleRows = 20_000;

    public const int ParallelSamples = 1_000;
    public const long SpecBytes = 64L << 20;

    /// <summary>Results are squared and summed, which must not overflow.</summary>
    public const double Magnitude = 1e100;
}
