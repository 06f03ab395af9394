namespace Mgarch.Golden;

/// <summary>GSTAR(1;1) on the Irish wind. The figures are an independent implementation's in C and numpy, unless a test says.</summary>
public class SpaceTimeTests
{
    private static readonly Panel Midlands = Samples.Wind.Select("DUB", "MUL", "BIR");

    [Fact]
    public void Least_squares_with_inverse_distances() => AssertCoefficients(
        new Model(Mean.Gstar(Weights.InverseDistance(Samples.Stations)), Variance.Constant()).Fit(Samples.Wind),
        1e-6,
        [
            ("RPT", 0.2876782818, 0.3082524411),
            ("VAL", 0.5852571949, -0.07634627306),
            ("ROS", 0.3686767025, 0.1538315098),
            ("KIL", 0.04231856699, 0.4109294346),
            ("SHA", 0.543754833, 0.0002295684343),
            ("BIR", 0.6110517643, -0.06802741649),
            ("DUB", 0.4131961073, 0.2368817717),
            ("CLA", 0.5121328514, 0.008982657665),
            ("MUL", 0.3479721495, 0.2044812059),
            ("CLO", 0.32415494, 0.2452432758),
            ("BEL", 0.5825658627, -0.0697841381),
            ("MAL", 0.4472695656, 0.2321849412),
        ]);

    /// <summary>The figures of the R package systemfit.</summary>
    [Fact]
    public void Seemingly_unrelated_regressions() => AssertCoefficients(
        new Model(Mean.Gstar(Weights.Uniform()), Variance.Constant()).Fit(Midlands, new() { Method = Method.Gls }),
        1e-6,
        [
            ("DUB", 0.4965021776, 0.134593832),
            ("MUL", 0.6034898646, -0.04981973567),
            ("BIR", 0.5021324818, 0.02168531782),
        ]);

    [Fact]
    public void GLS_with_GARCH_errors() => AssertCoefficients(
        new Model(Mean.Gstar(Weights.Uniform()), Variance.Ccc()).Fit(Midlands),
        1e-4,
        [
            ("DUB", 0.5008803255, 0.1355024188),
            ("MUL", 0.5983485566, -0.03911051505),
            ("BIR", 0.5020413194, 0.0288916251),
        ]);

    private static void AssertCoefficients(Fit fit, double tolerance, (string Station, double Own, double Neighbours)[] expected)
    {
        Assert.True(fit.Converged);
        Assert.All(expected, row =>
        {
            Assert.Equal(row.Own, fit[$"phi10[{row.Station}]"].Estimate, tolerance);
            Assert.Equal(row.Neighbours, fit[$"phi11[{row.Station}]"].Estimate, tolerance);
        });
    }
}
