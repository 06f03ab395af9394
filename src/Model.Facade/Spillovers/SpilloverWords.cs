using static Mgarch.Words;

namespace Mgarch;

/// <summary>What a study of spillover found, in plain words.</summary>
internal static class SpilloverWords
{
    public const string Forms = "A full BEKK or asymmetric BEKK of one term has them, and so have VARMA-GARCH margins.";

    private const double Level = 0.05;

    /// <summary>Above this many pairs, the sentences leave the p-values to the tables.</summary>
    private const int MostDetailed = 12;

    public static ValueArray<Decision> Of(Spillover study)
    {
        (string Step, string? Text)[] findings =
        [
            ("Mean", OfMean(study) + Imposed(study.Fit, ModelPart.Mean)),
            ("Variance", OfVariance(study)),
            ("Fitted form", OfForm(study)),
            ("Connectedness", study.Connectedness is { } whole ? OfSeries(study, whole) : null),
            ("Log variances", study.VolatilityConnectedness is { } ofVariances ? OfLogVariances(study, ofVariances) : null),
            ("Shock", study.Response is { } response ? OfResponse(study, response) : null),
        ];
        return [.. findings.Where(finding => finding.Text is not null).Select(finding => new Decision(finding.Step, finding.Text!))];
    }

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
            : Verdicts(tested, direction => direction.Mean!, "helps to predict");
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

    private static string OfVariance(Spillover study) => study.Directions.All(direction => direction.SpillsOver is null)
        ? $"No verdict can be given. {study.Directions[0].Score!.Caution}"
        : Verdicts([.. study.Directions], direction => direction.Score!, "spills over into")
            + " These are score tests of each variance alone, which assume nothing about the correlation.";

    /// <summary>What the form's own tests say, and how far they can be trusted; null where the form has none.</summary>
    private static string? OfForm(Spillover study)
    {
        SpilloverDirection[] tested = [.. study.Directions.Where(direction => direction.Variance is not null)];
        string imposed = Imposed(study.Fit, ModelPart.Variance);
        if (tested.Length == 0)
            return imposed.Length > 0 ? imposed.TrimStart() : null;

        SpilloverDirection[] rejected = [.. tested.Where(direction => direction.Variance!.BestOfForm.Rejects(Level))];
        string test = study.Options.Bootstrap > 0 ? "bootstrap" : study.Options.Refits ? "scaled likelihood ratio" : "Wald test";
        string found = rejected.Length == 0
            ? $"The form's own {test} rejects in no direction."
            : $"The form's own {test} rejects for {Findings.List(rejected.Select(Arrow))}.";
        return $"{found} {Trust(study.Rival, tested)}{imposed}";
    }

    private static string Trust(Rival? rival, SpilloverDirection[] tested)
    {
        if (rival is { FitsAsWell: true })
            return Invariant($"A model without any spillover fits as well or better: {rival.Description}, whose SBC is {rival.SbcLead:F1} ")
                + "lower. So the form's own tests cannot be trusted here.";
        string standing = rival is null ? "" : Invariant($"Its SBC is {-rival.SbcLead:F1} below that of the best CCC or DCC. ");
        return tested.FirstOrDefault(direction => direction.Variance!.BestOfForm.IsDoubtful) is { } doubted
            ? standing + doubted.Variance!.BestOfForm.Caution
            : standing + "Its tests hold only if the data follow this very form, so where they differ from the score tests, rely on those.";
    }

    /// <summary>A sentence for each series that sends, and one for the rest.</summary>
    private static string Verdicts(SpilloverDirection[] tested, Func<SpilloverDirection, HypothesisTest> test, string verb)
    {
        SpilloverDirection[] found = [.. tested.Where(direction => test(direction).Rejects(Level))];
        int missing = tested.Count(direction => test(direction).PValue is null);
        int rest = tested.Length - found.Length - missing;
        List<string> sentences =
            [.. found.GroupBy(direction => direction.From, Receiver).Select(sent => $"{sent.Key} {verb} {Words.List([.. sent])}.")];
        if (rest > 0)
            sentences.Add(found.Length == 0 ? "At the 5% level, no series is shown to affect another."
                : $"At the 5% level, no other {(rest == 1 ? "direction" : "pair")} shows an effect.");
        if (missing > 0)
            sentences.Add(Invariant($"{missing} of the tests could not be run."));
        if (found.Length > 0 && tested.Length > 2)
            sentences.Add(Invariant($"Of {tested.Length} tests, {Level * tested.Length:0.#} would reject by chance alone."));
        return string.Join(' ', sentences);

        string Receiver(SpilloverDirection direction) =>
            found.Length > MostDetailed ? direction.To : $"{direction.To} ({PValue(test(direction).PValue)})";
    }

    private static string Arrow(SpilloverDirection direction) => $"{direction.From} to {direction.To}";

    private static string OfSeries(Spillover study, Connectedness whole) =>
        Invariant($"Over {Words.Count(study.Options.Horizon, "date")}, {whole.Total:F1}% of a series' forecast error variance ")
        + $"comes from shocks to the others, those on the same date included.{Balance(study, whole, study.Rolling)}";

    private static string OfLogVariances(Spillover study, Connectedness whole) =>
        Invariant($"Among the fitted log variances the total connectedness is {whole.Total:F1}%.")
        + Balance(study, whole, study.RollingVolatility)
        + " Variances that only move together are connected too, so this is no test of spillover."
        + (study.Rival?.FitsAsWell == true ? " These variances have the fitted form's faults; DCC would give each series its own." : "");

    /// <summary>Who sends most, and the range over the rolling windows.</summary>
    private static string Balance(Spillover study, Connectedness whole, ValueArray<Connectedness> rolling)
    {
        var (net, names) = (whole.Net, study.Fit.Series);
        int sender = Enumerable.Range(0, net.Count).MaxBy(i => net[i]), receiver = Enumerable.Range(0, net.Count).MinBy(i => net[i]);
        string text = "";
        if (Math.Min(net[sender], -net[receiver]) >= 0.05)
            text += Invariant($" On balance {names[sender]} sends most ({net[sender]:F1} points), ")
                + Invariant($"and {names[receiver]} receives most ({-net[receiver]:F1}).");
        if (rolling.MinBy(each => each.Total) is { } low && rolling.MaxBy(each => each.Total) is { } high)
            text += Invariant($" In windows of {study.Options.Window} rows the total runs from {low.Total:F1}% (to {Row(low)}) ")
                + Invariant($"up to {high.Total:F1}% (to {Row(high)}).");
        return text;

        string Row(Connectedness window) => (study.Fit.Data.Dates.Count > 0 ? "" : "row ") + window.Through;
    }

    private static string OfResponse(Spillover study, VolatilityResponse response)
    {
        // A change below this share of a variance would be printed as 0%.
        const double Least = 0.005;
        ValueArray<double> Shares(Matrix change) => change.Diagonal.Map((own, i) => own / response.Covariance[i, i]);
        var shares = Shares(response.Changes[0]);
        int most = Enumerable.Range(0, shares.Count).MaxBy(i => Math.Abs(shares[i]));
        string shock =
            study.Options.Shock.Count > 0 ? "The given shock" : study.Options.ShockDate is null ? "The largest shock" : "The shock";
        string subject = $"{shock}, {Occasion(study, response)},";
        if (Math.Abs(shares[most]) <= Least)
        {
            bool isFeltLater = response.Changes.SelectMany(change => Shares(change)).Any(share => Math.Abs(share) > Least);
            return $"{subject} moves no {(isFeltLater ? "next " : "")}variance by more than half a percent of its level"
                + (isFeltLater ? ", and is felt only later." : ".");
        }

        double first = response.Changes[0][most, most];
        int halved = response.Changes.ToList().FindLastIndex(change => Math.Abs(change[most, most]) > Math.Abs(first) / 2) + 1;
        return $"{subject} moves the next variance of {study.Fit.Series[most]} most: "
            + Invariant($"{(first < 0 ? "down" : "up")} by {100 * Math.Abs(shares[most]):N0}% of its level. ")
            + (halved == response.Changes.Count
                ? $"More than half of that is left after {Words.Count(response.Changes.Count, "date")}."
                : $"Half of that is gone {Words.Count(halved, "date")} later.");
    }
}
