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
        CovarianceState last = form.Correlation is DynamicCorrelation moving
            ? new(ValueArray.Generate(moving.Memory, lag => OnDate(moving, z, z.Dates - 1 - lag)))
            : start.Parts[^1];
        bool isValid = last.Lags.All(lag => lag.Covariance.IsFinite && lag.Covariance.Diagonal.All(q => q > 0));
        return isValid ? new([], [.. margins, last]) : null;
    }

    /// <summary>
    /// A state that is only its lags needs just the last dates, if it starts as the given 1/√h did: from the sample. Any
    /// other is taken through them all, and 1/√h is written anew.
    /// </summary>
    private static CovarianceState OfMargin(
        CovarianceForm margin, CovarianceState state, DateRows shocks, DateRows inverseDeviations, Conditioning given)
    {
        double moment = shocks.SecondMoments()[0, 0];
        bool isKnown = margin is not IFormulaForm && margin.Kernels != KernelSource.None
            && state.Lags.All(lag => Math.Abs(lag.Covariance[0, 0] / moment - 1) < 1e-12);
        for (int t = isKnown ? shocks.Dates - margin.Memory : 0; t < shocks.Dates; t++)
        {
            state = state with { Regressors = given.RegressorsOn(t, margin.Regressors) };
            Matrix variance = isKnown ? Matrix.FromRows([Math.Pow(inverseDeviations.At(0, t), -2)]) : margin.Next(state);
            inverseDeviations.At(0, t) = 1 / Math.Sqrt(variance[0, 0]);
            state = margin.Advance(state, variance, [shocks.At(0, t)]);
        }
        return state;
    }

    /// <summary>
    /// Q_t = Q̄ + Σ_k ψ_k (xx'_{t−k} − its target), summed over the drivers, where ψ_k = a_k + Σ_j b_j ψ_{k−j}.
    /// </summary>
    private static Lag OnDate(DynamicCorrelation form, DateRows z, int date)
    {
        int n = z.Rows;
        Matrix q = form.QBar;
        ValueArray<double> values = form.Values, shock = [];
        foreach (var (driver, target) in form.Drivers)
        {
            DateRows x = new(n, z.Dates), weighted = new(n, z.Dates);
            driver.Forward(values.Span, z, x, z.Dates);
            shock = shock.Count > 0 ? shock : ValueArray.Generate(n, i => x.At(i, date));

            // The weight of date s is ψ_{t−s}.
            var weights = new double[date + form.B.Count + 1];
            for (int s = date - 1; s >= 0; s--)
            {
                double own = date - s <= form.A.Count ? values[driver.First + date - s - 1] : 0;
                weights[s] = own + Simd.Dot(form.B.Span, weights.AsSpan(s + 1));
            }
            for (int i = 0; i < n; i++)
                Simd.Multiply(weighted[i][..date], weights, x[i]);
            var sums = new double[n * n];
            DateRowProducts.Cross(sums, weighted, x, lag: 0);
            var (before, total) = (q, Simd.Sum(weights));
            q = Symmetric.Create(n, (i, j) => before[i, j] + sums[i * n + j] - total * target[i, j]);
        }
        return new(q, shock);
    }
}
