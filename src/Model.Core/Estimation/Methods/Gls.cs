namespace Mgarch.Core;

/// <summary>
/// Generalised least squares over all series at once: δ = (Σ X_t' H_t⁻¹ X_t)⁻¹ Σ X_t' H_t⁻¹ y_t. Each block of the
/// normal equations is a sum over the dates, weighted by one entry of H_t⁻¹, so the NT × NT covariance is never built.
/// </summary>
/// <param name="Variance">The last fit of the covariance form, with the δ whose residuals it was fitted to.</param>
/// <param name="Delta">The mean's parameters.</param>
/// <param name="Influences">
/// Gives their influence functions, for a kind of standard error and the influence of any shift in each series' residuals. The
/// error in H_t does not enter, because the normal equations are unbiased under any weights.
/// </param>
/// <param name="Passes">The number of passes.</param>
internal sealed record Gls(
    Solution Variance, ValueArray<double> Delta, Func<StandardErrors, Influence[], Influence[]> Influences, int Passes)
{
    private const int MostPasses = 200;

    /// <summary>Writes entry (i, j) of H_t⁻¹ for every date.</summary>
    private delegate void Precision(int i, int j, Span<double> byDate);

    /// <summary>
    /// Starts from least squares, and then makes passes of three steps: fit the covariance form to the residuals, compute H_t, and solve
    /// for δ by GLS. It makes one pass unless the options iterate. Null where H_t is not positive definite.
    /// </summary>
    public static Gls? Fit(
        MeanEquations equations, Func<MeanEquations, Solution?, Solution> fitVariance, FitOptions options, Runner runner)
    {
        ValueArray<double> delta = ValueArray.Repeat(0.0, equations.DeltaCount);
        Solution? variance = null;
        for (int pass = 1; ; pass++)
        {
            DateRows residuals = equations.Residuals(delta.Span);
            Solution? warm = variance is null ? null : variance with { Delta = [] };
            variance = fitVariance(equations.WithGivenResiduals(residuals), warm) with { Delta = delta };
            if (Invert(variance.Form, residuals, equations.Conditioning(options.StartUp)) is not { } precision)
                return null;
            Matrix information = Information(equations, precision, runner);
            if (Symmetric.Cholesky(information) is not { } factor)
                return null;
            // δ moves by (Σ X_t' H_t⁻¹ X_t)⁻¹ Σ X_t' H_t⁻¹ ε_t.
            double[] gradient = Array.ConvertAll(Scores(equations, precision, residuals), score => Simd.Sum(score));
            var step = Symmetric.InverseFromFactor(factor) * gradient;
            delta = delta.Map((value, k) => value + step[k]);
            bool settled = !options.Iterate || step.All(change => Math.Abs(change) < 1e-8);
            if (!settled && pass < MostPasses)
                continue;
            double[][] scores = Scores(equations, precision, equations.Residuals(delta.Span));
            Solution last = settled ? variance : variance with { Status = FitStatus.NotConverged };
            return new(last, delta, Influences, pass);

            Influence[] Influences(StandardErrors kind, Influence[] shifts) =>
                Sandwich.ForLinearEquations(
                    information, shifts.Length == 0 ? scores : Shifted(equations, precision, scores, shifts), kind);
        }
    }

    /// <summary>Σ_t X_t' H_t⁻¹ X_t. Block (i, j) weighs the regressors of series i and j by entry (i, j) of H_t⁻¹.</summary>
    private static Matrix Information(MeanEquations equations, Precision precision, Runner runner)
    {
        Matrix[][] blocks = runner.Map("generalised least squares", equations.Series, i =>
        {
            double[] weights = new double[equations.Dates], weighted = new double[equations.Dates];
            return Arrays.Generate(i + 1, j =>
            {
                var (left, right) = (equations.BySeries[i], equations.BySeries[j]);
                if (left.Count == 0 || right.Count == 0)
                    return Matrix.Zero(left.Count, right.Count);
                precision(i, j, weights);
                return Matrix.FromRows(Arrays.Generate(left.Count, a =>
                {
                    Simd.Multiply(weighted, weights, left.Column(a));
                    return Arrays.Generate(right.Count, b =>
                        left.Gain * right.Gain * Simd.Dot(weighted, right.Column(b)));
                }));
            });
        });
        int size = equations.DeltaCount;
        var sums = new double[size * size];
        for (int i = 0; i < equations.Series; i++)
            for (int j = 0; j < equations.Series; j++)
            {
                Matrix block = j <= i ? blocks[i][j] : blocks[j][i].Transpose();
                int corner = equations.BySeries[i].First * size + equations.BySeries[j].First;
                for (int a = 0; a < block.Rows; a++)
                    Simd.AddScaled(sums.AsSpan(corner + a * size, block.Columns), 1, block.RowSpan(a));
            }
        return new(size, size, sums);
    }

    /// <summary>X_t' H_t⁻¹ ε_t, one row for each parameter.</summary>
    private static double[][] Scores(MeanEquations equations, Precision precision, DateRows residuals)
    {
        double[][] scores = Arrays.Generate(equations.DeltaCount, _ => new double[equations.Dates]);
        double[] weights = new double[equations.Dates], solved = new double[equations.Dates];
        for (int i = 0; i < equations.Series; i++)
        {
            Array.Clear(solved);
            for (int j = 0; j < equations.Series; j++)
            {
                precision(i, j, weights);
                Simd.AddProduct(solved, 1, weights, residuals[j]);
            }
            MeanEquations.SeriesEquation equation = equations.BySeries[i];
            for (int a = 0; a < equation.Count; a++)
                Simd.AddProduct(scores[equation.First + a], equation.Gain, solved, equation.Column(a));
        }
        return scores;
    }

    /// <summary>The scores where the residuals are ε_t − κ for an estimated κ: s_t − (Σ X_t' H_t⁻¹) ψ_t(κ).</summary>
    private static double[][] Shifted(MeanEquations equations, Precision precision, double[][] scores, Influence[] shifts)
    {
        double[][] shifted = Array.ConvertAll(scores, score => score.ToArray());
        var weights = new double[equations.Dates];
        foreach (var (i, equation) in equations.BySeries.Index())
            for (int j = 0; j < equations.Series; j++)
            {
                precision(i, j, weights);
                for (int a = 0; a < equation.Count; a++)
                    Simd.AddScaled(
                        shifted[equation.First + a], -equation.Gain * Simd.Dot(weights, equation.Column(a)), shifts[j].Terms);
            }
        return shifted;
    }

    /// <summary>
    /// H_t⁻¹ on every date; null if some H_t is not positive definite. Where the correlation is constant, H_t⁻¹ = D_t⁻¹ R⁻¹ D_t⁻¹ needs
    /// one inverse for all dates.
    /// </summary>
    private static Precision? Invert(CovarianceForm form, DateRows residuals, Conditioning given)
    {
        CovarianceForm last = form.Stages.Last;
        if (last.Memory == 0 && last is not IFormulaForm)
        {
            if (Symmetric.Cholesky(last.Step(new([]))) is not { } constant)
                return null;
            Matrix inverse = Symmetric.InverseFromFactor(constant);
            DateRows? scales = form.Stages.InverseDeviations(residuals, given);
            return (i, j, byDate) =>
            {
                if (scales is null)
                    byDate.Fill(1);
                else
                    Simd.Multiply(byDate, scales[i], scales[j]);
                Simd.Scale(byDate, inverse[i, j], byDate);
            };
        }
        Matrix shocks = residuals.ToMatrix();
        var (cells, entries) = (Vech.Cells(form.Dimension), new DateRows(Vech.Length(form.Dimension), residuals.Dates));
        foreach (var (t, covariance) in form.TargetGiven(shocks, given).PathGiven(shocks, given).Index())
        {
            if (Symmetric.Cholesky(covariance) is not { } factor)
                return null;
            Matrix inverse = Symmetric.InverseFromFactor(factor);
            for (int e = 0; e < cells.Count; e++)
                entries.At(e, t) = inverse[cells[e].Row, cells[e].Column];
        }
        return (i, j, byDate) => entries.Observed(Vech.Index(form.Dimension, i, j)).CopyTo(byDate);
    }
}
