namespace Ikg.Sampling;

/// <summary>Pure random search, the yardstick for the other policies.</summary>
internal sealed class PureRandomPolicy : IPolicy
{
    public string Name => "prs";

    public Suggestion Choose(PolicyContext context) => new(context.Random.Next(context.Form.Alternatives), context.DrawUniform());
}
