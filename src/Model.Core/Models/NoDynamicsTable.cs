using MathNet.Numerics;

namespace Mgarch.Core;

/// <summary>
/// The distribution of a form's scaled likelihood ratio against no dynamics, where there are none. With k parameters more than
/// the constant form, the ratio is not χ²(k). A coefficient that cannot be negative counts for less than one, and a memory that is
/// not identified counts for as much as the search can make of it (Davies, 1977). In simulations the ratio is close to χ²(ck), for
/// a c that depends on the family and little on the dates or the tails. This table holds c, set so that the 95% points agree.
/// </summary>
internal static class NoDynamicsTable
{
    /// <summary>GARCH, GJR, VECH on its diagonal, scalar BEKK and the correlations.</summary>
    private const double OneSided = 0.6;

    private const double Spilling = 0.8, DiagonalBekk = 0.85, Power = 0.95, Logarithm = 1.1;

    private const string Untabulated = "The p-value is a rough one, since this form's null distribution has not been simulated.";

    /// <param name="ratio">The scaled ratio.</param>
    /// <param name="form">The form with dynamics.</param>
    /// <param name="extra">k.</param>
    public static (double PValue, string? Caution) PValue(double ratio, CovarianceForm form, int extra)
    {
        double? share = Share(form);
        double cautious = form.Dimension > 1 && form is not CorrelationForm ? FullBekk(form.Dimension) : Logarithm;
        double freedom = extra * (share ?? cautious);
        return (SpecialFunctions.GammaUpperRegularized(freedom / 2, ratio / 2), share is null ? Untabulated : null);
    }

    private static double? Share(CovarianceForm form) => (form.Name() ?? (object)form) switch
    {
        Garch or Gjr or GarchFormula or DiagonalVech => OneSided,
        Dcc or CorrectedDcc or AsymmetricDcc or VaryingCorrelation => OneSided,
        VarmaGarch => Spilling,
        Aparch => Power,
        Egarch or EgarchFormula => Logarithm,
        Bekk bekk => Share(bekk.Structure, form.Dimension),
        BekkFormula bekk => Share(bekk.Structure, form.Dimension),
        FullVech => form.Dimension == 1 ? OneSided : Logarithm,
        _ => null,
    };

    private static double Share(BekkStructure structure, int series) =>
        series == 1 || structure == BekkStructure.Scalar ? OneSided
        : structure == BekkStructure.Diagonal ? DiagonalBekk
        : FullBekk(series);

    /// <summary>
    /// A full BEKK has so many maxima that the best fits much of the noise. This curve passes through c for two to four series.
    /// </summary>
    private static double FullBekk(int series) => 1 + 0.8 * Math.Log(series);
}
