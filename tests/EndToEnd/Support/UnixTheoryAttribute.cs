namespace Mgarch.EndToEnd;

/// <summary>A test of symbolic links, which Windows lets only some users make.</summary>
internal sealed class UnixTheoryAttribute : TheoryAttribute
{
    public UnixTheoryAttribute() => Skip = OperatingSystem.IsWindows() ? "Needs symbolic links." : null;
}
