namespace Mgarch;

/// <summary>The maximum-likelihood λ of a Box-Cox transform and its 95% likelihood-ratio interval, all kept within ±2.</summary>
/// <remarks>The interval takes the rows to be independent, and is too narrow where they are autocorrelated.</remarks>
/// <param name="Lambda">The estimate.</param>
/// <param name="Lower">The lower end of the interval.</param>
/// <param name="Upper">The upper end.</param>
public sealed record BoxCoxEstimate(double Lambda, double Lower, double Upper);
