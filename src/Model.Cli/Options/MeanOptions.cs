using System.CommandLine;

namespace Mgarch.Cli;

/// <summary>The options that choose the conditional mean.</summary>
/// <param name="usual">The command's own default, if it has one.</param>
internal sealed class MeanOptions(string? usual = null)
{
    /// <summary>The library's limit, checked here before a list of that length is made.</summary>
    private const int MostLags = 100;

    private readonly Option<MeanKind?> mean = Declare.Choice(
        "--mean",
        $"The conditional mean: {Names(MeanTakes.None)}. Default: {usual ?? "constant; analyze chooses"}.",
        Array.ConvertAll(MeanKind.All, kind => (kind.Name, kind)),
        placeholder: "MEAN");
    private readonly Option<int?> lags = Declare.Count("--lags", "P", 0, "Lags of the series in the mean. Default: 1.");
    private readonly Option<int?> ma = Declare.Count("--ma", "Q", 0, "Lags of the residuals in arma, star and gstar. Default: 0.");
    private readonly SeasonOptions seasons = new();
    private readonly Option<int[]?> spatialLags =
        Declare.Counts("--spatial-lags", "1,1", "The spatial order of each time lag in star and gstar. Default: 1 for each.");
    private readonly WeightOptions weights = new();
    private readonly Option<string[]?> regressors =
        Declare.Names("--regressors", "Columns to add to every equation. They are transformed as the series are. X(-1) is X one date ago.");
    private readonly Option<string[]?> ownRegressors =
        Declare.Names("--own-regressors", "Regressors with a column for each series, and * for its name: 'rain_*' is rain_DUB for DUB.");
    private readonly Option<bool> noIntercept = Declare.Flag("--no-intercept", "No intercept; for star and gstar, no centring.");

    public Option<Premium?> InMean { get; } = Declare.Choice<Premium?>(
        "--in-mean", "Add λ times each series' own variance, or standard deviation, to its mean.",
        [("variance", Premium.Variance), ("sd", Premium.Deviation)]);

    public IEnumerable<Option> All => Table.Select(entry => entry.Option);

    /// <summary>Each option, and what a mean must take for it to apply.</summary>
    private (Option Option, MeanTakes Needs)[] Table =>
    [
        (mean, MeanTakes.None), (lags, MeanTakes.Lags), (seasons.Lags, MeanTakes.Lags), (ma, MeanTakes.MovingAverage),
        (spatialLags, MeanTakes.Space), .. weights.All.Select(option => (option, MeanTakes.Space)),
        (seasons.Harmonics, MeanTakes.None), (seasons.Period, MeanTakes.None), (regressors, MeanTakes.None),
        (ownRegressors, MeanTakes.None), (noIntercept, MeanTakes.Intercept), (InMean, MeanTakes.None),
    ];

    public string[] Regressors(ParseResult line) => line.GetValue(regressors) ?? [];

    public string[] OwnRegressors(ParseResult line) => line.GetValue(ownRegressors) ?? [];

    public string[] Inputs(ParseResult line) => weights.Inputs(line);

    /// <summary>The mean asked for. An option that would have no effect on it is an error.</summary>
    public Mean Choose(ParseResult line, Terminal terminal, Panel data)
    {
        var kind = line.GetValue(mean) ?? Array.Find(MeanKind.All, each => each.Name == usual) ?? MeanKind.Default;
        Mean linear = Completed(kind.Create(Terms(line, terminal, kind)), line, data);
        return line.GetValue(InMean) is { } premium ? linear.WithPremium(premium) : linear;
    }

    /// <summary>A study's mean. Its order is left to the study unless an option fixes it.</summary>
    public StudyOptions AddTo(StudyOptions study, ParseResult line, Terminal terminal, Panel data)
    {
        var kind = line.GetValue(mean) ?? MeanKind.ForStudy(spatial: weights.All.Append(spatialLags).Any(line.Has), line.Has(ma));
        var terms = Terms(line, terminal, kind);
        var locations = weights.ToCompare(line);
        study = study with
        {
            Weights = locations.Count == 0 && HighestOrder(kind, terms.SpatialLags) > 0 ? terms.Weights : null,
            Locations = locations,
            FindsSeasons = line.GetValue(seasons.Harmonics) != 0,
        };
        return !kind.Takes.HasFlag(MeanTakes.Lags) || new Option[] { lags, ma, spatialLags }.Any(line.Has)
            ? study with { Mean = Completed(kind.Create(terms), line, data) }
            : study with { MeanOfOrder = OfOrder };

        Mean OfOrder(int count) => Completed(
            (count == 0 ? MeanKind.Default : kind).Create(terms with { Lags = count, SpatialLags = [.. Enumerable.Repeat(1, count)] }),
            line, data);
    }

    private Mean Completed(Mean bare, ParseResult line, Panel data) =>
        seasons.AddTo(bare.WithRegressors(Regressors(line)).WithOwnRegressors(OwnRegressors(line)), line, data);

    private MeanTerms Terms(ParseResult line, Terminal terminal, MeanKind kind)
    {
        foreach (var (option, needs) in Table.Where(entry => !kind.Takes.HasFlag(entry.Needs)))
            line.Refuse([option], $"to the {kind.Name} mean. Leave it out, or set --mean to {Names(needs)}.");
        int[] orders = kind.Takes.HasFlag(MeanTakes.Space) ? SpatialLags(line, kind) : [];
        int shocks = line.GetValue(ma) ?? 0;
        if (shocks > MostLags)
            throw new UsageException($"ma is {shocks}; it must be from 0 to {MostLags}.");
        Weights spatial = weights.Choose(line, terminal, HighestOrder(kind, orders));
        return new(!line.GetValue(noIntercept), line.GetValue(lags) ?? 1, shocks, orders, spatial);
    }

    /// <summary>Without ordinary lags, the seasonal ones and the moving average have the spatial order 1.</summary>
    private static int HighestOrder(MeanKind kind, int[] orders) =>
        kind.Takes.HasFlag(MeanTakes.Space) ? orders.DefaultIfEmpty(1).Max() : 0;

    private static string Names(MeanTakes needs) =>
        Given.Alternatives(MeanKind.All.Where(kind => kind.Takes.HasFlag(needs)).Select(kind => kind.Name));

    private int[] SpatialLags(ParseResult line, MeanKind kind) => (line.GetValue(lags), line.GetValue(spatialLags)) switch
    {
        ({ } count, _) when count > MostLags || (count == 0 && !line.Has(seasons.Lags) && line.GetValue(ma) is (null or 0)) =>
            throw new UsageException($"--lags is {count}; for {kind.Name} it must be from 1 to {MostLags}."),
        (var count, null or []) => [.. Enumerable.Repeat(1, count ?? 1)],
        ({ } count, var orders) when count != orders.Length => throw new UsageException(
            $"--lags is {count}, and --spatial-lags lists {orders.Length}. Give one spatial order for each time lag, or leave out --lags."),
        (_, var orders) => orders,
    };
}
