namespace Mgarch.Cli;

/// <summary>What the tool tells the shell.</summary>
internal enum ExitStatus
{
    Success = 0,

    /// <summary>There is a result, and it must not be trusted.</summary>
    Untrusted = 1,

    /// <summary>The command line or an input is wrong or too large, or an output cannot be written.</summary>
    BadInput = 2,

    /// <summary>A defect in the tool (sysexits' EX_SOFTWARE), which must never pass for bad input.</summary>
    Defect = 70,

    /// <summary>Ctrl-C, as shells report it.</summary>
    Interrupted = 130,
}
