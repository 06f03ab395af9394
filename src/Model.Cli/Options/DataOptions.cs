using System.CommandLine;
using Mgarch.Files;
using static System.FormattableString;

namespace Mgarch.Cli;

/// <summary>The input files and the options that turn them into a panel, for every command that reads data.</summary>
internal sealed class DataOptions
{
    private const string StandardInput = "-", DecimalOption = "--decimal";

    // It takes every loose word, so that a mistyped option gets a message of its own.
    private readonly Argument<string[]> files = new("FILE")
    {
        Description = "CSV, text or Excel files, stacked or joined on their dates; or - for standard input.",
        Arity = ArgumentArity.ZeroOrMore,
    };

    private readonly Option<string?> sheet =
        Declare.Text("--sheet", "A,B", "A workbook's sheet, or several to join as files. Default: the first with a table.");
    private readonly Option<string?> encoding =
        Declare.Text("--encoding", "NAME", "The code page, such as windows-1250. Default: Unicode, or else windows-1252.");
    private readonly Option<bool?> header =
        Declare.Choice<bool?>("--header", "Whether a first row of numbers holds names.", [("yes", true), ("no", false)]);
    private readonly Option<LongFormat?> longFormat = Declare.Parsed<LongFormat>(
        "--long", "ID:VALUE", "Read one row for each date and series.", "the columns of names and of values, such as ticker:close", text =>
            text.Split(':', 2, StringSplitOptions.TrimEntries) is [[_, ..] id, [_, ..] value] ? new(id, value) : null);
    private readonly Option<string[]> codes = new("--na")
    {
        Description = "Codes for a missing value, such as 8888 9999 or -99.99.",
        HelpName = "CODE",
        Arity = ArgumentArity.OneOrMore,
        AllowMultipleArgumentsPerToken = true,
    };

    private readonly Option<DecimalMark?> mark = Declare.Choice<DecimalMark>(DecimalOption, "The decimal mark. Default: from the file.");
    private readonly Option<DateOrder?> order =
        Declare.Choice<DateOrder>("--date-order", "How to read 01/02/2020. Default: from the file.");
    private readonly Option<string?> dateColumn =
        Declare.Text("--date-column", "NAME", "The column that dates the rows, or none. Default: from the file.");
    private readonly Option<string[]?> columns = Declare.Names("--columns", "The series to use. Default: all, or a saved model's own.");
    private readonly Option<Period?> from = Declare.Date("--from", "The first date to read, as 2020-01-31, 2020-01, 2020Q1 or 2020.");
    private readonly Option<Period?> to = Declare.Date("--to", "The last date to read. A month, quarter or year is read to its end.");
    private readonly Option<Missing?> missing = Declare.Choice<Missing>("--missing", "What to do about rows with gaps. Default: error.");
    private readonly Option<Lambda?> boxCox = Declare.Parsed(
        "--box-cox", "LAMBDA|auto", "Take (y^λ − 1)/λ first: 0 is the logarithm, and auto estimates λ.", "a number or auto", Lambda.Parse);
    private readonly Option<Func<Panel, Panel>?> returns = Declare.Choice<Func<Panel, Panel>>(
        "--returns", "Turn prices into returns.", [("log", Panels.LogReturns), ("simple", Panels.SimpleReturns)]);
    private readonly Option<bool> percent =
        Declare.Flag("--percent", "Multiply all but dummy regressors by 100, after taking returns.");
    private readonly Option<int?> difference = Declare.Count("--difference", "D", 0, "Difference D times, after those. Forecasts undo it.");
    private readonly Option<int?> seasonalDifference =
        Declare.Count("--seasonal-difference", "S", 2, "Take y less its value S rows before, last. Forecasts undo it.");

    private readonly RegressorOptions made = new();

    public Option[] All =>
    [
        sheet, encoding, header, longFormat, codes, mark, order, dateColumn, columns, from, to, missing, boxCox, returns, percent,
        difference, seasonalDifference, .. made.All,
    ];

    /// <summary>The value of <c>--decimal</c>, for the other files that a command with these options reads.</summary>
    public static DecimalMark? Mark(ParseResult line) => line.GetValue<DecimalMark?>(DecimalOption);

    public void AddTo(Command command)
    {
        command.Add(files);
        foreach (var option in All)
            command.Add(option);
    }

    /// <summary>The options that <see cref="ReadFor"/> refuses stay out of the help, and still get their reason.</summary>
    public void AddForSavedModel(Command command)
    {
        AddTo(command);
        Array.ForEach(made.All, option => option.Hidden = true);
    }

    /// <summary>Whether the differencing was settled, if only by asking for none.</summary>
    public bool HasDifference(ParseResult line) => line.Has(difference);

    public bool HasFiles(ParseResult line) => line.GetValue(files) is [_, ..];

    /// <summary>Reads the data and applies the options in the order of <see cref="All"/>. Regressors join the chosen columns.</summary>
    /// <remarks>For data that are fitted in windows, <c>--box-cox auto</c> leaves λ to each window.</remarks>
    public Panel Read(
        ParseResult line, Terminal terminal, CancellationToken cancellation, RegressorList? wanted = null, bool inWindows = false)
    {
        wanted ??= new([], []);
        string[] named = line.GetValue(columns) ?? [], regressors = wanted.For(named);
        Panel Columns(bool withLags) =>
            Load(line, terminal, named.Length > 0 ? Adding(named, made.Sources(line, regressors, withLags)) : [], cancellation);
        Panel data;
        try
        {
            // A file may have a column of its own with a name such as x(-1). Standard input can be read only once.
            data = Columns(withLags: Paths(line) is [StandardInput]);
        }
        catch (MgarchException) when (named.Length > 0 && RegressorOptions.AnyLagged(regressors) && Paths(line) is not [StandardInput])
        {
            data = Columns(withLags: true);
        }
        regressors = named.Length > 0 ? regressors : wanted.In(data.Names);
        string[] others = [.. regressors, .. RegressorOptions.Sources(regressors).Except(named, Names)];
        return RegressorOptions.AddLags(
            Transform(line, terminal, made.Prepare(line, data, regressors), others, inWindows), regressors, named);
    }

    /// <summary>Reads the data for a saved model: by default, its own columns alone.</summary>
    public Panel ReadFor(FittedModel model, ParseResult line, Terminal terminal, CancellationToken cancellation)
    {
        line.Refuse(made.All, "to a saved model, which remembers its regressors. Leave it out.");
        string[] regressors = [.. model.Regressors], own = [.. model.Series.Union(regressors)];
        string[] named = line.GetValue(columns) is [_, ..] given ? given : own;
        var data = Load(line, terminal, Adding(named, regressors), cancellation);
        return data.Names.Except(own, Names).FirstOrDefault() is { } extra
            ? throw new UsageException($"{extra} is not in the model, which reads {string.Join(", ", own)}. Correct --columns.")
            : Transform(line, terminal, data, regressors);
    }

    /// <summary>The columns of a file that these regressors come from: the sources of lags, and no dummies.</summary>
    public string[] Sources(ParseResult line, string[] regressors) => [.. made.Sources(line, regressors, withLags: true).Distinct()];

    /// <summary>The file that <paramref name="output"/> names, if any, checked to be writable and not an input.</summary>
    public OutputFile? PrepareOutput(ParseResult line, Option<string?> output, params string[] otherInputs) => line.GetValue(output) switch
    {
        null => null,
        "-" => throw new UsageException($"{output.Name} cannot write to standard output, which holds the results. Name a file."),

        // On Linux, /dev/stdin links to the file that the shell redirected.
        var path => OutputFile.Prepare(
            path, [.. (HasFiles(line) ? Paths(line) : []).Select(input => input == StandardInput ? "/dev/stdin" : input), .. otherInputs]),
    };

    private static StringComparer Names => StringComparer.OrdinalIgnoreCase;

    /// <summary>The list and the regressors that it lacks. A name with a comma may be in it as several pieces.</summary>
    private static string[] Adding(string[] list, string[] regressors)
    {
        static string Text(string names) => $",{string.Join(',', names.Split(',', StringSplitOptions.TrimEntries))},";
        string listed = Text(string.Join(',', list));
        return [.. list, .. regressors.Distinct(Names).Where(name => !listed.Contains(Text(name), StringComparison.OrdinalIgnoreCase))];
    }

    private Panel Load(ParseResult line, Terminal terminal, string[] wanted, CancellationToken cancellation)
    {
        string[] paths = Paths(line);
        var options = new ReadOptions
        {
            Sheet = line.GetValue(sheet),
            Encoding = line.GetValue(encoding),
            Header = line.GetValue(header),
            LongFormat = line.GetValue(longFormat),
            MissingCodes = Codes(line),
            DecimalMark = line.GetValue(mark),
            DateOrder = line.GetValue(order),
            DateColumn = line.GetValue(dateColumn),
            Columns = wanted,
            From = line.GetValue(from)?.First,
            To = line.GetValue(to)?.Last,
            Missing = line.GetValue(missing) ?? default,
        };
        Panel Open() => paths is [StandardInput] ? Table.Read(terminal.Input, "standard input", options) : Table.Read(paths, options);
        terminal.Load = $"reading {string.Join(", ", paths)}";
        var data = Flags.In(Interruptible.Run(Open, cancellation));
        terminal.Load = $"working on {data.Names.Count} series of {data.Rows} rows";
        terminal.Note(data.Notes);
        terminal.Warn(data.Warnings);
        return data;
    }

    /// <summary><c>--na</c> takes every word up to the next option, so it may have swallowed a file or a mistyped option.</summary>
    private string[] Codes(ParseResult line)
    {
        string[] words = line.GetValue(codes) ?? [];
        line.RefuseUnknownOptions(Array.FindAll(words, word => word is ['-', '-', >= 'a' and <= 'z', ..]));
        if (Array.Find(words, word => Path.HasExtension(word) && File.Exists(word)) is { } file)
            throw new UsageException($"--na took the file {file} for a code. Name the files before it.");
        if (Array.Find(words, word => word.Split(',') is [[.., >= '0' and <= '9'], [>= '0' and <= '9', .. "" or [_]]]) is { } both)
            throw new UsageException($"--na {both} may be one code or two. Write {both.Replace(',', '.')} or {both.Replace(',', ' ')}.");
        return [.. words.SelectMany(word => word.Split(','))];
    }

    private Panel Transform(ParseResult line, Terminal terminal, Panel data, string[] regressors, bool inWindows = false)
    {
        if (line.GetValue(boxCox) is { } lambda)
            data = data.BoxCox(lambda.Value ?? (inWindows ? null : Estimate([.. data.Names.Except(regressors, Names)])));
        data = line.GetValue(returns)?.Invoke(data) ?? data;
        data = (line.GetValue(percent) ? data.InPercent() : data).Difference(line.GetValue(difference) ?? 0);
        return line.GetValue(seasonalDifference) is { } period ? data.SeasonalDifference(period) : data;

        double Estimate(string[] series)
        {
            var (best, lower, upper) = (series.Length > 0 ? data.Select(series) : data).EstimateBoxCox();
            terminal.Note([Invariant($"Box-Cox's λ, sought within ±2, is {best:F4}; ")
                + Invariant($"its 95% interval is {lower:F4} to {upper:F4}, which is too narrow if the rows are autocorrelated.")]);
            return best;
        }
    }

    private string[] Paths(ParseResult line)
    {
        string[] words = line.GetValue(files) ?? [];
        line.RefuseUnknownOptions(words);
        if (words.Length == 0 && Codes(line) is [_, _, ..])
            throw new UsageException("--na takes every word after it for a code. Name the files before it.");
        if (words.Length == 0)
            throw new UsageException($"Name a CSV file or a workbook, or - for standard input. {line.SeeHelp()}");
        if (words.Length > 1 && words.Contains(StandardInput))
            throw new UsageException("Standard input cannot be joined with other files. Save it as a file first.");
        if (words.Length > 1 && line.Has(columns) && Array.Find(words, word => !Path.Exists(word)) is { } stray)
            throw new UsageException($"There is no file '{stray}'. Check its name, and write a list of columns without spaces, as A,B.");
        return words;
    }

    /// <summary>A value of <c>--box-cox</c>: λ, or null to estimate it.</summary>
    private sealed record Lambda(double? Value)
    {
        public static Lambda? Parse(string text) =>
            Names.Equals(text, "auto") ? new(Value: null) : Declare.Finite(text) is { } lambda ? new(lambda) : null;
    }
}
