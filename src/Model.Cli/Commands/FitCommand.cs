using System.CommandLine;

namespace Mgarch.Cli;

/// <summary><c>mgarch fit</c>.</summary>
internal sealed class FitCommand : ToolCommand
{
    private readonly DataOptions dataOptions = new();
    private readonly ModelOptions modelOptions = new();
    private readonly Option<string?> start =
        Declare.Text("--start", "MODEL", "Refit a saved model, starting from its values. The file gives the model and its transforms.");
    private readonly Option<int?> testLags = Shared.TestLags();
    private readonly Option<bool> json = Declare.Flag("--json", "Print one JSON document in place of the table.");
    private readonly Option<string?> save = Declare.Text("--save", "MODEL", "Write the fitted model, to forecast or simulate from.");
    private readonly Option<string?> series =
        Declare.Text("--series", "OUT.csv", "Write each date's residuals, variances, covariances and correlations.");
    private readonly Option<string?> report = Shared.Report();
    private readonly Option<bool> impliedVech =
        Declare.Flag("--implied-vech", "Add a BEKK's coefficients in VECH form, with their standard errors.");
    private readonly TablesOption tables = new();

    public FitCommand()
        : base("fit", "Fit one model and print its table.")
    {
        dataOptions.AddTo(this);
        modelOptions.AddTo(this);
        foreach (var option in new Option[] { start, modelOptions.Tests, impliedVech, testLags, json, save, series, report, tables.Option })
            Add(option);
    }

    public override IReadOnlyList<string> Examples =>
    [
        "mgarch fit prices.csv --returns log --percent --save model.json",
        "mgarch fit returns.csv --columns DAX,SMI --variance bekk --series fitted.csv --report bekk.html",
        "mgarch fit BBNI.csv BBRI.csv BMRI.csv --columns Close --returns simple --mean var --lags 2",
        "mgarch fit wind.csv --mean gstar --locations stations.csv --variance ccc",
        "mgarch fit returns.csv --columns DAX,SMI --variance bekk --fix 'A1[DAX,SMI]=0' --test 'B1[DAX,SMI]=0' --tables bekk.tex",
        "mgarch fit prices.csv --start model.json --save newer.json",
    ];

    public override ExitStatus Run(ParseResult line, Terminal terminal, CancellationToken cancellation)
    {
        string[] inputs = line.GetValue(start) is { } path ? [path] : modelOptions.Mean.Inputs(line);
        var modelFile = dataOptions.PrepareOutput(line, save, inputs);
        var seriesFile = dataOptions.PrepareOutput(line, series, inputs);
        var reportFile = dataOptions.PrepareOutput(line, report, inputs);
        var tablesFile = dataOptions.PrepareOutput(line, tables.Option, inputs);
        Given.RefuseSameFile((save, modelFile), (series, seriesFile), (report, reportFile), (tables.Option, tablesFile));
        var fit = Estimate(line, terminal, cancellation);
        var diagnostics = fit.Diagnose(line.GetValue(testLags));
        bool showsTables = !line.GetValue(json) || tablesFile is not null;
        var implied = line.GetValue(impliedVech) && showsTables ? fit.ImpliedVech() : [];
        ResultTable[] more = implied.Count > 0 ? [ResultTable.Of("Implied VECH coefficients", implied)] : [];

        if (line.GetValue(json))
            terminal.Output.WriteLine(fit.ToJson(diagnostics, line.GetValue(impliedVech)));
        else
            terminal.Output.WriteLine(string.Join<object>('\n', [fit, .. more, diagnostics]).TrimEnd());
        terminal.Warn([.. fit.Warnings, .. diagnostics.Warnings]);
        seriesFile?.Write(writer => fit.WriteCsv(writer, cancellation));
        modelFile?.Write(writer => writer.Write(fit.Model.ToJson()));
        reportFile?.Write(writer => writer.Write(fit.ToHtml(line.GetValue(testLags), cancellation)));
        tables.Write(line, tablesFile, () => [.. fit.Tables(), .. more, .. diagnostics.Tables()]);
        if (modelFile is not null && !fit.Converged)
            terminal.Warn([$"{line.GetValue(save)} holds a fit that did not converge. Use it with --start, and not to forecast."]);
        return fit.Converged ? ExitStatus.Success : ExitStatus.Untrusted;
    }

    private Fit Estimate(ParseResult line, Terminal terminal, CancellationToken cancellation)
    {
        if (line.GetValue(start) is { } path)
        {
            var saved = Model.Load(path);
            var estimator = modelOptions.ForRefit(line, saved);
            var sample = dataOptions.ReadFor(saved, line, terminal, cancellation);
            return ProgressBar.While(terminal, progress => saved.Refit(sample, estimator, progress, cancellation));
        }
        var data = dataOptions.Read(line, terminal, cancellation, modelOptions.Regressors(line));
        var (model, options) = modelOptions.Choose(line, terminal, data);
        return ProgressBar.While(terminal, progress => model.Fit(data, options, progress, cancellation));
    }
}
