namespace Mgarch.Core;

/// <summary>
/// Zellner's estimator of a linear mean under a constant covariance Σ, for comparing means quickly. Repeated with the
/// Σ of its own residuals, it reaches the maximum of the likelihood.
/// </summary>
internal static class SeeminglyUnrelated
{
    /// <summary>Beyond this many regressors in all equations together, least squares must do.</summary>
    private const int MostColumns = 1200;

    private const int MostPasses = 100;

    /// <summary>
    /// With few dates for the coefficients, some combination of the residuals can be brought near zero, and the
    /// likelihood grows without limit. One pass is then as efficient, and safe.
    /// </summary>
    public static bool MayIterate(int dates, int series, int coefficients) => dates > 2 * (series + coefficients);

    /// <summary>The estimator's residuals. They are those of least squares where all equations have the same regressors.</summary>
    public static DateRows Residuals(MeanEquations equations)
    {
        MeanEquations.SeriesEquation[] bySeries = equations.BySeries;
        bool isShared = bySeries.All(equation => equation.Q == bySeries[0].Q && equation.Offset == 0);
        if (isShared || equations.DeltaCount == 0 || bySeries.Sum(equation => equation.Q.Length) > MostColumns)
            return equations.InitialResiduals;

        // Each regressor's series and place in δ, and the cross products of the regressors and of the residuals.
        (int Series, int Place)[] columns =
            [.. bySeries.SelectMany((equation, i) => equation.Q.Select((_, k) => (i, equation.First + k)))];
        var x = new DateRows(columns.Length, equations.Dates);
        foreach (var (c, (i, place)) in columns.Index())
            Simd.Scale(x.Observed(c), bySeries[i].Gain, bySeries[i].Column(place - bySeries[i].First));
        Matrix xx = x.SecondMoments();
        Matrix xe = Matrix.Create(x.Rows, equations.Series, (c, j) => Simd.Dot(x[c], equations.InitialResiduals[j]) / equations.Dates);

        DateRows residuals = equations.InitialResiduals;
        double logDeterminant = double.PositiveInfinity;
        int passes = MayIterate(equations.Dates, equations.Series, equations.DeltaCount) ? MostPasses : 1;
        for (int pass = 0; pass < passes && Symmetric.Cholesky(residuals.SecondMoments()) is { } root; pass++)
        {
            double previous = logDeterminant;
            logDeterminant = Symmetric.LogDeterminantFromFactor(root);
            double gain = equations.Dates * (previous - logDeterminant);
            if (gain < 1e-6 || Solve(Symmetric.InverseFromFactor(root)) is not { } delta)
                break;
            residuals = equations.Residuals(delta.Span);
        }
        return residuals;

        // δ = (X'Σ⁻¹X)⁻¹ X'Σ⁻¹ε, for the residuals ε of least squares.
        ValueArray<double>? Solve(Matrix precision)
        {
            int size = equations.DeltaCount;
            double[] information = new double[size * size], score = new double[size];
            foreach (var (c, (i, place)) in columns.Index())
            {
                score[place] += Simd.Dot(precision.RowSpan(i), xe.RowSpan(c));
                for (int d = 0; d < columns.Length; d++)
                    information[place * size + columns[d].Place] += precision[i, columns[d].Series] * xx[c, d];
            }
            return Symmetric.Cholesky(new(size, size, information)) is { } factor
                ? Symmetric.InverseFromFactor(factor) * score
                : default(ValueArray<double>?);
        }
    }
}
