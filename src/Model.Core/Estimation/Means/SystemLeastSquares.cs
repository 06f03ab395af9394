namespace Mgarch.Core;

/// <summary>
/// Least squares for a mean whose moving average reads the neighbours' residuals, so that no equation can be fitted
/// alone. It is the normal likelihood of one constant variance for each series. The regressions without the moving
/// average set δ and the units.
/// </summary>
internal sealed class SystemLeastSquares : MeanFit
{
    private readonly LeastSquares regressions;
    private readonly Solution fit;

    private SystemLeastSquares(LeastSquares regressions, Solution fit)
    {
        (this.regressions, this.fit) = (regressions, fit);
        MeanEquations linear = regressions.Equations;
        Equations = linear with
        {
            InitialResiduals = linear.Residuals(fit.Delta.Span),
            Spatial = linear.Spatial! with { First = fit.Delta },
            Status = fit.Status,
            Searches = [fit.Searches[0] with { Step = "mean" }],
        };
    }

    public override ValueArray<double> Scales => regressions.Scales;

    public override MeanEquations Equations { get; }

    public static SystemLeastSquares Fit(LeastSquares regressions, FitOptions options, Runner runner)
    {
        CovarianceForm variances = new Uncorrelated(regressions.Scales.Count).WithConstantVariances();
        var search = new JointFit(regressions.Equations.WithFreeCovariance(), Distribution.Normal, Jointly(options), runner);
        return new(regressions, search.Run(variances));
    }

    public override ValueArray<T> ByParameter<T>(ValueArray<T> items, Func<double, T> absent) =>
        regressions.ByParameter(items, absent);

    public override ValueArray<double> Coefficients(ValueArray<double> delta) => regressions.Coefficients(delta);

    public override ValueArray<double> Delta(ValueArray<double> coefficients) => regressions.Delta(coefficients);

    public override IEnumerable<Matrix> Jacobians(ValueArray<double> delta) => regressions.Jacobians(delta);

    public override Influence[] Influences(FitOptions options, Runner runner)
    {
        var step = new LikelihoodStep(regressions.Equations.WithFreeCovariance(), fit, fit.Form, Jointly(options), runner);
        return step.Influences([], [])[..Equations.DeltaCount];
    }

    private static FitOptions Jointly(FitOptions options) =>
        options with { Method = Method.Joint, Unconstrained = false };
}
