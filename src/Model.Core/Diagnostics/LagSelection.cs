using Mgarch.Core;
using Optional;

namespace Mgarch;

/// <summary>The information criteria of one order of a mean, fitted by least squares on a sample that all orders share.</summary>
/// <param name="Lags">The order.</param>
/// <param name="Aic">log|Σ| + 2r/T, for r parameters and the maximum-likelihood residual covariance Σ.</param>
/// <param name="Aicc">log|Σ| + 2r/(T − r/N).</param>
/// <param name="Fpe">((T + r/N)/(T − r/N))^N |Σ|.</param>
/// <param name="Hqc">log|Σ| + 2r log log T / T.</param>
/// <param name="Sbc">log|Σ| + r log T / T.</param>
public sealed record LagCriteria(int Lags, double Aic, double Aicc, double Fpe, double Hqc, double Sbc);

internal static class LagSelection
{
    /// <summary>The most lags that leave the residual covariance a few degrees of freedom.</summary>
    public static int Cap(int rows, int series, int perLag, int others) => Math.Max(0, (rows - others - series - 2) / (perLag + 1));

    /// <summary>The templates are the mean at each order from 0. A space-time mean's centre counts as a parameter.</summary>
    public static Option<ValueArray<LagCriteria>, Error> Of(ValueArray<MeanForm> templates, Panel data, Runner runner) =>
        Result.All(runner.Map("choosing the lags", templates.Count, lags =>
        {
            MeanForm mean = templates[lags];
            int skipped = templates.Count - 1 - lags, n = mean.Dimension;
            return LeastSquares.Fit(mean, mean.Regressions(data.Slice(skipped, data.Rows - skipped)), data.Names).FlatMap(fit =>
                Result.Unless(Admission.CollinearityFault(fit.Design.Base, data.Names), () =>
                {
                    double log = Symmetric.LogDeterminantFromFactor(Symmetric.Cholesky(fit.Design.Base.SecondMoments())!)
                        + 2 * fit.Scales.Sum(Math.Log);
                    double t = fit.Design.Dates, r = fit.Design.Count + mean.Centres;
                    return new LagCriteria(
                        lags,
                        log + 2 * r / t,
                        log + 2 * r / (t - r / n),
                        Math.Exp(n * Math.Log((t + r / n) / (t - r / n)) + log),
                        log + 2 * r * Math.Log(Math.Log(t)) / t,
                        log + r * Math.Log(t) / t);
                }));
        }));
}
