using static Mgarch.TextTable;

namespace Mgarch;

/// <summary>What a study of spillover found, in plain words.</summary>
internal static class SpilloverWords
{
    public const string Forms = "The tests are for a full BEKK or asymmetric BEKK of one term, and for VARMA-GARCH margins.";

    private const double Level = 0.05;

    /// <summary>Above this many pairs, the sentences leave the p-values to the tables.</summary>
    private const int MostDetailed = 12;

    public static ValueArray<Decision> Of(Spillover study) =>
    [
        new("Mean", OfMean(study) + Imposed(study.Fit, ModelPart.Mean)),
        new("Variance", OfVariance(study) + Imposed(study.Fit, ModelPart.Variance)),
        .. study.Connectedness is { } whole ? [new("Connectedness", OfConnectedness(study, whole))] : Array.Empty<Decision>(),
        .. study.Response is { } response ? [new("Shock", OfResponse(study, response))] : Array.Empty<Decision>(),
    ];

    /// <summary>The name of the test that the verdicts on the variance rest on.</summary>
    public static string PreferredTest(SpilloverOptions options) =>
        options.Bootstrap > 0 ? Invariant($"the scaled likelihood ratio with {options.Bootstrap} bootstrap replications")
        : options.Refits ? "the likelihood ratio scaled for heavy tails"
        : "the Wald test";

    public static string Occasion(Spillover study, VolatilityResponse response) =>
        response.Date is null ? "on the date after the sample" : $"{(study.Fit.Data.Dates.Count > 0 ? "on" : "at row")} {response.Date}";

    /// <summary>What is known of the Wald test's size, to follow its name.</summary>
    public static string Leniency(Spillover study) =>
        study.Fit.Form.Covariance.Search.SquaresItsCoefficients ? ", which rejects too often" : "";

    private static string OfMean(Spillover study)
    {
        SpilloverDirection[] tested = [.. study.Directions.Where(direction => direction.Mean is not null)];
        if (tested.Length == 0)
            return $"The {study.Fit.Form.Mean.Description} has no free coefficient of one series on another to test. Use a VAR or GSTAR.";
        return study.Fit.Form.Mean.SpatialWeights.Count > 0
            ? OfNeighbours(tested)
            : Verdicts(tested, direction => direction.Mean!, "helps to predict", _ => "");
    }

    /// <summary>A coefficient of one series on another that is fixed away from zero is an effect that no test sees.</summary>
    private static string Imposed(Fit fit, ModelPart part)
    {
        var (mean, form, _) = fit.Form;
        string imposed = Findings.List(
            from pair in mean.Parameters.Concat(form.Reported.Parameters).Zip(fit.Parameters)
            where pair.Second is { IsFixed: true, Estimate: not 0 } && pair.Second.Part == part
            let symbol = pair.First.Symbol
            where part == ModelPart.Mean
                ? mean.SpatialWeights.Count > 0 && symbol.Stem is ['p', .., not '0'] || IsCross(symbol)
                : IsCross(symbol) && (form as ISpillsOver)?.ChannelOf(symbol) is not null
            select Invariant($"{pair.Second.Name} = {pair.Second.Estimate}"));
        return imposed.Length == 0 ? "" : $" An effect is imposed, and left out of the tests, by {imposed}.";

        bool IsCross(Symbol symbol) => symbol.Series is [var i, var j] && i != j && j < mean.Dimension;
    }

    private static string OfNeighbours(SpilloverDirection[] tested)
    {
        var locations = tested.GroupBy(direction => direction.To)
            .ToLookup(senders => senders.Any(direction => direction.Mean!.Rejects(Level)), senders => senders.Key);
        return (locations[true].Any() ? $"The neighbours help to predict {Findings.List(locations[true])}. " : "")
            + (locations[false].Any() ? $"At the 5% level, they are not shown to predict {Findings.List(locations[false])}. " : "")
            + "A location's neighbours share its spatial coefficients, so each test is of them together.";
    }

    private static string OfVariance(Spillover study)
    {
        SpilloverDirection[] tested = [.. study.Directions.Where(direction => direction.Variance is not null)];
        if (tested.Length == 0)
            return $"No spillover is tested in this form, or with these restrictions. {Forms}";
        string[] disputed =
            [.. tested.Where(each => IsShown(each.Variance!.Wald) && !each.Variance.Preferred.Rejects(Level)).Select(Arrow)];
        return Verdicts(tested, direction => direction.Variance!.Preferred, "spills over into", Through)
            + $" The test is {PreferredTest(study.Options)}{(study.Options.Refits ? "" : Leniency(study))}."
            + (disputed.Length > 0 ? $" The Wald test would add {Findings.List(disputed)}, but is less reliable." : "");

        static string Through(SpilloverDirection direction) =>
            (IsShown(direction.Shocks?.Preferred), IsShown(direction.Volatility?.Preferred)) switch
            {
                (true, true) => "through its shocks and its volatility, ",
                (true, _) => "through its shocks, ",
                (_, true) => "through its volatility, ",
                _ => "",
            };
    }

    /// <summary>A sentence for each series that sends, and one for the rest.</summary>
    private static string Verdicts(
        SpilloverDirection[] tested, Func<SpilloverDirection, HypothesisTest> test, string verb, Func<SpilloverDirection, string> how)
    {
        SpilloverDirection[] found = [.. tested.Where(direction => IsShown(test(direction)))];
        SpilloverDirection[] doubted = [.. tested.Where(direction => test(direction).Rejects(Level)).Except(found)];
        int missing = tested.Count(direction => test(direction).PValue is null);
        int rest = tested.Length - found.Length - doubted.Length - missing;
        List<string> sentences =
            [.. found.GroupBy(direction => direction.From, Receiver).Select(sent => $"{sent.Key} {verb} {Report.Words.List([.. sent])}.")];
        if (doubted.Length > 0)
            sentences.Add($"No verdict can be given on {Findings.List(doubted.Select(Doubted))}. {test(doubted[0]).Caution}");
        if (rest > 0)
            sentences.Add(found.Length + doubted.Length == 0 ? "At the 5% level, no series is shown to affect another."
                : $"At the 5% level, no other {(rest == 1 ? "direction" : "pair")} shows an effect.");
        if (missing > 0)
            sentences.Add(Invariant($"{missing} of the tests could not be run."));
        if (found.Length > 0 && tested.Length >= MostDetailed)
            sentences.Add(Invariant($"Of {tested.Length} tests, {Level * tested.Length:0.#} would reject by chance alone."));
        return string.Join(' ', sentences);

        string Doubted(SpilloverDirection direction) => $"{Arrow(direction)} ({PValue(test(direction).PValue)})";

        string Receiver(SpilloverDirection direction) =>
            found.Length > MostDetailed ? direction.To : $"{direction.To} ({how(direction)}{PValue(test(direction).PValue)})";
    }

    private static bool IsShown(HypothesisTest? test) => test is { IsDoubtful: false } && test.Rejects(Level);

    private static string Arrow(SpilloverDirection direction) => $"{direction.From} to {direction.To}";

    private static string OfConnectedness(Spillover study, Connectedness whole)
    {
        var (net, names) = (whole.Net, study.Fit.Series);
        int sender = Enumerable.Range(0, net.Count).MaxBy(i => net[i]), receiver = Enumerable.Range(0, net.Count).MinBy(i => net[i]);
        string text = Invariant(
            $"Over {Report.Words.Count(study.Options.Horizon, "date")}, {whole.Total:F1}% of a series' forecast error variance comes from ")
            + "shocks to the others, those on the same date included.";
        if (net[sender] >= 0.05)
            text += Invariant($" On balance {names[sender]} sends most ({net[sender]:F1} points), ")
                + Invariant($"and {names[receiver]} receives most ({-net[receiver]:F1}).");
        if (study.Rolling.MinBy(each => each.Total) is { } low && study.Rolling.MaxBy(each => each.Total) is { } high)
            text += Invariant($" In windows of {study.Options.Window} rows the total runs from {low.Total:F1}% (to {Row(low)}) ")
                + Invariant($"up to {high.Total:F1}% (to {Row(high)}).");
        return text;

        string Row(Connectedness window) => (study.Fit.Data.Dates.Count > 0 ? "" : "row ") + window.Through;
    }

    private static string OfResponse(Spillover study, VolatilityResponse response)
    {
        var shares = response.Changes[0].Diagonal.Map((change, i) => change / response.Covariance[i, i]);
        int most = Enumerable.Range(0, shares.Count).MaxBy(i => Math.Abs(shares[i]));
        double first = response.Changes[0][most, most];
        int halved = response.Changes.ToList().FindLastIndex(change => Math.Abs(change[most, most]) > Math.Abs(first) / 2) + 1;
        string shock =
            study.Options.Shock.Count > 0 ? "The given shock" : study.Options.ShockDate is null ? "The largest shock" : "The shock";
        return $"{shock}, {Occasion(study, response)}, moves the next variance of {study.Fit.Series[most]} most: "
            + Invariant($"{(first < 0 ? "down" : "up")} by {100 * Math.Abs(shares[most]):N0}% of its level. ")
            + (halved == response.Changes.Count
                ? $"More than half of that is left after {Report.Words.Count(response.Changes.Count, "date")}."
                : $"Half of that is gone {Report.Words.Count(halved, "date")} later.");
    }
}
