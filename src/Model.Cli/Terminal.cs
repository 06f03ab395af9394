using System.Text;

namespace Mgarch.Cli;

/// <summary>The streams that a command talks through, so that tests can run it without a process.</summary>
/// <param name="Input">Standard input.</param>
/// <param name="Output">Results.</param>
/// <param name="Error">Warnings, errors and progress.</param>
/// <param name="IsInteractive">Whether a person is watching <paramref name="Error"/> on a screen that can be redrawn.</param>
internal sealed record Terminal(Stream Input, TextWriter Output, TextWriter Error, bool IsInteractive = false)
{
    private readonly HashSet<string> warned = [];

    /// <summary>What the command has in hand, for the message if memory runs out.</summary>
    public string? Load { get; set; }

    public static Terminal OfProcess()
    {
        var utf8 = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        if (OperatingSystem.IsWindows() && !(Console.IsOutputRedirected && Console.IsErrorRedirected))
            Console.OutputEncoding = utf8;
        return new(
            StandardStream.Input(),
            new StreamWriter(StandardStream.Output(), utf8) { NewLine = "\n" },
            new StreamWriter(StandardStream.Error(), utf8) { NewLine = "\n", AutoFlush = true },
            !Console.IsErrorRedirected && Environment.GetEnvironmentVariable("TERM") != "dumb");
    }

    /// <summary>Prints warnings after the results so far, where the eye ends up. Each is printed once.</summary>
    public void Warn(IEnumerable<string> warnings)
    {
        Output.Flush();
        foreach (string warning in warnings.Where(warned.Add))
            Error.WriteLine($"warning: {warning}");
    }

    /// <summary>Says what was done to the data.</summary>
    public void Note(IEnumerable<string> notes)
    {
        foreach (string note in notes)
            Note(note);
    }

    public void Note(string note) => Error.WriteLine($"note: {note}");

    public void Fail(string message) => Error.WriteLine($"error: {message}");
}
