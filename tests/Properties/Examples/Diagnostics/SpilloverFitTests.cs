using System.Globalization;

namespace Mgarch.Properties.Examples;

/// <summary>In these data a moves b, in the mean and through its shocks, and b does not move a.</summary>
public sealed class SpilloverFitTests
{
    private static readonly Panel Data = new FittedModel(
        ["a", "b"],
        new VarMean([0, 0], [Matrix.FromRows([0.2, 0], [0.3, 0.1])]),
        new Bekk(Matrix.FromRows([0.4, 0], [0.1, 0.4]), [Matrix.FromRows([0.45, 0], [0.4, 0.3])], [0.8 * Matrix.Identity(2)]),
        new StudentT(7)).Simulate(500, seed: 1);

    private static readonly Model Usual = new(Mean.Var(1), Variance.Bekk());
    private static readonly SpilloverOptions Quick = new() { Fit = new() { Starts = 3 }, Bootstrap = 0, Window = 0 };
    private static readonly Spillover Study = Usual.Spillover(Data, Quick with { Bootstrap = 19, Window = 490 });

    [Fact]
    public void It_finds_the_direction_that_is_there_and_not_the_other()
    {
        var (sent, back) = (Study.Directions[0], Study.Directions[1]);

        Assert.Equal(["a -> b", "b -> a"], Study.Directions.Map(direction => direction.Name));
        Assert.True(sent.Mean.Rejects(0.001) && sent.Variance.Preferred.Rejects() && sent.Shocks.Preferred.Rejects(0.001));
        Assert.False(back.Mean.Rejects() || back.Variance.Preferred.Rejects());
        Assert.StartsWith("a helps to predict b", Study.Findings[0].Text);
        Assert.StartsWith("a spills over into b (p", Study.Findings[1].Text);
    }

    [Fact]
    public void Each_wald_test_is_that_of_the_entries_that_carry_the_sender()
    {
        SpilloverDirection back = Study.Directions[1];
        (string, HypothesisTest)[] tests =
            [("phi1[a,b]=0", back.Mean), ("A1[a,b]=0", back.Shocks.Wald), ("B1[a,b]=0", back.Volatility.Wald),
                ("A1[a,b]=B1[a,b]=0", back.Variance.Wald)];

        foreach (var (hypothesis, test) in tests)
            Close.Numbers(Study.Fit.Test(hypothesis).Statistic.Value, test.Statistic.Value, Close.Difference);
    }

    [Fact]
    public void The_likelihood_ratio_is_that_of_two_fits_and_is_scaled_by_at_least_Mardias_kurtosis()
    {
        Fit free = Study.Fit, restricted = Usual.Fit(Data, Quick.Fit with { Fixed = [new("A1[a,b]", 0), new("B1[a,b]", 0)] });
        SpilloverTests tests = Study.Directions[1].Variance;
        double kurtosis = free.Covariances().Select((h, t) =>
        {
            double x = free.Residuals["a"][t], y = free.Residuals["b"][t];
            return Math.Pow((h[1, 1] * x * x - 2 * h[0, 1] * x * y + h[0, 0] * y * y) / (h[0, 0] * h[1, 1] - h[0, 1] * h[0, 1]), 2);
        }).Average() / 8;

        Close.Within(2 * (free.LogLikelihood - restricted.LogLikelihood), tests.LikelihoodRatio.Statistic.Value, 2 * Close.Maximum);
        Assert.InRange(kurtosis, 1.2, 2);
        Assert.InRange(tests.LikelihoodRatio.Statistic.Value / tests.ScaledLikelihoodRatio.Statistic.Value, kurtosis - 1e-4, 2 * kurtosis);
        Assert.All(Study.Directions, direction => Assert.True(
            direction.Variance.LikelihoodRatio.Statistic >= direction.Shocks.LikelihoodRatio.Statistic - 2e-3));
    }

    /// <summary>For one parameter the mean eigenvalue of V_H⁻¹V_R is the ratio of its two variances.</summary>
    [Fact]
    public void Under_a_t_likelihood_the_scale_is_the_ratio_of_the_robust_and_the_hessian_variance()
    {
        var model = new Model(Mean.Zero(), Variance.Bekk(), Distribution.StudentT);
        Spillover study = model.Spillover(Data, Quick with { Fit = new() { Starts = 1 } });
        Fit hessian = study.Fit.Model.Refit(Data, new() { StandardErrors = StandardErrors.Hessian });

        foreach (var (direction, name) in study.Directions.Zip(["A1[b,a]", "A1[a,b]"]))
        {
            double ratio = Math.Pow(study.Fit[name].StandardError.Value / hessian[name].StandardError.Value, 2);
            var (plain, scaled) = (direction.Shocks.LikelihoodRatio, direction.Shocks.ScaledLikelihoodRatio);
            Close.Numbers(Math.Max(1, ratio), plain.Statistic.Value / scaled.Statistic.Value, Close.Estimate);
        }
    }

    [Fact]
    public void The_bootstrap_ranks_the_statistic_among_its_replications_whatever_the_threads()
    {
        var oneThread = Usual.Spillover(Data, Quick with { Bootstrap = 19, Fit = Quick.Fit with { Threads = 1 } });
        var test = new HypothesisTest { Hypothesis = "", DegreesOfFreedom = 1, Statistic = 2 };

        Assert.Equal(Study.Directions, oneThread.Directions);
        Assert.Equal(1.0 / 20, Study.Directions[0].Variance.BootstrapLikelihoodRatio.PValue);
        Assert.InRange(Study.Directions[1].Variance.BootstrapLikelihoodRatio.PValue.Value, 0.1, 1);
        Assert.Equal(3.0 / 5, Bootstrap.Refer(test, [1, 2, null, 3, 0.5]).PValue);
        Assert.Contains("1 of 5 replications", Bootstrap.Refer(test, [1, 2, null, 3, 0.5]).Caution);
    }

    /// <summary>The search fits noise with B, and in this sample the likelihood ratio takes that for spillover.</summary>
    [Fact]
    public void Where_no_variance_changes_the_forms_own_rejection_is_doubted_and_is_no_verdict()
    {
        Panel noise = new FittedModel(["a", "b"], new ZeroMean(2), new ConstantCovariance(Matrix.Identity(2))).Simulate(300, seed: 1);

        Spillover study = new Model(Mean.Zero(), Variance.Bekk()).Spillover(noise, Quick);

        Assert.Contains(study.Directions, direction => direction.Variance.ScaledLikelihoodRatio.Rejects());
        Assert.All(study.Directions, direction => Assert.Contains("far too small", direction.Variance.ScaledLikelihoodRatio.Caution));
        Assert.All(study.Directions, direction => Assert.False(direction.SpillsOver));
    }

    [Fact]
    public void An_effect_that_is_imposed_is_named_and_not_tested()
    {
        FitOptions held = Quick.Fit with { Fixed = [new("phi1[b,a]", 0.3), new("A1[b,a]", 0.4), new("B1[a,b]", 0)] };

        Spillover study = Usual.Spillover(Data, Quick with { Fit = held, Refits = false });

        Assert.Equal((null, null), (study.Directions[0].Mean, study.Directions[0].Shocks));
        Assert.EndsWith("by phi1[b,a] = 0.3.", study.Findings[0].Text);
        Assert.EndsWith("by A1[b,a] = 0.4.", study.Findings[2].Text);
    }

    [Fact]
    public void A_window_whose_mean_has_no_fit_is_left_out_and_counted()
    {
        var dummy = Data["a"].Map((_, t) => t < 5 ? 1.0 : 0);
        var model = new Model(Mean.Constant().WithRegressors("x"), Variance.Constant());

        Spillover study = model.Spillover(new(["a", "b", "x"], [.. Data.Columns, dummy]), new() { Window = 490 });

        Assert.Equal(5, study.Rolling.Count);
        Assert.Contains(study.Warnings, warning => warning.Contains("6 of 11 rolling windows", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("abekk", 2, 1, false)]
    [InlineData("varma", 1, 1, true)]
    public void The_other_forms_have_their_own_channels(string form, int shocks, int volatility, bool isOneSided)
    {
        var model = new Model(Mean.Zero(), form == "abekk" ? Variance.AsymmetricBekk() : Variance.Ccc(Variance.Varma()));

        SpilloverDirection sent =
            model.Spillover(Data, Quick with { Fit = new() { Starts = 1 }, Refits = isOneSided, ResponseHorizon = 1 }).Directions[0];

        Assert.Null(sent.Mean);
        Assert.Equal((shocks, volatility), (sent.Shocks.Wald.DegreesOfFreedom, sent.Volatility.Wald.DegreesOfFreedom));
        Assert.True(sent.Variance.BestOfForm.Rejects(0.01));
        Assert.Equal(isOneSided, sent.Variance.BestOfForm.Caution?.Contains("upper bound") == true);
    }

    [Fact]
    public void In_gstar_a_neighbour_has_the_test_of_the_spatial_coefficient_and_a_stranger_has_none()
    {
        Matrix line = Matrix.FromRows([0, 1, 0], [0.3, 0, 0.7], [0, 1, 0]);
        var truth = new GstarMean([[[0.3, 0.2, 0.1], [0.2, 0.3, 0]]], [line], [0, 0, 0]);
        Panel data = new FittedModel(["a", "b", "c"], truth, new ConstantCovariance(Matrix.Identity(3))).Simulate(300, seed: 1);

        Spillover study = new Model(Mean.Gstar(Weights.FromMatrices(["a", "b", "c"], line)), Variance.Constant()).Spillover(data);

        var tests = study.Directions.ToDictionary(direction => direction.Name, direction => direction.Mean);
        Assert.Null(tests["a -> c"]);
        foreach (string name in (string[])["a -> b", "c -> b"])
            Close.Numbers(Math.Pow(study.Fit["phi11[b]"].Z.Value, 2), tests[name].Statistic.Value, Close.Difference);
        Assert.Equal(300 - 150 + 1, study.Rolling.Count);
    }

    /// <summary>
    /// With Σ = [1 1; 1 4] and only b following a, by ½: Ψ₀Σ = Σ and Ψ₁Σ = [0 0; ½ ½]. Row a is ∝ (1, ¼), and row b is
    /// ∝ (1 + ¼, (16 + ¼)/4).
    /// </summary>
    [Fact]
    public void Connectedness_is_the_generalised_decomposition_of_the_forecast_error_variance()
    {
        double root = Math.Sqrt(3);
        var residuals = new Panel(["a", "b"], [[1, 1, -1, -1], [1 + root, 1 - root, -1 + root, -1 - root]]);

        Connectedness found = Connectedness.Compute(new VarMean(null, [Matrix.FromRows([0, 0], [0.5, 0])]), residuals, horizon: 5, row: 3);

        double received = 100 * 1.25 / (1.25 + 4.0625);
        Close.Matrices(Matrix.FromRows([80, 20], [received, 100 - received]), found.Table);
        Close.Vectors([received - 20, 20 - received], found.Net);
        Close.Matrices(Matrix.FromRows([0, 20 - received], [received - 20, 0]), found.NetPairwise);
        Close.Numbers((20 + received) / 2, found.Total);
    }

    /// <summary>For one parameter, the scale is its robust variance over its Hessian one, or Mardia's kurtosis if that is more.</summary>
    [Fact]
    public void A_replications_likelihood_ratio_is_scaled_as_the_observed_one_is()
    {
        var model = new Model(Mean.Zero(), Variance.Bekk());
        FitOptions held = new() { Starts = 3, Fixed = [new("A1[a,b]", 0)] };
        Fit whole = model.Fit(Data, held with { Fixed = [] }), underNull = model.Fit(Data, held);
        SpilloverTerms spillover = SpilloverTerms.All(whole.Estimate).Single(each => each is { From: 1, To: 0, Channel: Channel.Shocks });
        var bootstrap = new Bootstrap(underNull.Estimate, spillover, Data, new());
        Panel sample = bootstrap.Sample(new(1));
        Fit restricted = underNull.Model.Refit(sample);
        var released = new FittedModel(sample.Names, restricted.Model.Mean, restricted.Model.Covariance);
        Fit free = released.Refit(sample), byHessian = released.Refit(sample, new() { StandardErrors = StandardErrors.Hessian });
        double ofVariances = Math.Pow(free["A1[a,b]"].StandardError.Value / byHessian["A1[a,b]"].StandardError.Value, 2);
        double kurtosis = free.Model.Covariance.Path(sample.ToMatrix()).Select((h, t) =>
            Math.Pow(Simd.Dot(sample.Row(t).Span, LinearSystem.Solve(h, sample.Row(t)).Value.Span), 2)).Average() / 8;
        double ratio = 2 * (free.LogLikelihood - restricted.LogLikelihood);

        double? found = bootstrap.Replicate(new(1), new(1)).LikelihoodRatio;

        Assert.True(kurtosis > 1.2 && ratio > 0.05);
        Close.Within(1, found.Value * Math.Max(ofVariances, kurtosis) / ratio, 1e-3);
    }

    /// <summary>A VMA(1) and a VAR(1) whose matrix has a zero square are one process, with Ψ_1 that matrix and no later Ψ.</summary>
    [Fact]
    public void The_connectedness_of_a_moving_average_is_that_of_the_same_process_as_a_var()
    {
        var residuals = new Panel(["a", "b"], [[1, 1, -1, -1], [3, -1, 1, -3]]);
        Matrix lag = Matrix.FromRows([0, 0], [0.5, 0]);
        var moving = new GstarMean([[[0, 0]]], [Matrix.FromRows([0, 1], [1, 0])], [0, 0]) { Theta = [[[0, 0], [0, 0.5]]] };

        Close.Matrices(
            Connectedness.Compute(new VarMean(null, [lag]), residuals, horizon: 5, row: 3).Table,
            Connectedness.Compute(moving, residuals, horizon: 5, row: 3).Table);
    }

    [Fact]
    public void Each_column_of_the_csv_holds_what_its_header_names()
    {
        using var text = new StringWriter();
        Study.WriteCsv(text);
        string[][] lines = [.. text.ToString().Split('\n').Select(line => line.Split(','))];
        Matrix shares = Study.Rolling[0].Table;
        double Column(string name) => double.Parse(lines[1][Array.IndexOf(lines[0], name)], CultureInfo.InvariantCulture);

        // A row of the table receives, and a column sends.
        Close.Vectors(
            [shares[1, 0], shares[0, 1], shares[1, 0] - shares[0, 1], shares[0, 1], shares[1, 0]],
            [Column("to[a]"), Column("from[a]"), Column("net[a]"), Column("to[b]"), Column("from[b]")]);
    }

    [Fact]
    public void Each_rolling_window_is_a_study_of_its_own_rows_by_least_squares()
    {
        var alone = new Model(Mean.Var(1), Variance.Constant());

        Assert.Equal(Enumerable.Range(490, 11).Select(row => $"{row}"), Study.Rolling.Select(window => window.Through));
        Close.Matrices(alone.Spillover(Data.Slice(3, 490), Quick).Connectedness.Table, Study.Rolling[3].Table);
    }

    /// <summary>V₁ = A (εε' − H) A', and then V_k = A V A' + B V B'.</summary>
    [Theory]
    [InlineData("40", false)]
    [InlineData("40", true)]
    [InlineData(null, true)]
    public void The_response_is_Hafner_and_Herwartzs_from_the_covariance_of_its_date(string date, bool isGiven)
    {
        Spillover study = Usual.Spillover(Data, Quick with { Refits = false, ShockDate = date, Shock = isGiven ? [-3, 1] : [] });

        var form = (Bekk)study.Fit.Form.Covariance;
        Matrix h = date is null ? study.Fit.Forecast(1).Steps[0].ConditionalCovariance : study.Fit.Covariances().ElementAt(38);
        Matrix first = Symmetric.Congruence(form.A[0], Matrix.Outer(isGiven ? [-3, 1] : study.Fit.Residuals.Row(38)) - h);
        Close.Matrices(first, study.Response.Changes[0]);
        Close.Matrices(Symmetric.Congruence(form.A[0], first) + Symmetric.Congruence(form.B[0], first), study.Response.Changes[1]);
        Assert.Equal(date, study.Response.Date);
    }
}
