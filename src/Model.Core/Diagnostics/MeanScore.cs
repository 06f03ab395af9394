using Optional;

namespace Mgarch.Core;

/// <summary>How well a linear mean without a moving average fits under a constant covariance Σ, for comparing it with others.</summary>
internal sealed class MeanScore
{
    private readonly int series;
    private readonly bool isSystem;

    /// <summary>For each equation and date, the leverage of its regressors, and the square of Σ⁻¹ε in its own standard units.</summary>
    private readonly double[][] leverages, squares;

    private MeanScore(MeanForm mean, LeastSquares fit, DateRows residuals, Matrix root)
    {
        MeanEquations equations = fit.Equations;
        (series, Dates, Parameters) = (equations.Series, equations.Dates, equations.DeltaCount + mean.Centres);
        isSystem = residuals != equations.InitialResiduals;
        LogDeterminant = Symmetric.LogDeterminantFromFactor(root) + 2 * fit.Scales.Sum(Math.Log);
        Rmse = Math.Sqrt(Arrays.Sum(series, i => Math.Pow(fit.Scales[i] * Simd.RootMeanSquare(residuals.Observed(i)), 2)) / series);
        leverages = Array.ConvertAll(equations.BySeries, equation =>
        {
            var leverage = new double[Dates];
            for (int k = 0; k < equation.Q.Length; k++)
                Simd.AddProduct(leverage, 1.0 / equation.Q[k].Length, equation.Column(k), equation.Column(k));
            return leverage;
        });
        Matrix precision = Symmetric.InverseFromFactor(root);
        var weighted = new DateRows(series, Dates);
        DateRowProducts.AddMixed(weighted, precision.Span, transposed: false, residuals, lag: 0);
        squares = Arrays.Generate(series, i => Array.ConvertAll(weighted.Observed(i).ToArray(), u => u * u / precision[i, i]));
    }

    public int Dates { get; }

    /// <summary>r. A space-time mean's centres count.</summary>
    public int Parameters { get; private set; }

    /// <summary>log|Σ|, in the data's units.</summary>
    public double LogDeterminant { get; }

    /// <summary>Of the residuals of all the series together.</summary>
    public double Rmse { get; }

    public double LogLikelihood => -0.5 * Dates * (series * Math.Log(2 * Math.PI * Math.E) + LogDeterminant);

    public double Aicc => Parameters < series * Dates
        ? LogDeterminant + 2.0 * Parameters / (Dates - (double)Parameters / series)
        : double.PositiveInfinity;

    /// <summary>Scores these means on the rows after the longest lag of any.</summary>
    /// <param name="means">Each template, with its data.</param>
    /// <param name="runner">The threads.</param>
    /// <param name="byLeastSquares">Whether to stop at least squares, however correlated the errors are.</param>
    public static Option<ValueArray<MeanScore>, Error> Compare(
        ValueArray<(MeanForm Form, Panel Data)> means, Runner runner, bool byLeastSquares = false)
    {
        int longest = means.Max(mean => mean.Form.Lags);
        return Result.All(runner.Map("comparing the means", means.Count, k =>
        {
            var (mean, data) = means[k];
            int skipped = longest - mean.Lags;
            return LeastSquares.Fit(mean, mean.Regressions(data.Slice(skipped, data.Rows - skipped)), data.Names).FlatMap(fit =>
                Result.Unless(Admission.CollinearityFault(fit.Equations.InitialResiduals, data.Names), () =>
                {
                    DateRows residuals = byLeastSquares ? fit.Equations.InitialResiduals : SeeminglyUnrelated.Residuals(fit.Equations);
                    return Symmetric.Cholesky(residuals.SecondMoments()) is { } root
                        ? new MeanScore(mean, fit, residuals, root)
                        : new(mean, fit, fit.Equations.InitialResiduals,
                            Symmetric.Cholesky(fit.Equations.InitialResiduals.SecondMoments())!);
                }));
        }));
    }

    /// <summary>
    /// Among means of which each nests the one before: the first that no later one rejects, up to that with the lowest AICC.
    /// AICC alone takes a changing variance for autocorrelation.
    /// </summary>
    public static int Smallest(ValueArray<MeanScore> nested, double level)
    {
        int best = nested.Index().MinBy(each => each.Item.Aicc).Index;
        bool Stands(int k) => nested[(k + 1)..(best + 1)].All(larger => nested[k].Against(larger)?.Rejects(level) != true);
        return Enumerable.Range(0, best + 1).First(Stands);
    }

    /// <summary>The same, with further parameters that were taken from the data.</summary>
    public MeanScore Counting(int further)
    {
        var copy = (MeanScore)MemberwiseClone();
        copy.Parameters += further;
        return copy;
    }

    /// <summary>
    /// The likelihood ratio against a mean that nests this one, with Bartlett's correction. Under a changing variance it is a sum
    /// of χ² with weights above 1 (White, 1982). An equation's weight is the mean of its squared errors, each date counting by
    /// the leverage of the further regressors. It is null where the dates are too few.
    /// </summary>
    public TestResult? Against(MeanScore larger)
    {
        double sum = 0, sumOfSquares = 0, counted = 0;
        for (int i = 0; i < series; i++)
        {
            double count = Simd.Sum(larger.leverages[i]) - Simd.Sum(leverages[i]);
            double weighted = Simd.Dot(larger.leverages[i], squares[i]) - Simd.Dot(leverages[i], squares[i]);
            double weight = count > 0 ? Math.Max(1, weighted / count) : 1;
            (sum, sumOfSquares, counted) = (sum + weight * count, sumOfSquares + weight * weight * count, counted + count);
        }
        double others = Math.Max(0, larger.Parameters - Parameters - counted);
        double lost = (double)larger.Parameters / series + (larger.isSystem ? series : (series + 1) / 2.0);
        double ratio = (Dates - lost) * (LogDeterminant - larger.LogDeterminant);
        return Dates > lost ? TestResult.WeightedChiSquared(ratio, sum + others, sumOfSquares + others, lags: 0) : null;
    }

    public LagCriteria Criteria(int lags)
    {
        double t = Dates, r = Parameters, n = series, log = LogDeterminant;
        double fpe = Math.Exp(n * Math.Log((t + r / n) / (t - r / n)) + log);
        return new(lags, log + 2 * r / t, Aicc, fpe, log + 2 * r * Math.Log(Math.Log(t)) / t, log + r * Math.Log(t) / t);
    }
}
