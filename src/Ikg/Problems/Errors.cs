namespace Ikg.Problems;

/// <summary>Builds messages whose numbers read the same under every locale.</summary>
internal static class Errors
{
    public static IkgInputException Input(FormattableString message) => new(FormattableString.Invariant(message));
}
