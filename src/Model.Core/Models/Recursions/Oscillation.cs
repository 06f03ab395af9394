namespace Mgarch.Core;

/// <summary>
/// BEKK carries H forward by B H B', whose roots are the products λ_i λ̄_j of B's eigenvalues. Where two eigenvalues differ in
/// angle, their product turns on every date, and the response to a shock zigzags.
/// </summary>
internal static class Oscillation
{
    /// <summary>A smaller eigenvalue has faded within a few dates.</summary>
    private const double LeastModulus = 0.3;

    private const double MostAngle = Math.PI / 4;

    /// <summary>Whether any of a form's B oscillates; null for a form without a full B.</summary>
    public static bool? Oscillates(this CovarianceForm form)
    {
        if (form is not Bekk { Structure: BekkStructure.Full } && form.Name()?.IsFullBekk != true)
            return null;
        int n = form.Dimension;
        double[] entries = [.. form.Parameters.Where(p => p.Symbol.Stem[0] == 'B').Select(p => p.Value)];
        return entries.Length == 0 ? null : entries.Chunk(n * n).Any(b => Oscillates(new Matrix(n, n, b)));
    }

    /// <summary>Whether two eigenvalues, each of modulus above 0.3, differ in angle by more than 45°.</summary>
    public static bool Oscillates(Matrix b)
    {
        double[] angles = [.. Eigen.Values(b).Where(root => root.Magnitude > LeastModulus).Select(root => root.Phase)];
        return angles.Any(one => angles.Any(other => Math.Abs(Math.IEEERemainder(one - other, 2 * Math.PI)) > MostAngle));
    }
}
