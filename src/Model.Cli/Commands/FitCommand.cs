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
    private readonly OutputOptions outputs = new(
        seriesHelp: "Write each date's residuals, variances, covariances and correlations.", saveHelp: OutputOptions.SaveHelp);
    private readonly Option<bool> impliedVech =
        Declare.Flag("--implied-vech", "Add a BEKK's coefficients in VECH form, with their standard errors.");

    public FitCommand()
        : base("fit", "Fit one model and print its table.")
    {
        dataOptions.AddTo(this);
        modelOptions.AddTo(this);
        foreach (var option in (Option[])[start, modelOptions.Tests, impliedVech, testLags, .. outputs.All])
            Add(option);
    }

    public override IReadOnlyList<string> Examples =>
    [
        "mgarch fit prices.csv --returns log --percent --save model.json",
        "mgarch fit returns.csv --columns DAX,SMI --variance bekk --series fitted.csv --report bekk.html",
        "mgarch fit BBNI.csv BBRI.csv BMRI.csv --columns Close --returns simple --mean var --lags 2",
        "mgarch fit wind.csv --mean gstar --locations stations.csv --variance ccc",
        "mgarch fit returns.csv --columns DAX,SMI --variance bekk --fix 'A1[DAX,SMI]=0' --test 'B1[DAX,SMI]=0' --tables bekk.tex",
        "mgarch fit prices.csv --returns log --percent --compact --tables estimates.tex",
        "mgarch fit prices.csv --start model.json --save newer.json",
    ];

    public override ExitStatus Run(ParseResult line, Terminal terminal, CancellationToken cancellation)
    {
        string[] inputs = line.GetValue(start) is { } path ? [path] : modelOptions.Mean.Inputs(line);
        var deliver = outputs.Prepare(line, terminal, dataOptions, inputs, cancellation);
        var fit = Estimate(line, terminal, cancellation);
        var diagnostics = fit.Diagnose(line.GetValue(testLags));
        bool addsVech = line.GetValue(impliedVech);
        deliver(new(fit.ToDocument(diagnostics, addsVech), () => fit.ToJson(diagnostics, addsVech))
        {
            Fit = fit,
            WriteSeries = writer => fit.WriteCsv(writer, cancellation),
        });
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
