namespace Mgarch.Properties;

/// <summary>The built-in formulas against their definitions, which are written here as plain loops.</summary>
public sealed class AppliedModelLaws
{
    [Law(10)]
    public void Aparch_follows_its_recursion_from_the_sample_mean_of_its_shock_term(Scenario s)
    {
        double omega = 0.1, alpha = 0.12, gamma = s.Seed % 19 / 10.0 - 0.9, beta = 0.7, power = 0.5 + s.Seed % 7 / 3.0;
        var e = s.Shocks(1).Column(0).Map((x, t) => t == 4 ? 0 : x);
        double Term(double x) => Math.Pow(Math.Abs(x) - gamma * x, power);
        double sigma = Math.Pow(e.Average(x => x * x), power / 2);
        var expected =
            e.Map((_, t) => Math.Pow(sigma = omega + alpha * (t == 0 ? e.Average(Term) : Term(e[t - 1])) + beta * sigma, 2 / power));

        CovarianceForm form = Variance.Aparch().Template(1).WithParameters([omega, alpha, gamma, beta, power]);
        Close.Vectors(expected, [.. form.Path(Matrix.FromRows(e.ToArray()).Transpose()).Select(h => h[0, 0])]);
        Assert.Empty(form.Targeted);
    }

    /// <summary>With δ = 2, (|ε| − γε)² is (1 − γ)² ε² after a rise and (1 + γ)² ε² after a fall.</summary>
    [Law(10)]
    public void Aparch_with_the_power_two_is_gjr(Scenario s)
    {
        double gamma = s.Seed % 19 / 10.0 - 0.9;
        CovarianceForm aparch = Variance.Aparch().Template(1).WithParameters([0.1, 0.1, gamma, 0.7, 2]);
        var gjr = new Gjr(0.1, [0.1 * (1 - gamma) * (1 - gamma)], [0.4 * gamma], [0.7]);

        Close.Paths(gjr.Path(s.Shocks(1), StartUp.First), aparch.Path(s.Shocks(1), StartUp.First));
        Close.Numbers(gjr.Persistence, aparch.Persistence);
    }

    [Law(10)]
    public void Asymmetric_bekk_with_a_regressor_follows_its_recursion_and_has_the_usual_radius(Scenario s)
    {
        Matrix a = 0.2 * s.Square(2), b = 0.4 * s.Square(2, 1), d = 0.2 * s.Square(2, 2), e = s.Shocks(2);
        Matrix c = Matrix.FromRows([0.5, 0], [0.2, 0.4]), slope = Matrix.FromRows([-0.7, 0], [0.1, 0.3]);
        var x = e.Column(0).Map((_, t) => t % 3 - 0.5);
        Matrix h = 1.0 / e.Rows * (e.Transpose() * e), moments = h;
        var expected = x.Map((value, t) => h = Symmetric.Gram(c + value * slope) + Symmetric.Congruence(b, h)
            + Symmetric.Congruence(a, t == 0 ? moments : Matrix.Outer(e.Row(t - 1)))
            + Symmetric.Congruence(d, t == 0 ? 0.5 * moments : Matrix.Outer(e.Row(t - 1).Map(shock => Math.Min(shock, 0)))));

        CovarianceForm form = Variance.AsymmetricBekk().WithRegressors("x").Template(2)
            .WithParameters([.. Vech.Of(c), .. a.Span, .. b.Span, .. d.Span, .. Vech.Of(slope)]);
        Close.Paths(expected, form.PathGiven(e, new(StartUp.Presample, new(["x"], [x]))));
        Close.Numbers(new Bekk(c, [a, Math.Sqrt(0.5) * d], [b, 0 * b], Terms: 2).Persistence, form.Persistence);
    }

    [Law(10)]
    public void Varma_garch_follows_its_recursion_and_its_persistence_is_the_radius_of_A_plus_B(Scenario s)
    {
        Matrix Positive(int draw, double size) => Matrix.Create(2, 2, (i, j) => size * Math.Abs(s.Square(2, draw)[i, j]));
        Matrix a = Positive(0, 0.1), b = Positive(1, 0.25), e = s.Shocks(2);
        ValueArray<double> omega = [0.1, 0.2], h = (1.0 / e.Rows * (e.Transpose() * e)).Diagonal, moments = h;
        var expected = ValueArray.Generate(e.Rows, t =>
        {
            var (shocks, memory) = (a * (t == 0 ? moments : e.Row(t - 1).Map(x => x * x)), b * h);
            h = omega.Map((own, i) => own + shocks[i] + memory[i]);
            return Symmetric.Scale(Matrix.FromRows([1, 0.4], [0.4, 1]), h.Map(Math.Sqrt));
        });

        CovarianceForm form = Variance.Ccc(Variance.Varma()).Template(2).WithParameters([.. omega, .. a.Span, .. b.Span, 0.4]);
        Close.Paths(expected, form.Path(e));
        Close.Numbers(Eigen.SpectralRadius(a + b), form.Persistence);
    }

    [Law(10)]
    public void The_varying_correlation_follows_its_recursion_once_its_window_is_full(Scenario s)
    {
        int n = Math.Clamp(s.Series, 2, 3), window = n + s.Seed % 3;
        Matrix z = s.Shocks(n), rBar = Symmetric.ToCorrelation(z.Transpose() * z), r = rBar;
        var expected = ValueArray.Generate(z.Rows, t => r = t < window ? rBar : 0.1 * rBar + 0.7 * r
            + 0.2 * Symmetric.ToCorrelation(Matrix.Zero(n, n).Plus(window, k => Matrix.Outer(z.Row(t - 1 - k)))));

        CovarianceForm form = Variance.Vcc(window: window).Template(n).Stages.Last.WithParameters([0.2, 0.7]);
        Close.Paths(expected, form.Target(z, s.StartUp).Path(z, s.StartUp));
    }

    /// <summary>At ξ = 0 they are the released forms, whose recursions have their own laws; and x_t acts as a change in ω.</summary>
    [Law(10)]
    public void A_regressor_acts_on_its_own_date_as_the_intercept_does(Scenario s)
    {
        Variance variance =
            new[] { Variance.Garch(s.Arch, s.Garch), Variance.Gjr(s.Arch, s.Garch), Variance.Egarch(s.Arch, s.Garch) }[s.Seed % 3];
        CovarianceForm plain = variance.Template(1).StartingValues(Matrix.Identity(1)).First();
        Matrix e = s.Shocks(1);
        var x = e.Column(0).Map((_, t) => t % 4 * 0.1);
        CovarianceState state = plain.Start(1.0 / e.Rows * (e.Transpose() * e), s.StartUp);
        var expected = x.Map((value, t) =>
        {
            Matrix h = plain.WithParameters([plain.Values[0] + 0.3 * value, .. plain.Values[1..]]).Next(state);
            state = plain.Advance(state, h, e.Row(t));
            return h;
        });

        CovarianceForm form = variance.WithRegressors("x").Template(1).WithParameters([.. plain.Values, 0.3]);
        Close.Paths(expected, form.PathGiven(e, new(s.StartUp, new(["x"], [x]))));
    }

    [Law(10)]
    public void Egarch_with_a_regressor_at_zero_has_the_invertibility_of_the_plain_one(Scenario s)
    {
        CovarianceForm plain = Variance.Egarch(s.Arch, s.Garch).Template(1).StartingValues(Matrix.Identity(1)).First();
        CovarianceForm form = Variance.Egarch(s.Arch, s.Garch).WithRegressors("x").Template(1).WithParameters([.. plain.Values, 0]);
        DateRows e = DateRows.FromColumns(s.Shocks(1));
        var given = new Conditioning(StartUp.Presample, new(["x"], [ValueArray.Repeat(1.0, e.Dates)]));

        Close.Numbers(((IFeedbackFilter)plain).LogGrowth(e, given), ((IFeedbackFilter)form).LogGrowth(e, given));
    }

    [Law(10)]
    public void The_variance_in_the_mean_follows_its_recursion_from_the_least_squares_residuals(Scenario s)
    {
        var (y, kind, lambda) = (s.Shocks(1).Column(0), s.Seed % 2 == 0 ? Premium.Variance : Premium.Deviation, s.Seed % 3 * 0.2);
        double centre = y.Average(), h = y.Average(value => (value - centre) * (value - centre)), square = h;
        var expected = y.Map(value =>
        {
            h = 0.2 + 0.1 * square + 0.7 * h;
            double shock = value - 0.3 - lambda * (kind == Premium.Variance ? h : Math.Sqrt(h));
            square = shock * shock;
            return shock;
        });

        var model = new FittedModel(["y"], new PremiumMean(new ConstantMean([0.3]), kind, [lambda]), new Garch(0.2, [0.1], [0.7]));
        Close.Vectors(expected, Replay.Residuals(model.Contents, new(["y"], [y])).OrThrow().Column(0));
    }

    [Law(10)]
    public void The_skewed_t_without_skew_is_the_t(Scenario s)
    {
        var t = (StudentT)s.FatTails();
        Distribution skewed = Distribution.SkewT.For(s.Series).WithParameters([.. ValueArray.Repeat(1.0, s.Series), t.Nu]);
        var shock = s.Shocks(s.Series).Row(0);

        Close.Numbers(t.LogDensity(shock, s.Correlation(s.Series)), skewed.LogDensity(shock, s.Correlation(s.Series)));
        Close.Numbers(t.Quantile(0.01), skewed.Quantile(0.01), Close.Difference);
    }
}
