namespace Ikg.Tests;

/// <summary>An oracle made from a lambda.</summary>
internal sealed class FunctionOracle(Func<SampleRequest, CancellationToken, ValueTask<SampleResult>> sample) : IOracle
{
    public FunctionOracle(Func<SampleRequest, SampleResult> sample)
        : this((request, _) => ValueTask.FromResult(sample(request)))
    {
    }

    public ValueTask<SampleResult> SampleAsync(SampleRequest request, CancellationToken cancellation) =>
        sample(request, cancellation);
}
