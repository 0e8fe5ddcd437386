namespace Ikg;

/// <summary>Words an oracle's exception for the record of its trial.</summary>
internal static class FailureReason
{
    private const string Key = "Ikg.Reason";

    /// <summary>The type comes first, since a message such as "Index was out of range" says little without it.</summary>
    public static string Of(Exception error)
    {
        if (error.Data[Key] is string stated)
        {
            return stated;
        }

        string reason = $"{error.GetType().Name}: {error.Message}";
        return error.InnerException is { } inner ? $"{reason} Caused by {Of(inner)}" : reason;
    }

    /// <summary>Marks an exception that only carries a reason from elsewhere, and whose own type means nothing.</summary>
    public static Exception WithReason(this Exception carrier, string? reason = null)
    {
        carrier.Data[Key] = reason ?? carrier.Message;
        return carrier;
    }
}
