using System.CommandLine;

namespace Mgarch.Cli;

/// <summary><c>mgarch spillover</c>.</summary>
internal sealed class SpilloverCommand : QuestionCommand
{
    private readonly Option<int?> bootstrap =
        Declare.Count(
            "--bootstrap", "B", 0, "Replications for the fitted form's own tests. Default: 199 for a short sample, or else 0.");
    private readonly Option<long?> seed = SimulationOption.Seed("The bootstrap's seed. Default: 1.");
    private readonly Option<bool> noRefits =
        Declare.Flag("--no-refits", "Of the fitted form's own tests, only Wald's. It is much quicker, and changes no verdict.");
    private readonly Option<int?> horizon = Declare.Count("--horizon", "H", 1, "The dates ahead in the connectedness. Default: 10.");
    private readonly Option<int?> window =
        Declare.Count("--window", "N", 0, "The rows of the connectedness's rolling window, or 0 for none. Default: 200.");
    private readonly Option<double[]?> shock = Declare.Parsed<double[]>(
        "--shock", "E1,E2", "The residual of each series whose effect on the volatilities is traced.", "numbers with commas between them",
        text => Array.ConvertAll(text.Split(','), Declare.Finite) is var all && !all.Contains(null) ? [.. all.OfType<double>()] : null);
    private readonly Option<string?> shockDate =
        Declare.Text("--shock-date", "DATE", "The date of the shock, or its row. Default: that of the largest.");
    private readonly Option<int?> responseHorizon =
        Declare.Count("--response-horizon", "H", 1, "The dates after the shock that are traced. Default: 60.");

    public SpilloverCommand()
        : base(
            "spillover", "Say who affects whom: in the mean, in the variance and in the forecast errors.",
            new(usualMean: "var", usualVariance: "bekk"), series: "Write the connectedness of each rolling window.") =>
        AddOptions(bootstrap, seed, noRefits, horizon, window, shock, shockDate, responseHorizon);

    public override IReadOnlyList<string> Examples =>
    [
        "mgarch spillover prices.csv --columns DAX,SMI --returns log --percent --report spillover.html",
        "mgarch spillover returns.csv --variance dcc --margins gjr",
        "mgarch spillover returns.csv --columns DAX,SMI --bootstrap 499 --tables spillover.tex",
        "mgarch spillover returns.csv --lags 4 --variance constant --window 250 --series connectedness.csv",
    ];

    protected override Answer Ask(
        ParseResult line, Model model, Panel data, FitOptions options, IProgress<FitProgress>? progress, CancellationToken cancellation)
    {
        if (line.GetValue(bootstrap) == 0 || line.GetValue(noRefits))
            line.Refuse([seed], "without a bootstrap. Leave it out.");
        var usual = new SpilloverOptions();
        var asked = new SpilloverOptions
        {
            Fit = options,
            Refits = !line.GetValue(noRefits),
            Bootstrap = line.GetValue(bootstrap),
            Seed = line.GetValue(seed) ?? usual.Seed,
            Horizon = line.GetValue(horizon) ?? usual.Horizon,
            Window = line.GetValue(window),
            Shock = line.GetValue(shock) ?? [],
            ShockDate = line.GetValue(shockDate),
            ResponseHorizon = line.GetValue(responseHorizon) ?? usual.ResponseHorizon,
        };
        Spillover study = model.Spillover(data, asked, progress, cancellation);
        FitDiagnostics? diagnostics = Diagnose(line, study.Fit);
        return new(study.ToDocument(diagnostics), () => study.ToJson(diagnostics)) { Fit = study.Fit, WriteSeries = study.WriteCsv };
    }
}
