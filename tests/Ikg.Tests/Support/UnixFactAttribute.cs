namespace Ikg.Tests;

/// <summary>A test that needs a POSIX shell, signals or links.</summary>
public sealed class UnixFactAttribute : FactAttribute
{
    public UnixFactAttribute() => Skip = OperatingSystem.IsWindows() ? "It needs a POSIX system." : null;
}
