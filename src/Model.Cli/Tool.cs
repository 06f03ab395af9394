using System.CommandLine;
using System.CommandLine.Help;

namespace Mgarch.Cli;

/// <summary>Runs one command line, and turns whatever goes wrong into a message and an exit status.</summary>
internal static class Tool
{
    public static ExitStatus Run(IReadOnlyList<string> args, Terminal terminal, CancellationToken cancellation = default)
    {
        try
        {
            var status = Dispatch(args.Count > 0 ? args : ["--help"], terminal, cancellation);
            terminal.Output.Flush();
            return status;
        }
        catch (Exception) when (cancellation.IsCancellationRequested)
        {
            terminal.Error.WriteLine("Interrupted.");
            return ExitStatus.Interrupted;
        }
        catch (Exception failure) when (OutOfMemory.IsCauseOf(failure))
        {
            terminal.Fail(OutOfMemory.Message(args, terminal.Load));
            return ExitStatus.BadInput;
        }
        catch (MgarchException failure)
        {
            terminal.Note(Flags.In(failure.Notes));
            terminal.Fail(Flags.In(failure.Error.Message));
            return ExitStatus.BadInput;
        }
        catch (Exception failure) when (failure is UsageException or IOException)
        {
            terminal.Fail(failure.Message);
            return ExitStatus.BadInput;
        }
        catch (Exception defect)
        {
            terminal.Fail($"This is a defect in mgarch; please report it. {defect.GetType().Name}: {defect.Message}");
            return ExitStatus.Defect;
        }
    }

    private static ExitStatus Dispatch(IReadOnlyList<string> args, Terminal terminal, CancellationToken cancellation)
    {
        ToolCommand[] commands =
        [
            new FitCommand(), new DescribeCommand(), new AnalyzeCommand(), new ForecastCommand(), new SimulateCommand(), new AuditCommand(),
            new TrackCommand(), new BacktestCommand(), new SpilloverCommand(), new HedgeCommand(), new TemplateCommand(),
        ];
        var root = new Command("mgarch", "Multivariate GARCH models of time series.") { new HelpOption(), new VersionOption() };
        foreach (var each in commands)
            root.Add(each);

        // Without this, a file or a series whose name starts with @ would be read as a list of arguments.
        var line = root.Parse(args, new() { ResponseFileTokenReplacer = null });
        var command = line.CommandResult.Command as ToolCommand;
        if (line.Errors.Count > 0)
        {
            throw new UsageException(command is null
                ? $"'{args[0]}' is not a command. Choose from: {string.Join(", ", commands.Select(each => each.Name))}."
                : $"{line.Errors[0].Message} See 'mgarch {command.Name} --help'.");
        }
        if (command is not null && line.Action is null)
            return command.Run(line, terminal, cancellation);

        line.Invoke(new() { Output = terminal.Output, Error = terminal.Error, EnableDefaultExceptionHandler = false });
        if (line.Action is HelpAction)
        {
            terminal.Output.WriteLine("Examples:");
            foreach (string example in command?.Examples ?? commands.Select(each => each.Examples[0]))
                terminal.Output.WriteLine($"  {example}");
        }
        return ExitStatus.Success;
    }
}
