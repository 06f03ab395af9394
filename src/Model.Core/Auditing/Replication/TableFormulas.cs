namespace Mgarch.Core;

/// <summary>The ways in which programs compute the figures that papers print.</summary>
internal static class TableFormulas
{
    /// <summary>
    /// A criterion is −2ℓ + k · penalty. Some programs divide it by T, and they differ on whether k counts targeted moments and centres.
    /// </summary>
    /// <param name="name">Which criterion.</param>
    /// <param name="model">The model.</param>
    /// <param name="logLikelihood">ℓ.</param>
    /// <param name="observations">T, if it is known.</param>
    public static IEnumerable<ComputedFigure> OfCriterion(string name, ModelWithState model, ComputedFigure logLikelihood,
        double? observations)
    {
        Criterion? criterion = name switch
        {
            PrintedTable.Aic => Criterion.Aic,
            PrintedTable.Sbc => observations is { } t ? Criterion.Sbc(t) : null,
            _ => observations is { } t ? Criterion.Hqc(t) : null,
        };
        if (criterion is null || model.Covariance is null)
            yield break;
        int all = Reading.FormOf(model).ParameterCount - model.FixedNames.Count;
        int printed = model.Parameters.Count - model.FixedNames.Count;
        foreach (int k in new[] { all, printed, model.Parameters.Count(parameter => parameter.Value != 0) }.Distinct())
        {
            string? count = k == all ? null : Invariant($"for {k} parameters");
            var total = new ComputedFigure(criterion.Value.ValueAt(logLikelihood.Value, k), 2 * logLikelihood.Tolerance, count);
            yield return total;
            if (observations is { } dates)
                yield return new(total.Value / dates, total.Tolerance / dates, $"per observation {count}".TrimEnd());
        }
    }

    /// <summary>The first candidate that has the figure's digits, or else the first within its tolerance, or else the nearest.</summary>
    public static ReportedFigure Check(PrintedEntry entry, IEnumerable<ComputedFigure> candidates)
    {
        double printed = entry.Number.Value;
        bool MatchesDigits(ComputedFigure candidate) => PrintedNumber.IsWithin(candidate.Value - printed, entry.Unit);
        bool Agrees(ComputedFigure candidate) => PrintedNumber.IsWithin(candidate.Value - printed, entry.Unit + candidate.Tolerance);
        ComputedFigure[] finite = [.. candidates.Where(candidate => double.IsFinite(candidate.Value))];

        // Among candidates that are about as far, the usual one is shown.
        double Distance(ComputedFigure candidate) => Math.Abs(candidate.Value - printed) * (candidate.Note is null ? 1 : 10);
        ComputedFigure? chosen = Array.Find(finite, MatchesDigits) ?? Array.Find(finite, Agrees) ?? finite.MinBy(Distance);
        if (chosen is null)
            return new(entry.Kind, entry.Name, printed, null, null);
        return new(entry.Kind, entry.Name, printed, chosen.Value, Agrees(chosen), chosen.Note)
        {
            MatchesDigits = MatchesDigits(chosen),
            OmitsConstant = chosen.OmitsConstant,
        };
    }

    /// <summary>Two notes as one; either may be null.</summary>
    public static string? Join(string? first, string? second) => first is null || second is null ? first ?? second : $"{first}, {second}";
}

/// <summary>One way to compute a printed figure.</summary>
/// <param name="Value">What it gives.</param>
/// <param name="Tolerance">How far numerical error, or the rounding of its own inputs, could move that.</param>
/// <param name="Note">The way, unless it is the usual one.</param>
internal sealed record ComputedFigure(double Value, double Tolerance = 0, string? Note = null)
{
    /// <inheritdoc cref="ReportedFigure.OmitsConstant"/>
    public bool OmitsConstant { get; init; }
}
