namespace Ikg;

/// <summary>
/// How much better a tree does than one alternative in every case: a mean over the cases, in the result's unit, or in natural
/// logarithms for a log result. It is positive for an improvement, whatever the goal.
/// </summary>
/// <param name="Over">
/// The index of the best single alternative among those that can serve most cases. Where it is not allowed or likely fails,
/// others stand in for it, picked in the same way.
/// </param>
/// <param name="Mean">The posterior mean of the gain.</param>
/// <param name="Low">The lower end of its 95% posterior interval.</param>
/// <param name="High">The upper end.</param>
public sealed record TreeGain(int Over, double Mean, double Low, double High);
