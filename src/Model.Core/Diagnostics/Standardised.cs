namespace Mgarch.Core;

/// <summary>What the tests of a fit are run on.</summary>
/// <param name="Residuals">z = ε/√h: each residual divided by its conditional standard deviation.</param>
/// <param name="InverseDeviations">1/√h.</param>
internal sealed record Standardised(DateRows Residuals, DateRows InverseDeviations)
{
    public static Standardised Compute(CovarianceForm form, Matrix residuals, Conditioning given)
    {
        var z = DateRows.FromColumns(residuals);
        // The margins alone give the variances, which saves an N × N matrix on every date.
        DateRows inverse = form.Stages.InverseDeviations(z, given)
            ?? DateRows.FromColumns(Matrix.FromRows([.. form.PathGiven(residuals, given).Select(InverseRoots)]));
        for (int i = 0; i < z.Rows; i++)
            Simd.Multiply(z[i], z[i], inverse[i]);
        return new(z, inverse);

        static double[] InverseRoots(Matrix covariance) => [.. covariance.Diagonal.Select(variance => 1 / Math.Sqrt(variance))];
    }
}
