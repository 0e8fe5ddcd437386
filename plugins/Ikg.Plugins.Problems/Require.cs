namespace Ikg.Plugins.Problems;

/// <summary>A spec can pair an oracle with any problem, so the oracles say when they do not fit it.</summary>
internal static class Require
{
    public static void That(bool condition, string oracle, string needs)
    {
        if (!condition)
        {
            throw new IkgInputException($"Oracle '{oracle}' needs {needs}.");
        }
    }
}
