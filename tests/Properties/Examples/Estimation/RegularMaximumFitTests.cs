namespace Mgarch.Properties.Examples;

/// <summary>A BEKK whose B oscillates, and the highest maximum whose B does not.</summary>
public sealed class RegularMaximumFitTests
{
    private static readonly Model Usual = new(Mean.Zero(), Variance.Bekk());
    private static readonly FitOptions Regular = new() { Maximum = BekkMaximum.Regular };

    /// <summary>The truth's B has the eigenvalues 0.9 and −0.9.</summary>
    private static readonly Panel Data =
        new FittedModel(["a", "b"], new ZeroMean(2), With(Matrix.FromDiagonal([0.9, -0.9]))).Simulate(600, seed: 1);

    private static readonly Fit Highest = Usual.Fit(Data);

    /// <summary>A rotation by θ has the eigenvalues e^(±iθ), which differ in angle by 2θ.</summary>
    [Theory]
    [InlineData(0.9, 22, false)]
    [InlineData(0.9, 23, true)]
    [InlineData(0.9, 157, true)]
    [InlineData(0.9, 158, false)]
    [InlineData(0.29, 90, false)]
    [InlineData(0.31, 90, true)]
    public void B_oscillates_where_two_large_eigenvalues_differ_by_more_than_45_degrees(double modulus, double degrees, bool oscillates)
    {
        var (sine, cosine) = Math.SinCos(degrees * Math.PI / 180);

        Assert.Equal(oscillates, With(modulus * Matrix.FromRows([cosine, -1000 * sine], [sine / 1000, cosine])).Oscillates());
    }

    [Fact]
    public void Only_a_full_b_can_oscillate()
    {
        Bekk opposed = With(Matrix.FromDiagonal([0.9, -0.9]));

        Assert.Null((opposed with { Structure = BekkStructure.Diagonal }).Oscillates());
        Assert.Null((opposed with { B = [] }).Oscillates());
        Assert.False(With(Matrix.FromDiagonal([0.9, -0.2])).Oscillates());
    }

    [Fact]
    public void The_regular_maximum_is_a_maximum_and_lies_as_far_below_the_highest_as_the_warning_says()
    {
        Fit regular = Usual.Fit(Data, Regular);

        double gap = Highest.LogLikelihood - regular.LogLikelihood;
        Assert.Equal((true, false, true), (Highest.Oscillates, regular.Oscillates, regular.Converged));
        Close.Within(gap, Highest.RegularShortfall.Value, 1e-3);
        Assert.Contains(Highest.Warnings, warning => warning.Contains(FormattableString.Invariant($"lies {gap:F2} lower")));
        Assert.DoesNotContain(regular.Warnings, warning => warning.Contains("oscillates"));
        Close.Within(regular.LogLikelihood, regular.Model.Refit(Data).LogLikelihood, Close.Maximum);
        Assert.All(Highest.Searches[0].Others.Where(other => other.Form.Oscillates() == false),
            other => Assert.True(other.Shortfall > gap - 1e-3));
    }

    [Fact]
    public void A_refit_a_backtest_a_study_of_spillover_and_an_audit_keep_to_a_regular_maximum_if_asked()
    {
        Fit regular = Highest.Model.Refit(Data, Regular);
        Backtest backtest = Usual.Backtest(Data, new() { Window = 560, RefitEvery = 20, Fit = Regular });
        Spillover study = Usual.Spillover(Data, new() { Fit = Regular, Bootstrap = 0, Window = 0 });

        Assert.All([regular.Form, study.Fit.Form, .. backtest.Windows.Select(window => window.Form)],
            form => Assert.False(form.Covariance.Oscillates()));
        Close.Within(regular.LogLikelihood, study.Fit.LogLikelihood, Close.Maximum);
        Assert.DoesNotContain(study.Warnings, warning => warning.Contains("led to a higher maximum"));
        Assert.Contains(regular.Model.Audit(Data).Findings, finding => finding.Code == "higher-maximum-oscillates");
        Assert.Equal(Standing.Maximum, regular.Model.AuditAgainst(BekkMaximum.Regular, Data).Likelihood.Standing);
    }

    [Fact]
    public void Where_no_regular_maximum_exists_the_fit_is_refused()
    {
        FixedParameter[] opposed = [new("B1[a,a]", 0.9), new("B1[b,b]", -0.9), new("B1[a,b]", 0), new("B1[b,a]", 0)];

        var refusal = Assert.Throws<MgarchException>(() => Usual.Fit(Data, Regular with { Fixed = opposed, Starts = 8 }));

        Assert.StartsWith("No regular maximum was found", refusal.Message);
    }

    [Fact]
    public void No_maximum_is_confirmed_in_a_fit_that_did_not_converge()
    {
        Panel stuck = Data with { Columns = Data.Columns.Map((y, i) => y.Map((e, t) => i == 0 && t >= 450 ? 0 : e)) };

        Fit fit = new Model(Mean.Zero(), Variance.Ccc()).Fit(stuck, new() { Method = Method.TwoStep });

        Assert.False(fit.Converged);
        Assert.Contains(fit.Searches, search => search.Reached > 1);
        Assert.DoesNotContain(fit.Searches, search => search.IsConfirmed);
    }

    private static Bekk With(Matrix b) => new(Matrix.FromRows([0.25, 0], [0.1, 0.25]), [0.35 * Matrix.Identity(2)], [b]);
}
