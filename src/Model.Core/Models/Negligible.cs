namespace Mgarch.Core;

/// <summary>What counts as zero in a form whose series have about a unit variance.</summary>
internal static class Negligible
{
    public static bool Coefficient(double x) => Math.Abs(x) < 1e-7;

    public static bool Coefficients(Matrix x) => Coefficient(x.LargestEntry);
}
