namespace Ikg;

/// <summary>What happened at one step of a study's history.</summary>
public enum StudyEventKind
{
    /// <summary>A trial was issued.</summary>
    Asked,

    /// <summary>A result was stored, of a trial that had none or as old data.</summary>
    Told,

    /// <summary>A failure was stored.</summary>
    Failed,

    /// <summary>A stored result was replaced.</summary>
    Replaced,

    /// <summary>A pending trial was cancelled.</summary>
    Cancelled,

    /// <summary>A result or a failure was retracted.</summary>
    Retracted,

    /// <summary>A retraction was undone.</summary>
    Restored,

    /// <summary>The problem was amended.</summary>
    Amended,
}
