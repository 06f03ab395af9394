namespace Mgarch;

/// <summary>The tables of one connectedness: of the series, or of their log variances.</summary>
/// <param name="study">The study.</param>
/// <param name="whole">The connectedness over the whole sample.</param>
/// <param name="subject">What follows the word "connectedness" in a title, with its leading space; nothing for the series.</param>
internal sealed class ConnectednessTables(Spillover study, Connectedness whole, string subject)
{
    /// <summary>A wider table would not fit a page, so only the margins of the shares are shown.</summary>
    private const int MostColumns = 12;

    private readonly ValueArray<string> names = study.Fit.Series;

    public static IEnumerable<ResultTable> OfSeries(Spillover study) => Of(study, study.Connectedness, "");

    public static IEnumerable<ResultTable> OfVariances(Spillover study) =>
        Of(study, study.VolatilityConnectedness, " of the log variances");

    private static IEnumerable<ResultTable> Of(Spillover study, Connectedness? whole, string subject) =>
        whole is null ? [] : new ConnectednessTables(study, whole, subject).All();

    private static Cell[] Row(string name, ValueArray<double> figures) => [name, .. figures.Select(figure => Cell.Fixed(figure))];

    /// <summary>Of two series, the net pairwise figure is the net one that the shares have already.</summary>
    private IEnumerable<ResultTable> All() => names.Count is > 2 and <= MostColumns ? [Shares(), NetPairwise()] : [Shares()];

    private ResultTable Shares()
    {
        var (to, from, net) = (whole.To, whole.From, whole.Net);
        string dates = Words.Count(study.Options.Horizon, "date");
        string title = Invariant($"Connectedness{subject} over {dates}, in percent: the total is {whole.Total:F2}");
        if (names.Count > MostColumns)
            return new(title, ["Series", "Own", "To others", "From others", "Net"],
                names.Select((name, i) => Row(name, [whole.Table[i, i], to[i], from[i], net[i]])));
        return new(title, ["Series", .. names, "From others"],
            [
                .. names.Select((name, i) => Row(name, [.. whole.Table.Row(i), from[i]])),
                [.. Row("To others", to), Cell.Blank],
                [.. Row("Net", net), Cell.Blank],
            ],
            "Each row divides one series' forecast error variance among the shocks to the columns' series (Diebold and Yilmaz, 2012).");
    }

    private ResultTable NetPairwise()
    {
        Matrix net = whole.NetPairwise;
        return new($"Net pairwise connectedness{subject}, in points", ["Series", .. names],
            names.Select((name, i) => Row(name, net.Row(i))),
            "What the row's series receives from the column's, less what it sends there. A positive column is a net sender.");
    }
}
