namespace Ikg.Rules;

/// <summary>The rule file's format, described in docs/storage.md. Every later release must go on reading each version.</summary>
internal static class RuleFormat
{
    public const string Name = "ikg-rule";
    public const int Version = 3;
    public const long MostBytes = 512L << 20;

    /// <summary>A jump's share where the file gives none, as in format 2.</summary>
    public const double FormatTwoJumpShare = 0.2;

    public static IReadOnlyList<string> RootKeys { get; } =
    [
        "format", "version", "problem", "posteriors", "joint", "failures", "doubt", "jumps", "rateMargin", "kernels", "warnings",
        "quantiles", "likelihood", "ranks",
    ];

    public static IReadOnlyList<string> PosteriorKeys { get; } =
        ["alternative", "offset", "variance", "kernel", "mean", "trend", "points", "summary"];

    public static IReadOnlyList<string> PointKeys { get; } = ["x", "value", "noiseVariance"];

    public static IReadOnlyList<string> JointKeys { get; } = ["unit", "amplitude", "levels", "processes", "cases", "summary"];

    public static IReadOnlyList<string> ProcessKeys { get; } = ["between", "kernel"];

    public static IReadOnlyList<string> KernelKeys { get; } = ["name", "deficit"];

    public static IReadOnlyList<string> JumpKeys { get; } = ["alternative", "x", "reach", "low", "high", "share"];

    public static IReadOnlyList<string> FailureKeys { get; } = ["common", "surfaces"];

    public static IReadOnlyList<string> SurfaceKeys { get; } = ["level", "terms", "bumps", "deviation"];

    public static IReadOnlyList<string> BumpKeys { get; } = ["x", "radius", "height"];

    public static IReadOnlyList<string> CaseKeys { get; } = ["x", "alternatives", "values", "noise"];
}
