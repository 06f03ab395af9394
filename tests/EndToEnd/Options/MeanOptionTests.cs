namespace Mgarch.EndToEnd;

public class MeanOptionTests
{
    private const string Wind = "fit irish-wind.csv --to 1962 --columns DUB,MUL,BIR --variance constant --json";

    // Counted from each mean's definition for three series. At 12 lags the test has 108 degrees of freedom, less the lag coefficients.
    [Theory]
    [InlineData("--no-intercept", 0, 108)]
    [InlineData("--regressors VAL", 6, 108)]
    [InlineData("--mean arma --lags 1 --ma 2", 12, null)]
    [InlineData("--mean var --lags 2 --no-intercept", 18, 90)]
    [InlineData("--mean var --regressors VAL,mul", 10, 44)] // MUL becomes a regressor, which leaves two series.
    [InlineData("--mean star --lags 2 --weights cross-correlation", 4, null)]
    [InlineData("--mean gstar --spatial-lags 2,0 --weights nearest --locations irish-wind-stations.csv", 12, null)]
    public void Each_name_and_order_chooses_its_mean(string options, int coefficients, int? freedom)
    {
        var run = Run.Of($"{Wind} {options}");

        Assert.Equal(coefficients, run.At("parameters").EnumerateArray()
            .Count(p => !p.GetProperty("name").GetString().StartsWith("Sigma", StringComparison.Ordinal)));
        // Only a whole VAR has the textbook's degrees of freedom. The test of any other lags is scaled to its estimator.
        bool isScaled = run.At("diagnostics/portmanteau/scale").GetDouble() != 1;
        Assert.Equal(freedom, isScaled ? null : run.At("diagnostics/portmanteau/degreesOfFreedom").GetInt32());
    }

    [Fact]
    public void A_regressor_is_not_counted_among_the_series()
    {
        var run = Run.Of("fit lutkepohl-e1.csv --returns log --regressors income,cons --json");

        Assert.Equal("invest", Assert.Single(run.At("series").EnumerateArray()).GetString());
        Assert.StartsWith("GARCH", run.At("model").GetString());
    }

    [Fact]
    public void GLS_can_be_iterated() => Assert.True(Run.Of($"{Wind} --mean gstar --method gls --iterate").At("iterated").GetBoolean());

    // The figures are those of the R package vars.
    [Fact]
    public void The_table_has_the_portmanteau_test() => Assert.Matches(@"Portmanteau \(Hosking\) +81\.93 +12 +90 +0\.7157\s",
        Run.Of("fit lutkepohl-e1.csv --to 1978Q4 --returns log --mean var --lags 2 --variance constant").Output);

    [Theory]
    [InlineData(2, "Test at least 3 lags")]
    [InlineData(int.MaxValue, "Test fewer lags")]
    public void A_test_that_cannot_be_made_is_null_with_a_warning(int lags, string remedy)
    {
        var run = Run.Of($"{Wind} --mean var --lags 2 --test-lags {lags}");

        Assert.Equal((0, "null"), (run.Status, run.At("diagnostics/portmanteau").GetRawText()));
        Assert.Contains(remedy, run.At("warnings").GetRawText());
        Assert.Contains(remedy, run.Error);
    }

    [Fact]
    public void The_test_of_CCC_uses_the_variances_that_the_fit_reports()
    {
        var fit = new Model(Mean.Constant(), Variance.Ccc()).Fit(Files.Table.Read(Run.Sample("eustocks.csv")).LogReturns());
        Matrix[] h = [.. fit.Covariances()];
        var z = Matrix.Create(h.Length, 4, (t, i) => fit.Residuals.Columns[i][t] / Math.Sqrt(h[t][i, i]));

        var byHand = new Model(Mean.Constant(), Variance.Constant()).Fit(z.ToArray());

        Assert.Equal(byHand.Diagnose().Portmanteau.Statistic, fit.Diagnose().Portmanteau.Statistic, 1e-8);
    }
}
