namespace Ikg.CommandLine.Tables;

/// <summary>Sizes beyond which a table is refused.</summary>
internal static class TableLimits
{
    /// <summary>For results and populations, which are held in memory. A file of points streams, and has no limit.</summary>
    public const long FileBytes = 256L << 20;

    public const int ResultRows = 1_000_000;
    public const int LineCharacters = 1_000_000;
    public const int LinesAboveHeader = 100;
}
