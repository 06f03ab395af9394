namespace Mgarch.Core;

/// <summary>An information criterion, −2ℓ + k · penalty, for k parameters. The lowest is preferred.</summary>
/// <param name="Penalty">What each parameter costs.</param>
internal readonly record struct Criterion(double Penalty)
{
    /// <summary>Akaike's.</summary>
    public static Criterion Aic => new(2);

    /// <summary>Schwarz's, for T observations.</summary>
    public static Criterion Sbc(double observations) => new(Math.Log(observations));

    /// <summary>Hannan and Quinn's.</summary>
    public static Criterion Hqc(double observations) => new(2 * Math.Log(Math.Log(observations)));

    public double ValueAt(double logLikelihood, int parameters) => -2 * logLikelihood + Penalty * parameters;
}
