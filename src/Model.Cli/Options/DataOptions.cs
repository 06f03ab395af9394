using System.CommandLine;
using Mgarch.Files;

namespace Mgarch.Cli;

/// <summary>The input file and the options that turn it into a panel, for every command that reads data.</summary>
internal sealed class DataOptions
{
    private const string StandardInput = "-";

    // It takes every loose word, so that a mistyped option or a second file gets a message of its own.
    private readonly Argument<string[]> files = new("FILE")
    {
        Description = "A CSV file with a header row, or - for standard input.",
        Arity = ArgumentArity.ZeroOrMore,
    };

    private readonly Option<string[]?> columns = Declare.Names("--columns", "The series to use. Default: all of them.");
    private readonly Option<DateTime?> from = Declare.Date("--from", "The first date to read, as 2020-01-31.");
    private readonly Option<DateTime?> to = Declare.Date("--to", "The last date to read.");
    private readonly Option<Func<Panel, Panel>?> returns = Declare.Choice<Func<Panel, Panel>>(
        "--returns", "Turn prices into returns.", [("log", Panels.LogReturns), ("simple", Panels.SimpleReturns)]);
    private readonly Option<bool> percent = Declare.Flag("--percent", "Multiply by 100, after taking returns.");

    public void AddTo(Command command)
    {
        command.Add(files);
        foreach (var option in new Option[] { columns, from, to, returns, percent })
            command.Add(option);
    }

    /// <summary>Reads the data and applies the options: columns, dates, returns, percent.</summary>
    public Panel Read(ParseResult line, Terminal terminal, CancellationToken cancellation)
    {
        string path = InputPath(line);
        var options = new ReadOptions
        {
            Columns = line.GetValue(columns) ?? [],
            From = line.GetValue(from),
            To = line.GetValue(to),
        };
        Panel Load() => path == StandardInput ? Table.Read(terminal.Input, "standard input", options) : Table.Read(path, options);

        // A read from a pipe or a keyboard cannot be cancelled, so Ctrl-C abandons it on another thread.
        var data = Task.Run(Load).WaitAsync(cancellation).GetAwaiter().GetResult();
        data = line.GetValue(returns)?.Invoke(data) ?? data;
        return line.GetValue(percent) ? data.InPercent() : data;
    }

    /// <summary>The file that <paramref name="output"/> names, if any, checked to be writable and not the input.</summary>
    public OutputFile? PrepareOutput(ParseResult line, Option<string?> output) => line.GetValue(output) switch
    {
        null => null,
        "-" => throw new UsageException($"{output.Name} cannot write to standard output, which holds the results. Name a file."),

        // On Linux, /dev/stdin links to the file that the shell redirected.
        var path => OutputFile.Prepare(path, InputPath(line) is not StandardInput and var input ? input : "/dev/stdin"),
    };

    private string InputPath(ParseResult line)
    {
        string[] words = line.GetValue(files) ?? [];
        string command = line.CommandResult.Command.Name;
        if (Array.Find(words, word => word is ['-', _, ..] && !File.Exists(word)) is { } unknown)
            throw new UsageException($"There is no option {unknown}. See 'mgarch {command} --help'.");
        return words switch
        {
            [var path] => path,
            [] => throw new UsageException($"Name a CSV file, or - for standard input. See 'mgarch {command} --help'."),
            _ => throw new UsageException($"{command} reads one file, and was given {words.Length}: {string.Join(", ", words)}. "
                + "Put the series in one file, and write a list of columns without spaces, as A,B."),
        };
    }
}
