using Optional;

namespace Mgarch.Core;

/// <summary>
/// A mean that is a formula, fitted by the normal likelihood of one constant variance for each series. That is least
/// squares, with each series weighted by its own residuals. A mean that reads H_t stays at its start.
/// </summary>
internal sealed class NonlinearLeastSquares : MeanFit
{
    private static readonly FormulaSource ConstantVariances = FormulaSource.OfCovariance(
        "constant variances", f => Terms.Diagonal(f.Vector("variance", Domain.Positive, 1, Units.Variance)));

    private readonly FormulaValues mean;

    private NonlinearLeastSquares(
        FormulaValues mean, Panel data, ValueArray<double> scales, Restrictions restrictions, FitStatus status)
    {
        Panel scaled = data with
        {
            Columns = data.Columns.Map((column, i) => i < scales.Count ? column.Map(y => y / scales[i]) : column),
        };
        (this.mean, Scales) = (mean.ForRegressors(data), scales);
        var fixedEntries = FixedEntry.InEstimatorsUnits(restrictions.Mean, this.mean.Values, Coefficients, Delta);
        Equations = new FormulaEquations(this.mean, scaled)
        {
            Status = status,
            Restrictions = restrictions with { Scales = scales, Delta = fixedEntries },
        };
    }

    public override ValueArray<double> Scales { get; }

    public override MeanEquations Equations { get; }

    private FormulaCovariance Variances => new(FormulaValues.Template(ConstantVariances, Scales.Count));

    /// <param name="template">The formula.</param>
    /// <param name="data">The series and the regressors.</param>
    /// <param name="deviations">
    /// The standard deviation of each series, in whose units the author's start is taken.
    /// </param>
    /// <param name="restrictions">What is fixed.</param>
    /// <param name="options">Whether the domains are kept to, and how long the search is.</param>
    /// <param name="runner">The threads.</param>
    public static Option<MeanFit, Error> Fit(
        FormulaValues template, Panel data, ValueArray<double> deviations, Restrictions restrictions,
        FitOptions options, Runner runner)
    {
        FormulaValues start = template.ForRegressors(data).Start(Matrix.Identity(deviations.Count));
        var first = new NonlinearLeastSquares(start, data, deviations, restrictions, FitStatus.Converged);
        if (first.Equations.ReadsCovariance)
            return Result.Ok<MeanFit>(first);
        Solution fit = new JointFit(first.Equations.WithFreeCovariance(), Distribution.Normal, options, runner).Run(first.Variances);
        var sizes = first.Equations.Residuals(fit.Delta.Span).SecondMoments().Diagonal.Map(Math.Sqrt);
        if (!sizes.All(double.IsFinite))
        {
            return Result.Fail<MeanFit>(new Error.InvalidModel(
                $"{template.Formula} gives no finite residuals on these data. Check its starting values."));
        }
        int fittedExactly = sizes.ToList().FindIndex(size => size < 1e-6);
        if (fittedExactly >= 0)
            return Result.Fail<MeanFit>(new Error.ConstantSeries(data.Names[fittedExactly]));
        FormulaValues rescaled = start.WithParameters(fit.Delta).Rescale(sizes.Map(size => 1 / size));
        var scales = deviations.Map((deviation, i) => deviation * sizes[i]);
        return Result.Ok<MeanFit>(new NonlinearLeastSquares(rescaled, data, scales, restrictions, fit.Status));
    }

    public override ValueArray<double> Coefficients(ValueArray<double> delta) =>
        mean.WithParameters(delta).Rescale(Scales).Values;

    public override ValueArray<double> Delta(ValueArray<double> coefficients) =>
        mean.Rescale(Scales).WithParameters(coefficients).Rescale(Scales.Map(scale => 1 / scale))
            .WithSizesOf(mean).Values;

    public override IEnumerable<Matrix> Jacobians(ValueArray<double> delta) =>
        delta.Count == 0 ? [] : [Differences.Jacobian(at => Coefficients(at).ToArray(), delta.ToArray(), 1e-5)];

    public override Influence[] Influences(FitOptions options, Runner runner)
    {
        var at = new Solution(mean.Values, Variances, Distribution.Normal);
        var step = new LikelihoodStep(Equations.WithFreeCovariance(), at, at.Form, options with { Method = Method.Joint }, runner);
        return step.Influences([], [])[..Equations.DeltaCount];
    }
}
