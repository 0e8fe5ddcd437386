namespace Ikg;

/// <summary>A simulator. A run with several parallel samples calls one instance from several threads.</summary>
public interface IOracle
{
    /// <summary>Takes one sample. Throwing, or a value that is not finite, records the trial as failed.</summary>
    ValueTask<SampleResult> SampleAsync(SampleRequest request, CancellationToken cancellation);
}
