namespace Mgarch.Core;

/// <summary>Extends the verdicts on the typed values to the box that they stand for.</summary>
internal static class RoundingAuditor
{
    /// <param name="model">The typed model.</param>
    /// <param name="precision">The digits that it is printed with.</param>
    /// <param name="typed">The verdicts on the typed values.</param>
    /// <param name="cancellation">Ends the search.</param>
    public static RoundingCheck Check(ModelWithState model, PrintedPrecision precision, Audit typed, CancellationToken cancellation)
    {
        var asTyped = new RoundingCheck
        {
            Precision = precision.Rule,
            Stationary = typed.IsStationary ? Throughout.Holds : Throughout.Fails,
            PositiveDefinite = typed.PositiveDefinite?.Verdict switch
            {
                null => null,
                Verdict.Guaranteed => Throughout.Holds,
                Verdict.Refuted => Throughout.Fails,
                _ => Throughout.Undecided,
            },
        };
        if (precision.IsExact)
            return asTyped;

        var box = new RoundingBox(model, precision.Units, cancellation);
        ModelWithState? notStationary = box.NearestMiss(Guarantee.Stationarity);
        ModelWithState? notDefinite = box.NearestMiss(Guarantee.PositiveDefiniteness);
        bool mayHideValid = !box.IsValidAsPrinted && notStationary is null && notDefinite is null;
        var valid = mayHideValid ? box.FindValid()?.Parameters : null;
        var columns = model.Columns;
        return asTyped with
        {
            Parameters = model.Parameters.Map((p, k) =>
                new PrintedParameter(p.Symbol.Name(columns), p.Value, precision.Units[k], valid?[k].Value)),
            Stationary = box.HoldsThroughout(Guarantee.Stationarity) ? Throughout.Holds
                : notStationary is not null ? Throughout.Fails
                : Throughout.Undecided,
            PositiveDefinite = asTyped.PositiveDefinite switch
            {
                null => null,
                Throughout.Holds when box.HoldsThroughout(Guarantee.PositiveDefiniteness) => Throughout.Holds,
                Throughout.Fails when IsRefuted(notDefinite, cancellation) => Throughout.Fails,
                _ => Throughout.Undecided,
            },
        };
    }

    /// <summary>What a reader must know before any verdict against the typed values.</summary>
    public static IEnumerable<Finding> Findings(RoundingCheck check, Audit typed)
    {
        if (check.HidesValidModel)
        {
            yield return new("rounding",
                $"A valid model rounds to the printed one: within a unit of the last digits ({check.Precision}) lie values that meet every "
                + "condition. What fails in the typed values may be rounding alone, and is no fault of the paper.");
        }
        else if (typed.PositiveDefinite?.Verdict == Verdict.Refuted && check.PositiveDefinite == Throughout.Undecided)
        {
            yield return new("rounding",
                $"The printed digits ({check.Precision}) are too few to tell whether the refutation is due to rounding.");
        }
    }

    /// <summary>The conditions are only sufficient, so the model that comes nearest to them must be refuted by shocks too.</summary>
    private static bool IsRefuted(ModelWithState? nearest, CancellationToken cancellation) =>
        nearest?.Covariance is { } form && new Refuter(form, cancellation).Find(largest: 1e12) is not null;
}
