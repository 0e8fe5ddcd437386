namespace Ikg.CommandLine.Tests.Support;

/// <summary>A test that needs a POSIX shell or signals.</summary>
public sealed class UnixFactAttribute : FactAttribute
{
    public UnixFactAttribute() => Skip = OperatingSystem.IsWindows() ? "It needs a POSIX shell." : null;
}
