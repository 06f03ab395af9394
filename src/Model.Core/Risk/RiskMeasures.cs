using Optional;

namespace Mgarch.Core;

/// <summary>
/// Value at risk and expected shortfall in closed form. A portfolio's error is w'Lz, with LL' = H. Where z is elliptical, that is √(w'Hw)
/// times a variable with the distribution of any one z_i, so no simulation is needed.
/// </summary>
internal static class RiskMeasures
{
    public static Option<RiskForecast, Error> Forecast(
        ModelWithState model, Portfolio portfolio, int horizon, double level, Panel? regressors, Runner runner)
    {
        Error? error = model.Covariance is null
            ? new Error.InvalidModel("The model has no variance equation, so it says nothing of a portfolio's risk. Add one.")
            : Fault(portfolio, model.Series.Count, model.Transforms);
        return error is not null ? Result.Fail<RiskForecast>(error) : Forecaster.Forecast(model, horizon, level, regressors, runner)
            .FlatMap(forecast => Compute(forecast, portfolio, model.Distribution)
                .Map(steps =>
                    new RiskForecast(model.Series, level, steps, [.. forecast.Warnings, .. Warnings(model.Transforms, horizon)])));
    }

    public static Option<ValueArray<PortfolioRisk>, Error> Compute(Forecast forecast, Portfolio portfolio, Distribution distribution)
    {
        double level = forecast.Level;
        (double Quantile, double Tail)? common = distribution.IsElliptical ? SymmetricTails(distribution, level) : null;
        return Result.All(forecast.Steps.Select(step => portfolio.Weigh(step.Covariance!).FlatMap(position =>
        {
            double mean = Simd.Dot(position.Weights.Span, step.Mean.Span), deviation = Math.Sqrt(position.Variance);
            var (quantile, tail) = common ?? TailsAlong(Symmetric.Cholesky(step.Covariance!)!.Transpose() * position.Weights);
            double valueAtRisk = -quantile * deviation - mean, shortfall = tail * deviation - mean;
            return Result.Unless(
                double.IsFinite(shortfall) ? null : new Error.InvalidModel("The portfolio's risk is not finite. Use smaller weights."),
                () => new PortfolioRisk(step.Step, step.Date, position.Weights, mean, position.Variance, valueAtRisk, shortfall));
        })));

        (double, double) TailsAlong(ValueArray<double> weights)
        {
            ITails tails = distribution.Along(weights);
            return (tails.Quantile(1 - level), tails.TailMean(1 - level));
        }
    }

    public static Error? Fault(Portfolio portfolio, int series, ValueArray<Transform> transforms) =>
        transforms.Any(transform => transform is BoxCox) && Levels.Kept(transforms).Count == 0
            ? new Error.InvalidModel(
                "Once Box-Cox is undone, a weighted sum of the series has no known distribution. Model returns for a portfolio's risk.")
            : portfolio.Fault(series);

    public static IEnumerable<string> Warnings(ValueArray<Transform> transforms, int horizon)
    {
        if (transforms.Any(transform => transform is Difference) && !transforms.Any(transform => transform is Returns))
            yield return "Differencing is undone, so the portfolio's figures are for its level. Add its present value to get a loss.";
        if (horizon > 1)
            yield return "Beyond one step, value at risk and expected shortfall keep the shape of the one-step distribution, "
                + "though changing variances make the true tails heavier. A forecast by simulation has the true ones.";
    }

    /// <summary>
    /// 1 − level would round a small level away. By symmetry, q(1 − p) = −q(p), and E[−X; X &lt; q] is the same at both.
    /// </summary>
    private static (double, double) SymmetricTails(Distribution distribution, double level) =>
        (-distribution.FirstQuantile(level), distribution.TailMean(level) * level / (1 - level));
}
