using Optional;

namespace Mgarch.Core;

/// <summary>How well a linear mean without a moving average fits under a constant covariance Σ, for comparing it with others.</summary>
internal sealed record MeanScore
{
    private MeanScore()
    {
    }

    public int Dates { get; private init; }

    /// <summary>The number of parameters, r. A space-time mean's centres count.</summary>
    public int Parameters { get; private init; }

    /// <summary>log|Σ|, in the data's units.</summary>
    public double LogDeterminant { get; private init; }

    /// <summary>The root mean square of the residuals of all the series together.</summary>
    public double Rmse { get; private init; }

    public double LogLikelihood => -0.5 * Dates * (Series * Math.Log(2 * Math.PI * Math.E) + LogDeterminant);

    public double Aicc => Parameters < Series * Dates
        ? LogDeterminant + 2.0 * Parameters / (Dates - (double)Parameters / Series)
        : double.PositiveInfinity;

    private int Series { get; init; }

    /// <summary>Whether the equations were fitted together, as seemingly unrelated regressions.</summary>
    private bool IsSystem { get; init; }

    /// <summary>For each equation and date, the leverage of its regressors: the diagonal of the hat matrix.</summary>
    private double[][] Leverages { get; init; } = [];

    /// <summary>For each equation i and date, the square of entry i of Σ⁻¹ε, divided by its variance (Σ⁻¹)_ii.</summary>
    private double[][] Squares { get; init; } = [];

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
            {
                Error? collinear = Admission.CollinearityFault(fit.Equations.InitialResiduals, data.Names);
                return Result.Unless(collinear, () => Score(mean, fit, byLeastSquares));
            });
        }));
    }

    /// <summary>
    /// Chooses among means of which each nests the one before. It takes the first that no later mean rejects, and looks no further than
    /// the mean with the lowest AICC. AICC alone would take a changing variance for autocorrelation.
    /// </summary>
    public static int Smallest(ValueArray<MeanScore> nested, double level)
    {
        int best = nested.Index().MinBy(each => each.Item.Aicc).Index;
        bool IsUnrejected(int k) => nested[(k + 1)..(best + 1)].All(larger => nested[k].Against(larger)?.Rejects(level) != true);
        return Enumerable.Range(0, best + 1).First(IsUnrejected);
    }

    /// <summary>The same, with further parameters that were taken from the data.</summary>
    public MeanScore Counting(int further) => this with { Parameters = Parameters + further };

    /// <summary>
    /// The likelihood ratio against a mean that nests this one, with Bartlett's correction. Under a changing variance it is a sum
    /// of χ² with weights above 1 (White, 1982). An equation's weight is the mean of its squared errors, each date counting by
    /// the leverage of the further regressors. It is null where the dates are too few.
    /// </summary>
    public TestResult? Against(MeanScore larger)
    {
        double sum = 0, sumOfSquares = 0, counted = 0;
        for (int i = 0; i < Series; i++)
        {
            double count = Simd.Sum(larger.Leverages[i]) - Simd.Sum(Leverages[i]);
            double weighted = Simd.Dot(larger.Leverages[i], Squares[i]) - Simd.Dot(Leverages[i], Squares[i]);
            double weight = count > 0 ? Math.Max(1, weighted / count) : 1;
            sum += weight * count;
            sumOfSquares += weight * weight * count;
            counted += count;
        }
        double others = Math.Max(0, larger.Parameters - Parameters - counted);
        double lost = (double)larger.Parameters / Series + (larger.IsSystem ? Series : (Series + 1) / 2.0);
        double ratio = (Dates - lost) * (LogDeterminant - larger.LogDeterminant);
        return Dates > lost ? TestResult.WeightedChiSquared(ratio, sum + others, sumOfSquares + others, lags: 0) : null;
    }

    public LagCriteria Criteria(int lags)
    {
        double t = Dates, r = Parameters, n = Series, log = LogDeterminant;
        double fpe = Math.Exp(n * Math.Log((t + r / n) / (t - r / n)) + log);
        return new(lags, log + 2 * r / t, Aicc, fpe, log + 2 * r * Math.Log(Math.Log(t)) / t, log + r * Math.Log(t) / t);
    }

    /// <summary>The score of Zellner's estimator, or of least squares where that is asked for or Zellner's Σ is singular.</summary>
    private static MeanScore Score(MeanForm mean, LeastSquares fit, bool byLeastSquares)
    {
        MeanEquations equations = fit.Equations;
        DateRows residuals = byLeastSquares ? equations.InitialResiduals : SeeminglyUnrelated.Residuals(equations);
        if (Symmetric.Cholesky(residuals.SecondMoments()) is not { } root)
        {
            residuals = equations.InitialResiduals;
            root = Symmetric.Cholesky(residuals.SecondMoments())!;
        }

        int n = equations.Series;
        Matrix precision = Symmetric.InverseFromFactor(root);
        var weighted = new DateRows(n, equations.Dates);
        DateRowProducts.AddMixed(weighted, precision.Span, transposed: false, residuals, lag: 0);
        return new()
        {
            Series = n,
            Dates = equations.Dates,
            Parameters = equations.DeltaCount + mean.Centres,
            IsSystem = residuals != equations.InitialResiduals,
            LogDeterminant = Symmetric.LogDeterminantFromFactor(root) + 2 * fit.Scales.Sum(Math.Log),
            Rmse = Math.Sqrt(Arrays.Sum(n, i => Math.Pow(fit.Scales[i] * Simd.RootMeanSquare(residuals.Observed(i)), 2)) / n),
            Leverages = Array.ConvertAll(equations.BySeries, equation => Leverage(equation, equations.Dates)),
            Squares = Arrays.Generate(n, i => Array.ConvertAll(weighted.Observed(i).ToArray(), u => u * u / precision[i, i])),
        };
    }

    /// <summary>The regressors are orthogonal and have a unit mean square, so the leverage is Σ_k q_kt² over the rows.</summary>
    private static double[] Leverage(MeanEquations.SeriesEquation equation, int dates)
    {
        var leverage = new double[dates];
        for (int k = 0; k < equation.Q.Length; k++)
            Simd.AddProduct(leverage, 1.0 / equation.Q[k].Length, equation.Column(k), equation.Column(k));
        return leverage;
    }
}
