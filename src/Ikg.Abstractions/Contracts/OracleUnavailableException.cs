namespace Ikg;

/// <summary>
/// Thrown by an oracle that can take no sample at all for now. The run stops and the trial stays pending, where any other
/// exception records it as failed.
/// </summary>
public sealed class OracleUnavailableException : Exception
{
    /// <summary>Creates the exception.</summary>
    /// <param name="message">Why no sample can be taken.</param>
    /// <param name="innerException">The fault that revealed it, if any.</param>
    public OracleUnavailableException(string message, Exception? innerException = null)
        : base(message, innerException)
    {
    }
}
