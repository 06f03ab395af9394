namespace Mgarch.Core;

/// <summary>
/// The state of margins and a correlation after a whole sample, without forming an N × N matrix on each date. For a
/// thousand series that would take many minutes.
/// </summary>
internal static class CorrelationEnd
{
    /// <summary>Null where the series are few, where a variance is not positive, or where a part has no such short cut.</summary>
    public static CovarianceState? StateAfter(ConditionalCorrelation form, CovarianceState start, Matrix residuals, Conditioning given)
    {
        bool isKnown = form.Correlation is { Memory: 0, Regressors.Count: 0 } or DynamicCorrelation { Drivers: [_, ..] };
        if (form.Dimension <= DateRows.FewRows || residuals.Rows <= form.Memory || !isKnown)
            return null;
        var shocks = DateRows.FromColumns(residuals);
        DateRows z = form.Stages.InverseDeviations(shocks, given)!;
        var margins = new CovarianceState[form.Dimension];
        for (int i = 0; i < margins.Length; i++)
        {
            margins[i] = OfMargin(form.Margins[i], start.Parts[i], shocks.Row(i), z.Row(i), given);
            if (z.Observed(i).ContainsAnyExceptInRange(double.Epsilon, double.MaxValue))
                return null;
            Simd.Multiply(z[i], z[i], shocks[i]);
        }
        CovarianceState last = form.Correlation is DynamicCorrelation moving ? OfCorrelation(moving, z) : start.Parts[^1];
        bool isValid = last.Lags.All(lag => lag.Covariance.IsFinite && lag.Covariance.Diagonal.All(q => q > 0));
        return isValid ? new([], [.. margins, last]) : null;
    }

    /// <summary>
    /// A margin's last state. A built-in margin that started from the sample's own moment has the given 1/√h, so only its last
    /// dates are needed. Any other margin is run over all the dates, and its 1/√h is overwritten.
    /// </summary>
    private static CovarianceState OfMargin(
        CovarianceForm margin, CovarianceState state, DateRows shocks, DateRows inverseDeviations, Conditioning given)
    {
        double moment = shocks.SecondMoments()[0, 0];
        bool isPathKnown = margin is not IFormulaForm && margin.Kernels != KernelSource.None
            && state.Lags.All(lag => Math.Abs(lag.Covariance[0, 0] / moment - 1) < 1e-12);
        var walk = new CovarianceWalk(margin, state);
        for (int t = isPathKnown ? shocks.Dates - margin.Memory : 0; t < shocks.Dates; t++)
        {
            Matrix variance =
                isPathKnown ? walk.BeginWith(Matrix.FromRows([Math.Pow(inverseDeviations.At(0, t), -2)])) : walk.Begin(given, t);
            inverseDeviations.At(0, t) = 1 / Math.Sqrt(variance[0, 0]);
            walk.End([shocks.At(0, t)]);
        }
        return walk.State;
    }

    /// <summary>The correlation's last state: Q and the first driver's x on each of the latest dates.</summary>
    private static CovarianceState OfCorrelation(DynamicCorrelation form, DateRows z)
    {
        var drivers = form.Drivers;
        DateRows[] driven = Array.ConvertAll(drivers, each =>
        {
            var x = new DateRows(z.Rows, z.Dates);
            each.Driver.Forward(form.Values.Span, z, x, z.Dates);
            return x;
        });
        return new(ValueArray.Generate(form.Memory, lag =>
        {
            int date = z.Dates - 1 - lag;
            Matrix q = form.QBar;
            foreach (var ((driver, target), x) in drivers.Zip(driven))
                q = WithNews(q, Weights(form, driver, date), x, target, date);
            return new Lag(q, ValueArray.Generate(z.Rows, i => driven[0].At(i, date)));
        }));
    }

    /// <summary>The weight ψ_{t−s} of each earlier date s in Q_t, where ψ_k = a_k + Σ_j b_j ψ_{k−j}.</summary>
    private static double[] Weights(DynamicCorrelation form, Driver driver, int date)
    {
        ValueArray<double> values = form.Values;
        var weights = new double[date + form.B.Count + 1];
        for (int s = date - 1; s >= 0; s--)
        {
            double a = date - s <= form.A.Count ? values[driver.First + date - s - 1] : 0;
            weights[s] = a + Simd.Dot(form.B.Span, weights.AsSpan(s + 1));
        }
        return weights;
    }

    /// <summary>Q + Σ_s ψ_{t−s} (x_s x_s' − target), which adds one driver's part to Q_t.</summary>
    private static Matrix WithNews(Matrix q, double[] weights, DateRows x, Matrix target, int date)
    {
        int n = x.Rows;
        var weighted = new DateRows(n, x.Dates);
        for (int i = 0; i < n; i++)
            Simd.Multiply(weighted[i][..date], weights, x[i]);
        var sums = new double[n * n];
        DateRowProducts.Cross(sums, weighted, x, lag: 0);
        double total = Simd.Sum(weights);
        return Symmetric.Create(n, (i, j) => q[i, j] + sums[i * n + j] - total * target[i, j]);
    }
}
