using System.CommandLine;

namespace Mgarch.Cli;

/// <summary><c>mgarch analyze</c>.</summary>
internal sealed class AnalyzeCommand : ToolCommand
{
    private readonly DataOptions dataOptions = new();
    private readonly ModelOptions modelOptions = new();
    private readonly Option<StudyRules?> rules = Declare.Choice<StudyRules>(
        "--rules", "How to decide. papers is ADF alone, the lowest AICC, no seasons and normal errors. Default: robust.");
    private readonly Option<int?> maxLags = Declare.Count(
        "--max-lags", "P", 0, "The mean's highest order. Default: 8, fewer for many series.");
    private readonly Option<int?> holdout = Declare.Count(
        "--holdout", "N", 0, "Keep the last N rows out of the fit, and score forecasts of them.");
    private readonly Option<int?> testLags = Shared.TestLags(), horizon = Shared.Horizon();
    private readonly Option<double?> level = Shared.Level();
    private readonly Option<string?> future = Declare.Text(
        "--future", "FILE", "The regressors' values on the dates ahead, before any transform.");
    private readonly OutputOptions outputs = new(saveHelp: "Write the chosen model, to forecast or simulate from.");

    public AnalyzeCommand()
        : base("analyze", "Run a whole study, from unit roots to forecasts, and say what was decided and why.")
    {
        dataOptions.AddTo(this);
        modelOptions.AddForStudy(this);
        foreach (var option in (Option[])[rules, maxLags, holdout, testLags, horizon, level, future, .. outputs.All])
            Add(option);
    }

    public override IReadOnlyList<string> Examples =>
    [
        "mgarch analyze BBNI.csv BBRI.csv BMRI.csv --columns Close --returns log --percent --report banks.html",
        "mgarch analyze wind.csv --locations stations.csv --holdout 30",
    ];

    public override ExitStatus Run(ParseResult line, Terminal terminal, CancellationToken cancellation)
    {
        string[] inputs = [.. modelOptions.Mean.Inputs(line), .. new[] { line.GetValue(future) }.OfType<string>()];
        var deliver = outputs.Prepare(line, terminal, dataOptions, inputs, cancellation);
        RegressorList regressors = new(modelOptions.Mean.Regressors(line), modelOptions.Mean.OwnRegressors(line));
        if (regressors is ([], []))
            line.Refuse([future], "without --regressors. Leave it out.");
        var data = dataOptions.Read(line, terminal, cancellation, regressors);
        var options = modelOptions.ForStudy(line, terminal, data) with
        {
            Rules = line.GetValue(rules) ?? default,
            Differences = dataOptions.HasDifference(line) ? 0 : null,
            MaxLags = line.GetValue(maxLags),
            Holdout = line.GetValue(holdout) ?? 0,
            TestLags = line.GetValue(testLags),
            Horizon = line.GetValue(horizon) ?? 20,
            Level = line.GetValue(level) ?? 0.95,
            Future = line.GetValue(future) is { } path
                ? FutureFile.Read(path, dataOptions.Sources(line, regressors.In(data.Names)), terminal) : null,
        };
        var study = ProgressBar.While(terminal, progress => Study.Of(data, options, progress, cancellation));

        deliver(new(study.ToDocument(), study.ToJson) { Fit = study.Fit });
        return study.Fit.Converged ? ExitStatus.Success : ExitStatus.Untrusted;
    }
}
