using Ikg.Vectors;

namespace Ikg.Checks;

/// <summary>One case of a check. Its body throws when it finds a fault.</summary>
internal sealed record NamedCheck(string Name, Action Body, int? VectorBits = null)
{
    /// <summary>Whether a fault is only worth a warning.</summary>
    public bool IsAdvice { get; init; }

    public static IEnumerable<NamedCheck> AtEveryWidth(string name, Action body) =>
        [new(name, body, 128), new(name, body, 256), new(name, body, 512)];

    /// <summary>What went wrong, or null.</summary>
    public string? Run()
    {
        try
        {
            using VectorWidth.Scope width = VectorWidth.Force(VectorBits ?? VectorWidth.Bits);
            Body();
            return null;
        }
        catch (Exception fault) when (fault is not OutOfMemoryException)
        {
            string cause = fault is IkgInputException ? fault.Message : $"It threw {fault.GetType().Name}: {fault.Message}";
            return VectorBits is null ? cause : $"{cause} ({VectorBits}-bit vectors)";
        }
    }
}
