namespace Mgarch.Core;

/// <summary>One estimated coefficient of a mean, as the tests of the residuals see it.</summary>
/// <param name="Slopes">For each series whose equation holds it, ∂z_t/∂β on each date, with the variance held fixed.</param>
/// <param name="Influence">Each date's term in the estimate's error.</param>
internal sealed record MeanCoefficient(ValueArray<(int Series, double[] ByDate)> Slopes, double[] Influence)
{
    /// <summary>Those of a fitted mean, in the order of its parameters.</summary>
    /// <param name="mean">The estimates.</param>
    /// <param name="data">The series, then the regressors.</param>
    /// <param name="residuals">ε.</param>
    /// <param name="inverseDeviations">1/√h.</param>
    /// <param name="influences">The influence function of each parameter; null for one that is fixed.</param>
    public static ValueArray<MeanCoefficient> Of(
        MeanForm mean, Panel data, Panel residuals, Sheet inverseDeviations, ValueArray<double[]?> influences)
    {
        var slopes = from regression in mean.Regressions(data)
                     from k in Enumerable.Range(0, regression.Coefficients + regression.MovingAverage)
                     select regression.Equations.Map(equation => (equation.Series, Slope(equation, k)));
        return [.. slopes.Zip(influences).Where(pair => pair.Second is not null)
            .Select(pair => new MeanCoefficient(pair.First, pair.Second!))];

        // ∂ε_t/∂β = −x_t − Σ θ_j ∂ε_{t−j}/∂β, where the regressor of θ_j is ε_{t−j}.
        double[] Slope(Equation equation, int k)
        {
            int series = equation.Series, lag = k - equation.Columns.Count + 1;
            var theta = mean.MovingAverage.Map(each => each[series]);
            var slope = new double[residuals.Rows];
            for (int t = Math.Max(lag, 0); t < slope.Length; t++)
            {
                slope[t] = lag > 0 ? -residuals.Columns[series][t - lag] : -equation.Columns[k][t];
                for (int j = 0; j < Math.Min(theta.Count, t); j++)
                    slope[t] -= theta[j] * slope[t - 1 - j];
            }
            Simd.Multiply(slope, slope, inverseDeviations[series]);
            return slope;
        }
    }

    /// <summary>The same for a mean that is a formula, by differences over a thousandth of each standard error.</summary>
    public static ValueArray<MeanCoefficient> OfFormula(
        ModelForm model, Panel data, StartUp startUp, Sheet inverseDeviations, ValueArray<double[]?> influences)
    {
        var values = model.Mean.Parameters.Map(parameter => parameter.Value);
        return [.. Enumerable.Range(0, values.Count).Where(k => influences[k] is not null).Select(Coefficient)];

        MeanCoefficient Coefficient(int k)
        {
            double[] influence = influences[k]!;
            double step = 1e-3 * Simd.Norm(influence);
            Matrix slopes = 0.5 / step * (Residuals(k, step) - Residuals(k, -step));
            var bySeries = ValueArray.Generate(slopes.Columns, i => (Series: i, ByDate: slopes.Column(i).ToArray()));
            foreach (var (i, slope) in bySeries)
                Simd.Multiply(slope, slope, inverseDeviations[i]);
            return new MeanCoefficient([.. bySeries.Where(each => Simd.Norm(each.ByDate) > 0)], influence);
        }

        Matrix Residuals(int moved, double step)
        {
            MeanForm mean = model.Mean.WithParameters(values.Map((value, k) => k == moved ? value + step : value));
            return Walk.FromStart(mean, model.Covariance, data, startUp).Residuals(data, mean.Lags);
        }
    }

    /// <summary>The coefficients of one series' equation, for a test of that series alone.</summary>
    public static ValueArray<MeanCoefficient> OfSeries(ValueArray<MeanCoefficient> all, int series) =>
    [
        .. from coefficient in all
           from slope in coefficient.Slopes
           where slope.Series == series
           select coefficient with { Slopes = [(0, slope.ByDate)] },
    ];
}
