using Optional;

namespace Mgarch.Core;

/// <summary>One attempt to reproduce a paper: its typed values under one set of conventions, compared with two refits.</summary>
internal sealed class Attempt
{
    public Attempt(Reading reading, Estimate local, Estimate? searched = null)
    {
        Reading = reading;
        Local = new(reading, local);

        // Where the covariance collapses the likelihood has no maximum, and so no rival to the paper's.
        bool isRival = searched is { Status: not FitStatus.Unbounded } && searched.LogLikelihood > local.LogLikelihood;
        Best = isRival ? new(reading, searched!) : Local;
        IsSearched = searched is not null;
    }

    public Reading Reading { get; }

    /// <summary>The end of an ascent from the typed values.</summary>
    public Refit Local { get; }

    /// <summary>The higher of that and of the full search, if there has been one.</summary>
    public Refit Best { get; }

    /// <summary>Whether the full search has been run. Until then a maximum may be only a local one.</summary>
    public bool IsSearched { get; }

    /// <summary>Whether the typed values are the maximum. For a stepwise estimator, only values near its estimates count as that.</summary>
    public Standing Standing => MatchesBestRefit ? Standing.Maximum
        : MatchesNearestRefit ? Standing.LocalMaximum
        : Standing.NotAMaximum;

    public bool IsStepwise => Reading.Conventions.Method != Method.Joint;

    /// <summary>ℓ at the typed values, less that of the best refit.</summary>
    public double Lead => Reading.LogLikelihood - Best.LogLikelihood;

    /// <summary>Whether the typed values beat the best refit and are not its estimates, so that the refit cannot judge them.</summary>
    public bool IsAboveRefit => IsStepwise
        ? Lead > 0 && Standing != Standing.Maximum
        : Lead > Refit.Negligible && !Best.IsWithinDigits;

    /// <summary>The refit that stands for the paper's own unrounded estimates.</summary>
    public Refit Nearest => Best.IsWithinDigits ? Best : Local;

    /// <summary>The typed values may be a rounding of either refit.</summary>
    private bool MatchesBestRefit => Local.ShowsTypedValuesMatch(Best) || Best.ShowsTypedValuesMatch(Best);

    /// <summary>Whether the ascent from the typed values gains nothing that their rounding does not explain.</summary>
    private bool MatchesNearestRefit => Local.ShowsTypedValuesMatch(Local);

    /// <summary>What the paper prints beside its estimates, computed again.</summary>
    public Recomputation Table => field ??= Recomputation.Run(this);

    /// <summary>The attempt with both refits.</summary>
    public static Option<Attempt, Error> InFull(Reading reading, Runner runner) =>
        Ascend(reading, runner).FlatMap(attempt => attempt.Searched(runner));

    /// <summary>The attempt with an ascent alone. It is without constraints if the values are a maximum only then.</summary>
    public static Option<Attempt, Error> Ascend(Reading reading, Runner runner) =>
        Refit.Ascend(reading, runner).Map(local => new Attempt(reading, local)).Map(attempt => attempt.Unconstrained(runner) ?? attempt);

    public Option<Attempt, Error> Searched(Runner runner) => IsSearched
        ? Result.Ok(this)
        : Refit.Search(Reading, runner).Map(searched => new Attempt(Reading, Local.Estimate, searched));

    /// <summary>
    /// The attempt without constraints, if the typed values are a maximum only then; otherwise null. It is tried in two cases. An ascent
    /// that ends below its start shows that a constraint excludes the start, as EGARCH's invertibility may. And typed values that break a
    /// condition may really break it, even if a valid model rounds to them.
    /// </summary>
    private Attempt? Unconstrained(Runner runner)
    {
        bool isExcluded = Lead > Tolerances.LogLikelihood;
        bool mayBeInvalid = Reading.Paper.Valid is not null && Standing != Standing.Maximum;
        if (Reading.Options.Unconstrained || Local.IsWithinDigits || !(isExcluded || mayBeInvalid))
            return null;
        Reading free = Reading.With(Reading.Conventions with { Unconstrained = true });
        if (Refit.Ascend(free, runner).OrNull() is not { } local || local.LogLikelihood <= Local.LogLikelihood + Tolerances.LogLikelihood)
            return null;
        var attempt = new Attempt(free, local);
        return attempt.Standing == Standing.Maximum ? attempt : null;
    }
}
