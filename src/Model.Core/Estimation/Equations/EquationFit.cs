namespace Mgarch.Core;

/// <summary>
/// A <see cref="VarianceEquation"/> at a maximum of its quasi-likelihood. The tests fit dozens of these, with terms that change
/// from fit to fit, and need their derivatives date by date. Fisher's scoring takes a few steps from those same derivatives,
/// where the general estimator would compile a formula for each set of terms.
/// </summary>
internal sealed record EquationFit(VarianceEquation Equation, VariancePath Path)
{
    /// <summary>A shock of more standard deviations than this is an outlier.</summary>
    private const double OutlierSize = 5;

    private const int MostOutliers = 6, MostSteps = 100;

    /// <summary>The gain in ℓ below which the steps end.</summary>
    private const double Tolerance = 2e-3;

    public double LogLikelihood => Path.LogLikelihood;

    /// <summary>
    /// A series' own equation. An outlier may raise later variances as any shock does, or may be an error of measurement that
    /// raises none. So each of the largest leaves the recursion, and returns as a term whose weight is estimated.
    /// </summary>
    /// <param name="residuals">The series, which must not be all zero.</param>
    /// <param name="regressors">The regressors of the user's own variance, on the dates of the residuals.</param>
    public static EquationFit ForSeries(ReadOnlySpan<double> residuals, IEnumerable<ValueArray<double>> regressors)
    {
        double[] shocks = ToUnitSize(residuals);
        EquationFit first = Maximise(new(shocks) { Terms = [.. regressors.Select(x => new VarianceTerm(ToUnitSize(x.Span)))] });
        double[] squares = first.Path.Squares, news = [.. shocks];
        int[] outliers =
        [
            .. Enumerable.Range(0, shocks.Length - 1).Where(t => squares[t] > OutlierSize * OutlierSize)
                .OrderByDescending(t => squares[t]).Take(MostOutliers),
        ];
        List<VarianceTerm> terms = [.. first.Equation.Terms];
        foreach (int date in outliers)
        {
            news[date] = 0;
            var impulse = new double[shocks.Length];
            impulse[date + 1] = first.Path.Q[date];
            terms.Add(new(impulse, Weight: 1, IsPositive: true));
        }
        return outliers.Length == 0 ? first : Maximise(first.Equation with { News = news, Terms = [.. terms] });
    }

    /// <summary>Climbs from the equation's own values, by scoring with Marquardt's damping.</summary>
    public static EquationFit Maximise(VarianceEquation start)
    {
        var fit = new EquationFit(start, start.Path());
        if (!double.IsFinite(fit.LogLikelihood))
        {
            // Only a term can have made a variance negative.
            start = start with { Terms = start.Terms.Map(term => term with { Weight = 0 }) };
            fit = new(start, start.Path());
        }
        for (int step = 0; step < MostSteps; step++)
        {
            EquationFit next = fit.AfterScoringStep();
            if (!(next.LogLikelihood > fit.LogLikelihood + Tolerance))
                return next;
            fit = next;
        }
        return fit;
    }

    /// <summary>
    /// The factor var(u)/2c by which the errors' true distribution inflates a likelihood ratio. It is 1 where they follow the t.
    /// </summary>
    public double RatioScale()
    {
        double[] u = Path.Scores();
        return Simd.Dot(u, u) / u.Length / (2 * VariancePath.Curvature(u));
    }

    /// <summary>ε_t/√g_t, capped at the size of an outlier, so that no single date can decide a test of spillover.</summary>
    public double[] BoundedShocks() => Arrays.Generate(Equation.Dates, t =>
        Math.CopySign(Math.Sqrt(Math.Min(Path.Squares[t], OutlierSize * OutlierSize) * Path.Q[t]), Equation.Shocks[t]));

    /// <summary>
    /// Scales a series so that, if it is normal, its variance is 1. The scale comes from the mean of |ε|, which an outlier moves little.
    /// </summary>
    private static double[] ToUnitSize(ReadOnlySpan<double> series)
    {
        double size = 0;
        foreach (double value in series)
            size += Math.Abs(value) / series.Length;
        return Arrays.Scaled(size > 0 ? Egarch.MeanSize / size : 0, series).ToArray();
    }

    /// <summary>One step: θ + (D'D + λ diag D'D)⁻¹ D'u/c, with the least damping λ that raises ℓ.</summary>
    private EquationFit AfterScoringStep()
    {
        double[][] derivatives = Equation.Derivatives(Path);
        double[] u = Path.Scores(), theta = Equation.Theta;
        var bounds = Equation.Bounds;
        double curvature = VariancePath.Curvature(u);
        double[] scores = Array.ConvertAll(derivatives, column => Simd.Dot(column, u) / curvature);

        bool StaysAtBound(int k) => scores[k] == 0 || (scores[k] < 0 ? theta[k] <= bounds[k].Least : theta[k] >= bounds[k].Most);
        int[] free = [.. Enumerable.Range(0, theta.Length).Where(k => !StaysAtBound(k))];
        Matrix gram = Symmetric.InnerProducts(Array.ConvertAll(free, k => derivatives[k]));
        for (double damping = 1e-6; damping < 1e3; damping *= 10)
        {
            if (Symmetric.Cholesky(gram + damping * Matrix.FromDiagonal(gram.Diagonal)) is not { } factor)
                continue;
            ValueArray<double> step = Symmetric.InverseFromFactor(factor) * Array.ConvertAll(free, k => scores[k]);
            double[] moved = [.. theta];
            foreach (var (place, k) in free.Index())
                moved[k] = Math.Clamp(theta[k] + step[place], bounds[k].Least, bounds[k].Most);
            VarianceEquation trial = Equation.WithTheta(moved);
            VariancePath path = trial.Path();
            if (path.LogLikelihood > LogLikelihood)
                return new(trial, path);
        }
        return this;
    }
}
