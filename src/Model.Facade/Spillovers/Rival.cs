namespace Mgarch;

/// <summary>
/// The best of the usual models without any spillover, beside a form that has some. A BEKK cannot keep a correlation steady
/// without its off-diagonal entries, so where such a model fits as well, their significance shows nothing.
/// </summary>
/// <param name="Description">The model.</param>
/// <param name="SbcLead">How far its SBC lies below that of the form with spillovers.</param>
internal sealed record Rival(string Description, double SbcLead)
{
    /// <summary>Beyond this a joint fit is slow, and two steps are taken. That can only flatter the form with spillovers.</summary>
    private const int MostSeriesJoint = 6;

    public bool FitsAsWell => SbcLead >= 0;

    /// <summary>Fits CCC and DCC, with GARCH and with GJR margins, to a fit's residuals. Null where none converges.</summary>
    public static Rival? Of(Fit fit, Runner runner)
    {
        string[] regressors = [.. fit.Form.Covariance.Regressors];
        Panel residuals = fit.Residuals with
        {
            Names = [.. fit.Series, .. regressors],
            Columns = [.. fit.Residuals.Columns, .. fit.Conditioning.Columns(fit.Form.Covariance.Regressors)],
        };
        var options = new FitOptions
        {
            Method = fit.Series.Count <= MostSeriesJoint ? Method.Joint : Method.TwoStep,
            StartUp = fit.Options.StartUp,
            SkipStandardErrors = true,
            Threads = 1,
        };
        Variance[] forms = [Variance.Ccc(), Variance.Dcc(), Variance.Ccc(Variance.Gjr()), Variance.Dcc(Variance.Gjr())];
        Fit?[] rivals = runner.Map("rivals", forms.Length, k =>
        {
            var model = new Model(Mean.Zero(), forms[k].WithRegressors(regressors), fit.Form.Distribution);
            return model.TryFit(residuals, out Fit? found, out _, options, progress: null, runner.Cancellation) ? found : null;
        });

        // Both have the same mean, so its parameters are not counted.
        int ofMean = fit.Parameters.Count(p => p is { Part: ModelPart.Mean, IsFixed: false }) + fit.Form.Mean.Centres;
        double? ownSbc = fit.Sbc - Criterion.Sbc(fit.Observations).Penalty * ofMean;
        return rivals.Where(rival => rival?.Converged == true).MinBy(rival => rival!.Sbc) is { } best
            ? new(best.Form.Covariance.Description, (ownSbc - best.Sbc)!.Value)
            : null;
    }
}
