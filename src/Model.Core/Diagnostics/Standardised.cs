namespace Mgarch.Core;

/// <summary>What the tests of a fit are run on.</summary>
internal static class Standardised
{
    /// <summary>Each residual divided by its conditional standard deviation.</summary>
    public static Sheet Residuals(CovarianceForm form, Matrix residuals, StartUp startUp)
    {
        var z = Sheet.Of(residuals);

        // The margins alone give the variances, which saves an N × N matrix on every date.
        if (form is ConditionalCorrelation whole)
            return whole.Standardise(z, startUp);
        foreach (var (t, covariance) in form.Path(residuals, startUp).Index())
            for (int i = 0; i < z.Rows; i++)
                z.At(i, t) /= Math.Sqrt(covariance[i, i]);
        return z;
    }
}
