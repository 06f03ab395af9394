namespace Mgarch.Properties.Examples;

/// <summary>The short cuts that are taken for many series, each beside the plain way.</summary>
public sealed class ManySeriesTests
{
    private static readonly Scenario Base = new(2, 1, 1, 24, 0, false, StartUp.Presample, Seed: 3);

    private static readonly Dictionary<string, Variance> Forms = new()
    {
        ["DCC"] = Variance.Dcc(),
        ["DCC with two lags of GJR margins"] = Variance.Dcc(Variance.Gjr(2, 1), 2, 2),
        ["corrected DCC of EGARCH margins"] = Variance.CorrectedDcc(Variance.Egarch(), 1, 2),
        ["asymmetric DCC of APARCH margins"] = Variance.AsymmetricDcc(Variance.Aparch(), 2, 1),
        ["separate GARCH"] = Variance.Garch(),
    };

    public static TheoryData<string> Names => [.. Forms.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void The_state_after_a_sample_is_that_of_stepping_through_it(string name)
    {
        const int Series = DateRows.FewRows + 1;
        Matrix shocks = Base.Shocks(Series);
        CovarianceForm form = Forms[name].Template(Series).StartingValues(Base.Correlation(Series)).First();
        foreach (var (startUp, isAtRest) in new[] { (StartUp.Presample, false), (StartUp.First, false), (StartUp.Presample, true) })
        {
            CovarianceState stepped = isAtRest ? form.LongRunState : form.StartGiven(shocks, startUp);
            CovarianceState quick = form.Stages.End(stepped, shocks, startUp);
            for (int t = 0; t < shocks.Rows; t++)
                stepped = form.Advance(stepped, form.Next(stepped), shocks.Row(t));

            Close.Paths(form.Expectations(stepped).Take(1), form.Expectations(quick).Take(1));
            for (int ahead = 0; ahead < 2; ahead++)
            {
                (stepped, quick) = (Onward(stepped), Onward(quick));
                Close.Covariances(form.Next(stepped), form.Next(quick));
            }
        }

        CovarianceState Onward(CovarianceState state) => form.Advance(state, form.Next(state), shocks.Row(0));
    }

    [Fact]
    public void A_fit_of_more_than_a_hundred_series_is_saved_and_forecasts_its_next_covariance()
    {
        const int Series = DateRows.FewRows + 2, Rows = 130;
        Matrix shocks = (Base with { Rows = Rows + 1 }).Shocks(Series);
        Fit fit = new Model(Mean.Zero(), Variance.Dcc()).Fit(Matrix.Create(Rows, Series, (t, i) => shocks[t, i]).ToArray());
        CovarianceForm form = fit.Form.Covariance;
        Matrix residuals = fit.Residuals.ToMatrix();
        CovarianceState state = form.StartGiven(residuals, StartUp.Presample);
        for (int t = 0; t < Rows; t++)
            state = form.Advance(state, form.Next(state), residuals.Row(t));

        Close.Covariances(form.Next(state), Model.Parse(fit.Model.ToJson()).Forecast(1).Steps[0].Covariance);
    }

    /// <summary>More than one block of rows and of dates, and neither a whole number of them.</summary>
    [Fact]
    public void Second_moments_in_blocks_are_the_plain_sums()
    {
        Matrix x = (Base with { Rows = 1100 }).Shocks(DateRows.FewRows + 3);
        Close.Covariances(1.0 / x.Rows * Symmetric.Gram(x.Transpose()), DateRows.FromColumns(x).SecondMoments());
    }

    /// <summary>With twelve lags the sum goes over pairs of dates, and with two over pairs of series.</summary>
    [Theory]
    [InlineData(2)]
    [InlineData(12)]
    public void The_portmanteau_of_many_series_is_its_formula(int lags)
    {
        const int Series = 20, Rows = 70;
        Matrix x = (Base with { Rows = Rows }).Shocks(Series);
        double[] means = Arrays.Generate(Series, i => x.Column(i).Average());
        Matrix C(int lag) => Matrix.Create(Series, Series, (i, j) =>
            Arrays.Sum(Rows - lag, t => (x[t + lag, i] - means[i]) * (x[t, j] - means[j])) / Rows);
        Matrix precision = Symmetric.InverseFromFactor(Symmetric.Cholesky(C(0)));
        double expected = Rows * Rows * Enumerable.Range(1, lags)
            .Sum(lag => (C(lag).Transpose() * precision * C(lag) * precision).Diagonal.Sum() / (Rows - lag));

        Close.Numbers(expected, Portmanteau.Test(DateRows.FromColumns(x), lags, fitted: 0).OrThrow().Statistic);
    }

    [Theory]
    [InlineData(6)]
    [InlineData(7)]
    [InlineData(10)]
    public void The_swept_density_has_the_plain_value_and_gradient(int series)
    {
        Scenario s = Base with { Rows = 40 };
        Matrix shocks = s.Shocks(series);
        CovarianceForm form = s.Targeted(s.Admissible(Variance.Dcc().Template(series)), shocks);

        KernelCheck.Value(form, s.FatTails(), shocks, s.StartUp);
        KernelCheck.Gradient(form, Distribution.Normal, shocks, s.StartUp);
    }

    [Fact]
    public void A_borrowed_sheet_is_zero_whatever_it_last_held_and_cannot_be_read_once_returned()
    {
        DateRows first = DateRows.Borrow(2, 100, margin: 1);
        first.Window(1, -1, first.Width + 2).Fill(double.NaN);
        DateRows.Return(first, first);
        DateRows second = DateRows.Borrow(2, 100, margin: 1), third = DateRows.Borrow(2, 100, margin: 1);
        third[1].Fill(1);

        Assert.All(second.Window(1, -1, second.Width + 2).ToArray(), cell => Assert.Equal(0, cell));
        Assert.Throws<ArgumentOutOfRangeException>(() => first[0].Length);
    }
}
