namespace Ikg.Explanations;

/// <summary>Whether an alternative can serve a case.</summary>
internal enum Standing : byte
{
    Open,

    /// <summary>It is allowed, but more likely fails than not, and another does not.</summary>
    Fails,

    NotAllowed,
}
