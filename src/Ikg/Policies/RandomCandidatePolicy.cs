namespace Ikg.Sampling;

/// <summary>IKG without the search for x, which shows what that search is worth.</summary>
internal sealed class RandomCandidatePolicy : IPolicy
{
    public string Name => "ikg-rc";

    public Suggestion Choose(PolicyContext context) => context
        .Workspace(form => new CandidateRanking(form, context.Threads))
        .Choose(context, [.. context.Problem.Alternatives.Select(_ => context.DrawUniform())]);
}
