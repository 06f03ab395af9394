namespace Mgarch.Core;

/// <summary>Recognises dates on which a model's seasonal terms do not mean what they should.</summary>
internal static class SeasonCheck
{
    public static IEnumerable<string> Warnings(MeanForm mean, Panel data)
    {
        var differences = data.Transforms.OfType<Difference>().Select(each => each.Period).Where(period => period > 1);
        int[] lags = [.. mean.Pattern.Seasonal.Union(differences)];
        bool hasHarmonics = data.FromCalendar.OfType<Harmonic>().Any(wave => mean.Regressors.Contains(wave.Name));
        var dates = lags.Length > 0 || hasHarmonics ? data.Untransformed().Dates : [];
        if (Calendar.Infer(dates, []) is not { } calendar)
            yield break;

        if (calendar.RowsInSession(dates) is not null)
        {
            if (hasHarmonics)
                yield return "The rows cover only a part of each day, and a forecast's dates run round the clock, "
                    + "where no data have fitted the harmonics. Use a seasonal lag to forecast such data.";
            yield break;
        }
        DateTime[] missing = [.. dates.Zip(dates.Skip(1), calendar.Skipped).OfType<DateTime>()];
        if (lags.Length > 0 && missing.Length > 0)
            yield return Invariant($"The dates have {missing.Length} {(missing.Length == 1 ? "gap" : "gaps")}, ")
                + Invariant($"the last at {Panel.Iso(missing[^1])}. The seasonal lag {lags[0]} counts rows, ")
                + "so across a gap it reaches the wrong date. Fill the gaps, or use harmonics, which read the dates.";
    }
}
