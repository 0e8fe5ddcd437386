namespace Ikg;

/// <summary>Input was refused and nothing was changed. The message names the cause and is fit to show to a user.</summary>
public sealed class IkgInputException : Exception
{
    /// <summary>Creates the exception.</summary>
    /// <param name="message">What is wrong, and what to do about it.</param>
    /// <param name="innerException">The fault that revealed it, if any.</param>
    public IkgInputException(string message, Exception? innerException = null)
        : base(message, innerException)
    {
    }
}
