using System.CommandLine;

namespace Mgarch.Cli;

/// <summary><c>mgarch track</c>.</summary>
internal sealed class TrackCommand : ToolCommand
{
    private readonly DataOptions dataOptions = new();
    private readonly Option<string[]?> regressor = Declare.Parsed<string[]>(
        "--regressors", "X", "The series whose coefficient drifts. Default: the second of two columns.", "the name of one series",
        text => text.Contains(',') || text.StartsWith("--", StringComparison.Ordinal) ? null : [text.Trim()]);
    private readonly Option<bool> isFixed = Declare.Flag("--fixed", "Hold the coefficient constant: regression with GARCH errors.");
    private readonly Option<double?> level = Declare.Parsed<double?>(
        "--level", "P", "The probability that the band covers the coefficient. Default: 0.95.", "between 0 and 1, as 0.95 is",
        text => Declare.Finite(text) is > 0 and < 1 and var probability ? probability : null);
    private readonly Option<StandardErrors?> errors =
        Declare.Choice<StandardErrors>("--errors", "The kind of standard error. Default: robust.");
    private readonly Option<int?> threads =
        Declare.Count("--threads", "N", 1, "The most threads to use; the result is the same. Default: one for each processor.");
    private readonly OutputOptions outputs = new(
        "Print one JSON document, with the whole path, in place of the text.",
        seriesHelp: "Write each date's coefficient, band, innovation and variances.");

    public TrackCommand()
        : base("track", "Follow a regression coefficient that drifts, under GARCH noise.")
    {
        dataOptions.AddTo(this);
        foreach (var option in (Option[])[regressor, isFixed, level, errors, threads, .. outputs.All])
            Add(option);
    }

    public override IReadOnlyList<string> Examples =>
    [
        "mgarch track prices.csv --columns DAX --regressors FTSE --returns log --percent --series beta.csv",
        "mgarch track returns.csv --columns DAX,FTSE --fixed",
    ];

    public override ExitStatus Run(ParseResult line, Terminal terminal, CancellationToken cancellation)
    {
        var deliver = outputs.Prepare(line, terminal, dataOptions, [], cancellation);
        var options = new TrackingOptions
        {
            Fixed = line.GetValue(isFixed),
            Level = line.GetValue(level) ?? new TrackingOptions().Level,
            StandardErrors = line.GetValue(errors) ?? default,
            Threads = line.GetValue(threads),
        };
        string[]? named = line.GetValue(regressor);
        var data = dataOptions.Read(line, terminal, cancellation, new(named ?? [], []));
        var (y, x) = Pair(data, named?.FirstOrDefault());
        var fit = ProgressBar.While(terminal, progress => Tracking.Fit(data, y, x, options, progress, cancellation));

        deliver(new(fit.ToDocument(), fit.ToJson) { WriteSeries = fit.WriteCsv });
        return fit.Converged ? ExitStatus.Success : ExitStatus.Untrusted;
    }

    private static (string Y, string X) Pair(Panel data, string? regressor)
    {
        if (data.Names.Count != 2)
        {
            throw new UsageException($"track needs one series and one regressor, and was given {string.Join(", ", data.Names)}. "
                + "Choose them with --columns Y --regressors X.");
        }
        string x = regressor is null ? data.Names[1] : data.Select(regressor).Names[0];
        return (data.Names.Single(name => name != x), x);
    }
}
