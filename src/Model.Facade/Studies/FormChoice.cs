using static Mgarch.TextTable;

namespace Mgarch;

/// <summary>A study's decisions about the covariance: whether it varies, and which form fits best.</summary>
internal sealed class FormChoice(StudyOptions options, int series, Action<string, string> decide)
{
    /// <summary>Each form with the least and the most series that it suits.</summary>
    private static readonly (Variance Form, int Least, int Most)[] Usual =
    [
        (Variance.Constant(), 1, int.MaxValue), (Variance.Garch(garch: 0), 1, 1), (Variance.Garch(), 1, 1),
        (Variance.Ccc(), 2, int.MaxValue), (Variance.Dcc(), 2, int.MaxValue), (Variance.ScalarBekk(), 2, 8),
        (Variance.DiagonalBekk(), 2, 6), (Variance.DiagonalVech(), 2, 4), (Variance.Bekk(), 2, 4), (Variance.Vech(), 2, 2),
    ];

    private bool IsGiven => options.Variances.Count > 0;

    /// <summary>The fitted forms, the best first. The residuals are those of the mean with a constant covariance.</summary>
    public ValueArray<Candidate> Rank(
        Mean mean, Panel data, FitDiagnostics residuals, IProgress<FitProgress>? progress, CancellationToken cancellation)
    {
        var forms = Forms(HasArch(residuals));
        Method? stepwise = forms.Count == 1 || data.Names.Count == 1 ? null : mean.IsSpatial ? Method.Gls : Method.TwoStep;
        FitOptions fitting = options.Fit with { Method = options.Fit.Method ?? stepwise };
        Require.That(forms.Count == 1 || fitting.Method != Method.Composite,
            "Composite likelihoods cannot be ranked. Give one form, or another method.");
        ValueArray<Candidate> ranked = [.. forms.Select(Try).OrderBy(c => c.Fit is null ? 2 : c.Fit.Converged ? 0 : 1)
            .ThenBy(c => c.Fit?.Sbc)];
        if (ranked[0] is not (var chosen, { } best, _))
            throw new MgarchException(ranked[0].Error!);
        decide("Covariance", ranked switch
        {
            [_, (var second, { Converged: true } next, _), ..] =>
                Invariant($"Of {ranked.Count} forms, {chosen} has the lowest SBC, {next.Sbc - best.Sbc:F1} below {second}."),
            [_, _, ..] => $"{chosen} is chosen; no other form was fitted to convergence.",
            _ => IsGiven ? $"As given: {chosen}." : $"The only form fitted is {chosen}.",
        });
        return ranked;

        Candidate Try(Variance form) =>
            new Model(mean, form, options.Distribution).TryFit(data, out Fit? fit, out Error? error, fitting, progress, cancellation)
                ? new(fit.Form.Covariance.Description, fit, null)
                : new(form.Template(series).Description, null, error);
    }

    private bool HasArch(FitDiagnostics residuals)
    {
        // Bonferroni's bound keeps the chance of a false alarm at 5% however many series there are.
        string[] affected = [.. residuals.Series.Where(s => s.ArchLm?.Rejects(0.05 / series) == true).Select(s => s.Name)];
        string finding = affected.Length > 0 ? $"an ARCH effect in {Verdicts.Some(affected, series)}" : "no ARCH effect";
        string p = PValue(residuals.Series.Min(s => s.ArchLm?.PValue));
        string evidence = series > 1 ? Invariant($"smallest {p}, against 0.05/{series}") : p;
        string consequence = IsGiven ? ""
            : affected.Length > 0 ? ", so time-varying covariances are fitted"
            : ", so the covariance is taken to be constant";
        decide("ARCH effects", $"The LM test finds {finding} ({evidence}){consequence}.");
        return affected.Length > 0;
    }

    /// <summary>A composite likelihood is never ranked against full ones, so where one is needed DCC stands alone.</summary>
    private ValueArray<Variance> Forms(bool hasArch) =>
        IsGiven ? options.Variances
        : options.Fit.Method == Method.Composite ? [Variance.Dcc()]
        : !hasArch ? [Variance.Constant()]
        : options.Fit.Method is null && series > Composite.MostSeriesInFull ? [Variance.Dcc()]
        : [.. Usual.Where(form => series >= form.Least && series <= form.Most).Select(form => form.Form)];
}
