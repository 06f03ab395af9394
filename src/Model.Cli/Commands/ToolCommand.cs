using System.CommandLine;

namespace Mgarch.Cli;

/// <summary>One of the tool's commands. To add one, derive from this and list it in <see cref="Tool"/>.</summary>
internal abstract class ToolCommand(string name, string description) : Command(name, description)
{
    /// <summary>Command lines for the end of <c>--help</c>, the most typical first.</summary>
    public abstract IReadOnlyList<string> Examples { get; }

    /// <summary>Does the work. Bad input is a <see cref="UsageException"/> or an <see cref="MgarchException"/>.</summary>
    public abstract ExitStatus Run(ParseResult line, Terminal terminal, CancellationToken cancellation);
}
