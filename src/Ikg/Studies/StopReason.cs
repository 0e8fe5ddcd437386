namespace Ikg;

/// <summary>Why a run ended.</summary>
public enum StopReason
{
    /// <summary>The next sample would have cost more than was left.</summary>
    BudgetSpent,

    /// <summary>The estimated opportunity cost fell below the tolerance.</summary>
    ToleranceReached,

    /// <summary>Every point that the covariates allow is known exactly.</summary>
    NothingLeftToLearn,
}
