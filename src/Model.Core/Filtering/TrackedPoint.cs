namespace Mgarch;

/// <summary>A tracked coefficient on one date, given the observations up to and including that date.</summary>
/// <param name="Date">The date; null where the data have none.</param>
/// <param name="Coefficient">The filtered mean of β_t.</param>
/// <param name="FilterVariance">γ_t, the variance of β_t if the estimates were the true parameters.</param>
/// <param name="StandardError">The root of γ_t plus the variance that the estimates' errors add.</param>
/// <param name="Lower">The lower end of the band.</param>
/// <param name="Upper">The upper end of the band.</param>
/// <param name="Innovation">v_t, which is y_t less its mean given x_t and the past.</param>
/// <param name="InnovationVariance">V_t, the variance of v_t.</param>
/// <param name="NoiseVariance">h_t, the part of V_t that is due to the noise.</param>
public sealed record TrackedPoint(
    DateTime? Date,
    double Coefficient,
    double FilterVariance,
    double StandardError,
    double Lower,
    double Upper,
    double Innovation,
    double InnovationVariance,
    double NoiseVariance);
