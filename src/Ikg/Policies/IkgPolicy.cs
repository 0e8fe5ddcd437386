namespace Ikg.Sampling;

/// <summary>The default policy, which docs/method.md describes.</summary>
internal sealed class IkgPolicy : IPolicy
{
    public string Name => "ikg";

    public Suggestion Choose(PolicyContext context) =>
        context.GetState(() => new CandidateSearch(context.Form, context.Threads)).Choose(context);
}
