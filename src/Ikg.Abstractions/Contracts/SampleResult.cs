namespace Ikg;

/// <summary>What one sample gave.</summary>
/// <param name="Value">The output.</param>
/// <param name="Variance">The noise variance of <paramref name="Value"/>, if the simulator knows it.</param>
/// <param name="Cost">What the sample cost, if the simulator knows it.</param>
public readonly record struct SampleResult(double Value, double? Variance = null, double? Cost = null);
