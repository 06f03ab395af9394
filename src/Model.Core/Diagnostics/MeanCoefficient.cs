namespace Mgarch.Core;

/// <summary>One estimated coefficient of a mean, as the tests of the residuals see it.</summary>
/// <param name="Slopes">For each series whose equation holds it, ∂z_t/∂β on each date, with the variance held fixed.</param>
/// <param name="Influence">Each date's term in the estimate's error.</param>
internal sealed record MeanCoefficient(ValueArray<(int Series, double[] ByDate)> Slopes, double[] Influence)
{
    /// <summary>The free coefficients of a fitted linear mean, in the order of its parameters.</summary>
    /// <param name="mean">The estimates.</param>
    /// <param name="data">The series, then the regressors.</param>
    /// <param name="residuals">ε.</param>
    /// <param name="inverseDeviations">1/√h.</param>
    /// <param name="influences">The influence function of each parameter; null for one that is fixed.</param>
    public static ValueArray<MeanCoefficient> ForBuiltInMean(
        MeanForm mean, Panel data, Panel residuals, DateRows inverseDeviations, ValueArray<double[]?> influences)
    {
        var (terms, isSpatial) = (mean.ShockTerms, mean.HasSpatialShocks);
        var movingAverage = mean.ShockMatrices;
        double[][] shocks = [.. residuals.Columns.Select(column => column.ToArray())];
        var slopes = from regression in mean.Regressions(data)
                     from k in Enumerable.Range(0, regression.Coefficients + terms.Count)
                     select Filtered(regression.Equations.Map(equation => (equation.Series, Direct(equation, k))));
        return [.. slopes.Zip(influences).Where(pair => pair.Second is not null)
            .Select(pair => new MeanCoefficient(pair.First, pair.Second!))];

        // The direct effect −x_t of coefficient k. The regressor x of a moving-average coefficient is a past residual, or a weighted sum of
        // them.
        double[] Direct(Equation equation, int k)
        {
            var slope = new double[residuals.Rows];
            ShockTerm? term = k < equation.Columns.Count ? null : terms[k - equation.Columns.Count];
            ReadOnlySpan<double> x = term is null ? equation.Columns[k].Span
                : term.Weights is { } w ? Arrays.Combine(w.RowSpan(equation.Series), shocks, slope.Length)
                : shocks[equation.Series];
            Simd.Scale(slope.AsSpan(term?.Lag ?? 0), -1, x);
            return slope;
        }

        // ∂ε_t/∂β = −x_t − Σ Θ_j ∂ε_{t−j}/∂β. Spatial terms carry it into the other series.
        ValueArray<(int Series, double[] ByDate)> Filtered(ValueArray<(int Series, double[] ByDate)> direct)
        {
            if (isSpatial)
                direct = AmongNeighbours(direct, movingAverage, residuals.Rows);
            foreach (var (i, slope) in direct)
            {
                for (int t = 0; t < slope.Length && !isSpatial; t++)
                    for (int j = 0; j < Math.Min(movingAverage.Count, t); j++)
                        slope[t] -= movingAverage[j][i, i] * slope[t - 1 - j];
                Simd.Multiply(slope, slope, inverseDeviations[i]);
            }
            return direct;
        }
    }

    private static ValueArray<(int Series, double[] ByDate)> AmongNeighbours(
        ValueArray<(int Series, double[] ByDate)> direct, ValueArray<Matrix> movingAverage, int dates)
    {
        var all = new DateRows(movingAverage[0].Rows, dates, margin: movingAverage.Count);
        foreach (var (i, slope) in direct)
            slope.CopyTo(all[i]);
        SpatialShocks.Invert(all, movingAverage, adjoint: false);
        return ValueArray.Generate(all.Rows, i => (i, all.Observed(i).ToArray()));
    }

    /// <summary>The same for a mean that is a formula, by differences over a thousandth of each standard error.</summary>
    public static ValueArray<MeanCoefficient> ForFormulaMean(
        ModelForm model, Panel data, StartUp startUp, DateRows inverseDeviations, ValueArray<double[]?> influences)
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
    public static ValueArray<MeanCoefficient> ForSeries(ValueArray<MeanCoefficient> all, int series) =>
    [
        .. from coefficient in all
           from slope in coefficient.Slopes
           where slope.Series == series
           select coefficient with { Slopes = [(0, slope.ByDate)] },
    ];
}
