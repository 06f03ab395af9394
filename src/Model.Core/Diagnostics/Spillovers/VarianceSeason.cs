namespace Mgarch.Core;

/// <summary>
/// A season in the variance. Where two series share one, each one's past helps to forecast the other, and would pass for a spillover.
/// </summary>
internal static class VarianceSeason
{
    private const int ScoringSteps = 8;

    /// <summary>A yearly wave is told from a drift over so many years, and from noise with so many dates in each.</summary>
    private const int FewestYears = 2, FewestDatesInYear = 4;

    /// <summary>
    /// The season's waves, on the dates of the residuals. They are the harmonics of the mean, and where the mean has none, the
    /// yearly pair. Data without dates have no waves.
    /// </summary>
    public static ValueArray<ValueArray<double>> Waves(MeanForm mean, Panel data)
    {
        if (data.Dates.Count == 0)
            return [];
        ValueArray<DateTime> dates = data.Dates[mean.Lags..];
        ValueArray<Harmonic> waves = [.. data.FromCalendar.OfType<Harmonic>().Where(wave => mean.Regressors.Contains(wave.Name))];
        double years = (dates[^1] - dates[0]).TotalDays / Harmonic.Year;
        if (waves.Count == 0 && years >= FewestYears && dates.Count >= FewestDatesInYear * years)
            waves = Harmonic.Pairs(pairs: 1, Harmonic.Year);
        return waves.Map(wave => wave.On(dates));
    }

    /// <summary>
    /// ε_t/s_t, where E|ε_t| = s_t = exp(c + b'w_t) for the waves w. The coefficients are those of a gamma regression, whose scoring
    /// step is the least-squares fit of |ε_t|/s_t − 1 on (1, w_t).
    /// </summary>
    public static ValueArray<double> Removed(ValueArray<double> residuals, ValueArray<ValueArray<double>> waves)
    {
        double[][] columns = [[.. ValueArray.Repeat(1.0, residuals.Count)], .. waves.Select(wave => wave.ToArray())];
        if (waves.Count == 0 || Symmetric.Cholesky(Symmetric.InnerProducts(columns)) is not { } factor)
            return residuals;

        Matrix inverse = Symmetric.InverseFromFactor(factor);
        double meanSize = residuals.Average(Math.Abs);
        ValueArray<double> steady = residuals.Map(residual => residual / meanSize);
        for (int step = 0; step < ScoringSteps; step++)
        {
            double[] excess = [.. steady.Select(shock => Math.Abs(shock) - 1)];
            ValueArray<double> change = inverse * Array.ConvertAll(columns, column => Simd.Dot(column, excess));
            steady = steady.Map((shock, t) => shock * Math.Exp(-Arrays.Sum(columns.Length, k => change[k] * columns[k][t])));
        }
        return steady;
    }
}
