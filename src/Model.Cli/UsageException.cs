namespace Mgarch.Cli;

/// <summary>The command line asks for something that cannot be done. The message names the cause and the remedy.</summary>
internal sealed class UsageException(string message) : Exception(message);
