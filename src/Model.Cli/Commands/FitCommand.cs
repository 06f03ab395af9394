using System.CommandLine;

namespace Mgarch.Cli;

/// <summary><c>mgarch fit</c>.</summary>
internal sealed class FitCommand : ToolCommand
{
    private readonly DataOptions dataOptions = new();
    private readonly ModelOptions modelOptions = new();
    private readonly Option<bool> json = Declare.Flag("--json", "Print one JSON document in place of the table.");
    private readonly Option<string?> series =
        Declare.Text("--series", "OUT.csv", "Write each date's residuals, variances, covariances and correlations.");

    public FitCommand()
        : base("fit", "Fit one model and print its table.")
    {
        dataOptions.AddTo(this);
        modelOptions.AddTo(this);
        Add(json);
        Add(series);
    }

    public override IReadOnlyList<string> Examples =>
    [
        "mgarch fit prices.csv --returns log --percent",
        "mgarch fit returns.csv --columns DAX,SMI --variance bekk --series fitted.csv",
    ];

    public override ExitStatus Run(ParseResult line, Terminal terminal, CancellationToken cancellation)
    {
        var seriesFile = dataOptions.PrepareOutput(line, series);
        var data = dataOptions.Read(line, terminal, cancellation);
        var (model, options) = modelOptions.Choose(line, data);
        var fit = ProgressBar.While(terminal, progress => model.Fit(data, options, progress, cancellation));

        if (line.GetValue(json))
            Json.Print(terminal.Output, writer => FitJson.Write(writer, fit));
        else
            terminal.Output.WriteLine(fit.Summary().TrimEnd());
        terminal.Warn(fit.Warnings);
        seriesFile?.Write(writer => SeriesCsv.Write(writer, fit, cancellation));
        return fit.Converged ? ExitStatus.Success : ExitStatus.Untrusted;
    }
}
