using static Mgarch.Words;

namespace Mgarch;

/// <summary>A study's decisions about the covariance: whether it varies, and which form fits best.</summary>
internal sealed class FormChoice(StudyOptions options, Contest contest, int series, Action<string, string> decide)
{
    /// <summary>So many of the usual forms, from the first, take next to no time.</summary>
    private const int Quick = 6, QuickWithoutDcc = 4;

    /// <summary>Each form with the least and the most series that it suits, and its asymmetric kind if it has one.</summary>
    private static readonly (Variance Form, int Least, int Most, Variance? Asymmetric)[] Usual =
    [
        (Variance.Constant(), 1, int.MaxValue, null),
        (Variance.Garch(garch: 0), 1, 1, Variance.Gjr(garch: 0)),
        (Variance.Garch(), 1, 1, Variance.Gjr()),
        (Variance.Ccc(), 2, int.MaxValue, Variance.Ccc(Variance.Gjr())),
        (Variance.Dcc(), 2, int.MaxValue, Variance.Dcc(Variance.Gjr())),
        (Variance.ScalarBekk(), 2, 8, null),
        (Variance.DiagonalBekk(), 2, 6, Variance.DiagonalAsymmetricBekk()),
        (Variance.DiagonalVech(), 2, 4, null),
        (Variance.Bekk(), 2, 4, Variance.AsymmetricBekk()),
        (Variance.Vech(), 2, 2, null),
    ];

    private static Variance Constant => Usual[0].Form;

    private static Variance Garch => Usual[2].Form;

    private static Variance Ccc => Usual[3].Form;

    private static Variance Dcc => Usual[4].Form;

    private bool IsGiven => options.Variances.Count > 0;

    /// <summary>A constant variance and GARCH(1,1) for one series, and CCC and DCC for several.</summary>
    public static Variance[] Simplest(int series) => series == 1 ? [Constant, Garch] : [Ccc, Dcc];

    /// <summary>The asymmetric forms to try after this one: its own kind, and GJR(1,1), under DCC for several series.</summary>
    public static IEnumerable<Variance> AsymmetricAfter(Variance form, bool hasMargins, int series) =>
        Usual.Where(each => each.Form == form || (each.Form == (series > 1 ? Dcc : Garch) && !hasMargins))
            .Select(each => each.Asymmetric).OfType<Variance>();

    /// <summary>Fits and ranks the forms. The residuals are those of the mean with a constant covariance.</summary>
    public void Rank(FitDiagnostics residuals)
    {
        var forms = Forms(MayHaveArch(residuals));
        Require.That(forms.Count == 1 || options.Fit.Method != Method.Composite,
            "Composite likelihoods cannot be ranked. Give one form, or another method.");
        foreach (Variance form in forms)
            contest.Try(form, options.Distribution, isAmongOthers: forms.Count > 1);

        // The slower forms are worth their time once a quick one has beaten the constant covariance.
        bool varies = contest.Ranked[0].Fit?.Form.Covariance.Memory > 0;
        foreach (Variance form in varies && series <= Composite.MostSeriesInFull ? Forms(hasArch: true).Except(forms) : [])
            contest.Try(form, options.Distribution, isAmongOthers: true);

        var ranked = contest.Ranked;
        if (ranked[0] is not (var chosen, { } best, _))
            throw new MgarchException(ranked[0].Error!);
        decide("Covariance", ranked switch
        {
            [_, (var second, { Converged: true } next, _), ..] =>
                Invariant($"Of {ranked.Count} forms, {chosen} has the lowest SBC, {next.Sbc - best.Sbc:F1} below {second}."),
            [_, _, ..] => $"{chosen} is chosen; no other form was fitted to convergence.",
            _ => IsGiven ? $"As given: {chosen}." : $"The only form fitted is {chosen}.",
        });
    }

    private bool MayHaveArch(FitDiagnostics residuals)
    {
        const string Step = "ARCH effects";
        string[] affected = [.. Verdicts.Rejecting(residuals, s => s.ArchLm).Select(s => s.Name)];
        string[] untested = [.. residuals.Series.Where(s => s.ArchLm is null).Select(s => s.Name)];
        if (affected.Length == 0 && untested.Length > 0)
        {
            decide(Step, $"The LM test cannot be run on {Verdicts.Some(untested, series)}, and a warning says why."
                + (IsGiven ? "" : " So SBC alone decides whether the covariance varies."));
            return true;
        }
        string finding =
            affected.Length > 0 ? $"finds an ARCH effect in {Verdicts.Some(affected, series)}" : "does not show an ARCH effect";
        string p = PValue(residuals.Series.Min(s => s.ArchLm?.PValue));
        string evidence = series > 1 ? Invariant($"smallest {p}, against 0.05/{series}") : p;
        string consequence = IsGiven ? ""
            : affected.Length > 0 ? ", so time-varying covariances are fitted"
            : options.Rules == StudyRules.Papers ? ", so the covariance is taken to be constant"
            : ". One outlier can hide such an effect, so time-varying forms are fitted all the same";
        decide(Step, $"The LM test {finding} ({evidence}){consequence}.");
        return affected.Length > 0;
    }

    /// <summary>A composite likelihood is never ranked against full ones, so where one is needed DCC stands alone.</summary>
    private ValueArray<Variance> Forms(bool hasArch) =>
        IsGiven ? options.Variances
        : options.Fit.Method == Method.Composite ? [Dcc]
        : !hasArch && options.Rules == StudyRules.Papers ? [Constant]
        : !hasArch ? [.. Suited(Usual[..(series > Composite.MostSeriesInFull ? QuickWithoutDcc : Quick)])]
        : options.Fit.Method is null && series > Composite.MostSeriesInFull ? [Dcc]
        : [.. Suited(Usual)];

    private IEnumerable<Variance> Suited((Variance Form, int Least, int Most, Variance? Asymmetric)[] forms) =>
        forms.Where(form => series >= form.Least && series <= form.Most).Select(form => form.Form);
}
