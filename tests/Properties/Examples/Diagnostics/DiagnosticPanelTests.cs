using static Mgarch.Properties.DiagnosticSample;

namespace Mgarch.Properties.Examples;

/// <summary>The statistics across series. The figures are from statsmodels 0.13.5, or from the formulas in numpy.</summary>
public sealed class DiagnosticPanelTests
{
    private static readonly DateRows Z = DateRows.FromColumns(Data.ToMatrix());
    private static readonly DateRows Collinear = DateRows.FromColumns(Matrix.Create(60, 2, (t, i) => (1 + i) * First[t]));

    [Fact]
    public void Cross_correlations_pair_a_row_with_a_columns_past()
    {
        Matrix now = Correlogram.Cross(Data, 0), before = Correlogram.Cross(Data, 2);
        Same([1, 0.438844465705, 0.273006341071, 0.434496316917], now[2, 2], now[0, 1], before[1, 0], before[0, 1]);
    }

    [Fact]
    public void The_space_time_partial_correlations_are_the_last_coefficients_of_pooled_regressions()
    {
        var (acf, pacf) = Correlogram.SpaceTime(Data, [Matrix.FromRows([0, 0.3, 0.7], [1, 0, 0], [0.5, 0.5, 0])], lags: 2);

        Same([0.538479439389, 0.341300160862, 0.258877241456, 0.222928162572], acf.Span.ToArray().Cast<double?>());
        Same([0.538479439389, 0.14778599482, -0.0593504498361, 0.0103285021538], pacf.Span.ToArray().Cast<double?>());
        Assert.Null(Correlogram.SpaceTime(Data, [Matrix.Zero(3, 3)], lags: 2).Pacf);
    }

    [Fact]
    public void Hoskings_statistic_and_what_it_refuses()
    {
        Same(64.2136189311, 4.19293570212e-07, Portmanteau.Test(Z, 2, fitted: 0).OrThrow());
        Same(64.2136189311, 9.1572163332e-09, Portmanteau.Test(Z, 2, fitted: 5).OrThrow());
        Assert.Equal(1, Portmanteau.Test(Z, 2, fitted: 17).OrThrow().DegreesOfFreedom);
        Assert.Contains("Test at least 3 lags", Refusal(Portmanteau.Test(Z, 2, fitted: 18)));
        Assert.Contains("needs more than 60 rows", Refusal(Portmanteau.Test(Z, 57, fitted: 0)));
        Assert.Equal("", Refusal(Portmanteau.Test(Z, 56, fitted: 0)));
        Assert.Contains("collinear", Refusal(Portmanteau.Test(Collinear, 2, fitted: 0)));
        Assert.Contains("collinear", Refusal(Portmanteau.Test(new DateRows(1, 20), 2, fitted: 0)));
    }

    [Fact]
    public void Engle_and_Sheppards_statistic_has_one_degree_of_freedom_for_each_lag()
    {
        Same(15.9492137837, 0.000344090142816, ConstantCorrelation.Test(Z, 2).OrThrow());
        Assert.Contains("collinear", Refusal(ConstantCorrelation.Test(Collinear, 2)));
        Assert.Contains("more than 100 series", Refusal(ConstantCorrelation.Test(new DateRows(101, 300), 2)));
        Assert.Contains("too few rows", Refusal(ConstantCorrelation.Test(new DateRows(100, 60), 2)));
        Assert.Contains("too few rows", Refusal(ConstantCorrelation.Test(DateRows.FromColumns(Data.Slice(0, 9).ToMatrix()), 2)));
        Assert.Equal("", Refusal(ConstantCorrelation.Test(DateRows.FromColumns(Data.Slice(0, 10).ToMatrix()), 2)));

        // Only one series moves on each date, so every cross product is zero.
        DateRows turns = DateRows.FromColumns(Matrix.Create(20, 2, (t, i) => t % 2 == i ? 1 : 0));
        Assert.Contains("exact function", Refusal(ConstantCorrelation.Test(turns, 2)));
    }

    [Fact]
    public void Lag_selection_scores_every_order_on_the_same_rows()
    {
        var rows = Data.SelectLags(2);

        Same([0.338093256733, -0.271698761762, -0.138460564033], rows.Select(row => (double?)row.Aic));
        Same([0.607561905303, 0.152130255096, 0.873791418375], rows[2].Sbc, rows[2].Hqc, rows[2].Fpe);
        Same([-0.138460564033 - 42.0 / 58 + 42.0 / 51], rows[2].Aicc);
        // An order needs its lags, their coefficients, an intercept and five more rows.
        Assert.Equal([14, 13], new[] { 58, 57 }.Select(count => Data.Slice(0, count).SelectLags(20).Count));

        // SBC less AIC is r (log T − 2)/T, and GSTAR(1;1) has 6 coefficients and 3 centres.
        LagCriteria gstar = Data.SelectLags(1, Weights.Uniform())[1];
        Same([9 * (Math.Log(59) - 2) / 59], gstar.Sbc - gstar.Aic);
    }
}
