namespace Mgarch.Properties.Examples;

public sealed class VechAndCompanionTests
{
    [Fact]
    public void Vech_stacks_the_lower_triangle_by_columns() =>
        Assert.Equal([11, 21, 31, 22, 32, 33], Vech.Of(Matrix.Create(3, 3, (i, j) => 10 * (i + 1) + j + 1)).ToArray());

    /// <summary>The roots of z^k = φ lie evenly around a circle, where the QR iteration can cycle.</summary>
    [Fact]
    public void A_lone_lag_k_has_the_kth_root_of_its_coefficient_as_its_radius()
    {
        for (int lag = 1; lag <= 12; lag++)
            for (int percent = -120; percent <= 120; percent++)
            {
                double phi = percent / 100.0;
                Close.Numbers(
                    Math.Pow(Math.Abs(phi), 1.0 / lag), Eigen.CompanionRadius([.. new double[lag - 1], phi]), what: $"{phi} at lag {lag}");
            }
    }
}
