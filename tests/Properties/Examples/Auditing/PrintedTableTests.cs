namespace Mgarch.Properties.Examples;

/// <summary>
/// The precision of typed figures, and a table checked against itself. The expected figures are worked out in the comments.
/// </summary>
public sealed class PrintedTableTests
{
    [Theory]
    [InlineData("0.0654, 0.0475, 0.0684, 0.888", "", "3 significant digits", new[] { 1e-4, 1e-4, 1e-4, 1e-3 })]
    [InlineData("0.0654, 0.0475, 0.0684, 0.8880", "", "4 decimals", new[] { 1e-4, 1e-4, 1e-4, 1e-4 })]
    [InlineData("0.0007, 0.0000, 0.0684, 0.8876", "", "4 decimals", new[] { 1e-4, 1e-4, 1e-4, 1e-4 })]
    [InlineData("0.0007, 0.0001, 0.1015, 0", "", "4 decimals", new[] { 1e-4, 1e-4, 1e-4, 1e-4 })]
    [InlineData("6.54e-4, 4.75e-6, 0.0684, 0.9", "", "3 significant digits", new[] { 1e-6, 1e-8, 1e-4, 0 })]
    [InlineData("6.154e4, 37420000, 0.1, 0.81", "", "the digits of each value", new[] { 10, 1e4, 0, 0.01 })]
    [InlineData("6.154e4, 3.742e7, 1.000e-1, 0.81", "", "4 significant digits", new[] { 10, 1e4, 1e-4, 1e-4 })]
    [InlineData("0.07, 0.05, 0.1, 0.8", "", "exact", new double[0])]
    [InlineData("0.06535104128847371, 0.04754318230591234, 0, 0.999999", "", "exact", new double[0])]
    [InlineData("0.07, 0.05, 0.1, 0.8", "\"decimals\": 2", "2 decimals", new[] { 0.01, 0.01, 0.01, 0.01 })]
    [InlineData("0.07, 0.05, 0.1, 0.8", "\"digits\": 2", "2 significant digits", new[] { 0.001, 0.001, 0.01, 0.01 })]
    public void The_precision_is_that_of_the_table(string values, string stated, string words, double[] units)
    {
        FittedModel model = Typed(values, stated);
        foreach (FittedModel each in new[] { model, Model.Parse(model.ToJson()) })
        {
            RoundingCheck check = each.Audit().Rounding;
            Assert.Equal(words, check.Precision);
            Assert.Equal(units, check.Parameters.Select(parameter => parameter.Unit));
            Assert.Equal(model, each);
        }
    }

    /// <summary>With three decimals, α + β moves by up to 0.002.</summary>
    [Theory]
    [InlineData("0.897", true, Throughout.Holds, false)]
    [InlineData("0.898", true, Throughout.Undecided, false)]
    [InlineData("0.900", false, Throughout.Undecided, true)]
    [InlineData("0.902", false, Throughout.Fails, false)]
    public void Stationarity_is_judged_over_the_box(string beta, bool asTyped, Throughout verdict, bool hidesValid)
    {
        Audit audit = Typed($"0.065, 0.048, 0.1005, {beta}", "\"decimals\": 3").Audit();
        Assert.Equal((asTyped, verdict, hidesValid), (audit.IsStationary, audit.Rounding.Stationary, audit.Rounding.HidesValidModel));
    }

    /// <summary>
    /// 0.0684/0.0204 is 3.353, and between 3.332 and 3.374 within the digits. Its normal p-value is 0.0008, and that of 1.96 is 0.0500,
    /// or 0.0680 with 16 degrees of freedom. With ℓ = −2594.80, k = 4 and T = 1859: AIC 5197.60, SBC 5219.71 and HQC 5205.75.
    /// </summary>
    [Theory]
    [InlineData("'standardErrors': {'alpha1': 0.0204}, 'tRatios': {'alpha1': 3.37}", true)]
    [InlineData("'standardErrors': {'alpha1': 0.0204}, 'tRatios': {'alpha1': 3.39}", false)]
    [InlineData("'standardErrors': {'alpha1': 0.0204}, 'tRatios': {'alpha1': -3.35}", false)]
    [InlineData("'observations': 1859, 'standardErrors': {'alpha1': 0.0204}, 'pValues': {'alpha1': 0.0008}", true)]
    [InlineData("'observations': 1859, 'standardErrors': {'alpha1': 0.0204}, 'pValues': {'alpha1': 0.0004}", false)]
    [InlineData("'observations': 20, 'tRatios': {'mu': 1.960}, 'pValues': {'mu': 0.068}", true)]
    [InlineData("'observations': 1859, 'tRatios': {'mu': 1.960}, 'pValues': {'mu': 0.068}", false)]
    [InlineData("'tRatios': {'mu': 1.960}, 'pValues': {'mu': 0}", false)]
    [InlineData("'logLikelihood': -2594.80, 'aic': 5197.59", true)]
    [InlineData("'logLikelihood': -2594.80, 'aic': 5195.60", false)]
    [InlineData("'observations': 1859, 'logLikelihood': -2594.80, 'aic': 2.79591", true)]
    [InlineData("'observations': 1859, 'logLikelihood': -2594.80, 'sbc': 5219.71", true)]
    [InlineData("'observations': 1859, 'logLikelihood': -2594.80, 'hqc': 5205.75", true)]
    [InlineData("'observations': 1859, 'logLikelihood': -2594.80, 'hqc': 5219.71", false)]
    public void Without_data_the_figures_are_checked_against_each_other(string table, bool agrees)
    {
        FittedModel model = Typed("0.0654, 0.0475, 0.0684, 0.888", table.Replace('\'', '"'));
        Audit audit = model.Audit();

        Assert.Equal(agrees, audit.Reported[^1].Agrees);
        Assert.Equal(!agrees, audit.Findings.Any(finding => finding.Code == "table-inconsistent"));
        Assert.Equal(model, Model.Parse(model.ToJson()));
    }

    [Theory]
    [InlineData("'standardErrors': {'alpha': 0.02}", "The nearest names are alpha1[y]")]
    [InlineData("'standardErrors': {'alpha1': -0.02}", "not negative")]
    [InlineData("'standardErrors': {'alpha1': 0.02, 'alpha1[y]': 0.03}", "given twice")]
    [InlineData("'pValues': {'mu': 5}", "from 0 to 1")]
    [InlineData("'observations': 10.5", "a whole number")]
    [InlineData("'bic': 10", "The keys here are: observations, logLikelihood, aic, sbc")]
    [InlineData("'decimals': 3, 'digits': 3", "not both")]
    public void A_mistake_in_the_table_is_named(string table, string words) =>
        Assert.Contains(words, Assert.Throws<MgarchException>(() => Typed("0, 1, 0.1, 0.8", table.Replace('\'', '"'))).Message);

    private static FittedModel Typed(string values, string reported) => values.Split(", ") is [var mu, var omega, var alpha, var beta]
        ? Model.Parse($$"""
            { "format": 1, "series": ["y"], "mean": { "kind": "constant", "mu": [{{mu}}] },
              "variance": { "kind": "garch", "omega": {{omega}}, "alpha": [{{alpha}}], "beta": [{{beta}}] }, "reported": { {{reported}} } }
            """)
        : throw new ArgumentException("Give four values.", nameof(values));
}
