namespace Mgarch;

/// <summary>The connectedness of some series under a linear mean that is fitted alone, by least squares, to any of their rows.</summary>
/// <param name="mean">The mean.</param>
/// <param name="rows">The series, then the mean's regressors.</param>
/// <param name="held">The mean's fixed coefficients.</param>
/// <param name="horizon">The dates ahead.</param>
/// <param name="runner">The threads.</param>
internal sealed class ConnectednessStudy(Mean mean, Panel rows, ValueArray<FixedParameter> held, int horizon, Runner runner)
{
    private const int MostWindows = 5000;

    private readonly FitOptions leastSquares = new() { Method = Method.TwoStep, Fixed = held, SkipStandardErrors = true };
    private readonly int series = mean.SeriesIn(rows).Length;

    /// <summary>
    /// Among the logarithms of a fit's variances, by a VAR with as many ordinary lags as the fit's mean, and at least one.
    /// </summary>
    public static ConnectednessStudy OfVariances(Fit fit, int horizon, Runner runner)
    {
        DateRows inverse = Standardised.Compute(fit.Form.Covariance, fit.Residuals.ToMatrix(), fit.Conditioning).InverseDeviations;
        var logs = ValueArray.Generate(inverse.Rows, i => ValueArray.Create<double>(inverse.Observed(i)).Map(x => -2 * Math.Log(x)));
        return new(Mean.Var(LagsOfVariances(fit)), fit.Residuals with { Columns = logs }, held: [], horizon, runner);
    }

    private static int LagsOfVariances(Fit fit) => Math.Max(fit.Form.Mean.Pattern.Ordinary, 1);

    /// <summary>Null where the mean cannot be fitted.</summary>
    public Connectedness? OfAllRows() => InWindow(0, rows.Rows);

    /// <summary>
    /// Each window has centres and data-based weights of its own, and is null where the mean cannot be fitted. A very long sample
    /// has one every few rows.
    /// </summary>
    public Connectedness?[] Rolling(int window)
    {
        if (window == 0 || window > rows.Rows)
            return [];
        int count = rows.Rows - window + 1, step = (count + MostWindows - 1) / MostWindows;
        return runner.Map("windows", (count - 1) / step + 1, k => InWindow((count - 1) % step + k * step, window));
    }

    private Connectedness? InWindow(int first, int window)
    {
        Panel slice = rows.Slice(first, window);
        if ((slice with { Columns = slice.Columns[..series] }).ConstantFault() is not null)
            return null;
        var (form, sample) = mean.Template(slice);
        var alone = new ModelForm(form, new ConstantCovariance(Matrix.Identity(form.Dimension)), Distribution.Normal);
        Estimate? estimate = Estimator.Fit(alone, sample, leastSquares, runner.Inner).OrNull();
        return estimate is { Status: FitStatus.Converged, Model.Mean.IsInvertible: true }
            ? Connectedness.Compute(estimate.Model.Mean, estimate.Residuals, horizon, first + window - 1)
            : null;
    }
}
