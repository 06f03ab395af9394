namespace Mgarch;

/// <summary>How a covariance recursion starts from S, the residuals' mean outer product.</summary>
public enum StartUp
{
    /// <summary>Every εε' and H before the sample equals S, as in Stata and fGarch.</summary>
    Presample,

    /// <summary>The first max(p, q) covariances equal S, as in rugarch and BEKKs.</summary>
    First,
}
