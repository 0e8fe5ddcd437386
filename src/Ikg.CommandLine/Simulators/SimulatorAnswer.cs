namespace Ikg.CommandLine.Simulators;

/// <summary>What a simulator said of one trial.</summary>
/// <param name="Result">The result, unless there is an error.</param>
/// <param name="Error">Why there is no result.</param>
/// <param name="Trial">The trial's number, if the simulator repeated it.</param>
internal sealed record SimulatorAnswer(SampleResult Result, string? Error, int? Trial = null)
{
    /// <summary>The true mean at the trial's point, if the simulator gave it; NaN if it is not a number.</summary>
    public double? TrueMean { get; init; }
}
