using System.CommandLine;

namespace Mgarch.Cli;

/// <summary><c>mgarch hedge</c>.</summary>
internal sealed class HedgeCommand : QuestionCommand
{
    private readonly Option<int?> holdout = Declare.Count(
        "--holdout", "N", 0, "Fit again without the last N rows, and judge the hedges on those; 0 for none. Default: a fifth of the rows.");

    public HedgeCommand()
        : base(
            "hedge", "Give each pair's hedge ratio and least-variance weight, and say how well they work.", new(),
            series: "Write each date's hedge ratios and weights.") =>
        AddOptions(holdout);

    public override IReadOnlyList<string> Examples =>
    [
        "mgarch hedge prices.csv --columns DAX,FTSE --returns log --percent --report hedge.html",
        "mgarch hedge returns.csv --variance dbekk --holdout 250 --series ratios.csv --tables hedge.md",
    ];

    protected override Answer Ask(
        ParseResult line, Model model, Panel data, FitOptions options, IProgress<FitProgress>? progress, CancellationToken cancellation)
    {
        Hedge hedge = model.Hedge(data, new() { Fit = options, Holdout = line.GetValue(holdout) }, progress, cancellation);
        FitDiagnostics? diagnostics = Diagnose(line, hedge.Fit);
        return new(hedge.ToDocument(diagnostics), () => hedge.ToJson(diagnostics)) { Fit = hedge.Fit, WriteSeries = hedge.WriteCsv };
    }
}
