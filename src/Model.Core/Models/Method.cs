namespace Mgarch;

/// <summary>An estimator.</summary>
public enum Method
{
    /// <summary>All parameters together, by maximum likelihood.</summary>
    Joint,

    /// <summary>
    /// The mean by least squares, then the covariance form. CCC and DCC fit each margin, and then the correlation; a mean that
    /// reads only its own series goes with its margin.
    /// </summary>
    TwoStep,

    /// <summary>
    /// Least squares; the covariance form from its residuals, as in <see cref="TwoStep"/>; H_t; then generalised least squares over
    /// all series at once. With a constant covariance this is Zellner's seemingly unrelated regressions.
    /// </summary>
    Gls,

    /// <summary>
    /// For DCC: as <see cref="TwoStep"/>, with the correlation fitted to pairs of series. It is the default above 50 series. Its
    /// likelihood is not comparable with a full one.
    /// </summary>
    Composite,
}
