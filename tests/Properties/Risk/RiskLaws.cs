namespace Mgarch.Properties;

/// <summary>Portfolios and volatility impulse responses.</summary>
public sealed class RiskLaws
{
    private static readonly Matrix Sigma = Matrix.FromRows([4, 1.2], [1.2, 1]);

    [Law]
    public void Minimum_variance_weights_sum_to_one_and_every_series_has_the_same_covariance_with_them(Scenario s)
    {
        Matrix sigma = Symmetric.Scale(s.Correlation(s.Series), (s with { Decades = 1 }).Units(s.Series));
        var weights = Portfolio.MinimumVariance.WeightsFor(sigma);
        double variance = Portfolio.MinimumVariance.VarianceFor(sigma);

        Close.Numbers(1, weights.Sum());
        Assert.All(sigma * weights, covariance => Close.Numbers(variance, covariance));
        Close.Numbers(sigma.Span.ToArray().Average(), Portfolio.Equal.VarianceFor(sigma));
    }

    [Law]
    public void A_hedged_series_is_uncorrelated_with_its_hedge(Scenario s)
    {
        Matrix y = s.Shocks(s.Series), ratios = Portfolio.HedgeRatios(y.Transpose() * y);
        for (int i = 0; i < s.Series; i++)
            for (int j = 0; j < s.Series; j++)
                Close.Numbers(0, Arrays.Sum(y.Rows, t => (y[t, i] - ratios[i, j] * y[t, j]) * y[t, j]));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Value_at_risk_and_expected_shortfall_agree_with_simulation(bool fatTails)
    {
        const int Draws = 100_000;
        var model = new FittedModel(
            ["a", "b"], new ConstantMean([0.5, -0.2]), new ConstantCovariance(Sigma), fatTails ? Distribution.StudentT : null);
        PortfolioRisk risk = model.ForecastRisk(Portfolio.FromWeights(1.5, -0.5), level: 0.99).Steps[0];
        Panel path = model.Simulate(Draws, seed: 3);
        double[] beyond = [.. path["a"].Zip(path["b"], (a, b) => 0.5 * b - 1.5 * a).Where(loss => loss > risk.ValueAtRisk)];

        // 2.25 × 4 − 1.5 × 1.2 + 0.25; the normal and t(8) quantiles are from tables.
        Close.Numbers(7.45, risk.Variance);
        Assert.Equal(Math.Sqrt(7.45) * (fatTails ? 2.896459 * Math.Sqrt(0.75) : 2.326348) - 0.85, risk.ValueAtRisk, 1e-5);
        Assert.Equal(0.01 * Draws, beyond.Length, 4 * Math.Sqrt(0.01 * Draws));
        double mean = beyond.Average(), error = Math.Sqrt(beyond.Average(loss => (loss - mean) * (loss - mean)) / beyond.Length);
        Close.Within(mean, risk.ExpectedShortfall, 4 * error);
    }

    [Law(15)]
    public void A_portfolio_of_one_series_has_that_series_interval_at_every_step(Scenario s)
    {
        s = s with { Rows = 30, NearBoundary = false };
        Panel data = s.Data();
        int n = data.Names.Count;
        var model = new FittedModel(data.Names, Mean.Var(s.Arch).Draw(s, data), s.Admissible(Variance.Dcc().Template(n))).Run(data);
        var steps = model.Forecast(4, level: 0.9).Steps;

        Close.Vectors(steps.Map(step => -step.Lower[1].Value), Holding(1));
        Close.Vectors(steps.Map(step => 3 * step.Upper[1].Value), Holding(-3));

        ValueArray<double> Holding(double amount) => model
            .ForecastRisk(Portfolio.FromWeights(Arrays.Generate(n, i => i == 1 ? amount : 0)), 4, 0.95).Steps.Map(r => r.ValueAtRisk);
    }

    [Law(15)]
    public void The_impulse_response_is_Hafner_and_Herwartzs_recursion(Scenario s)
    {
        s = s with { Series = Math.Clamp(s.Series, 2, 3), Rows = 30, NearBoundary = false };
        Panel data = s.Data();
        var shock = s.Square(s.Series).Row(0);
        foreach (Variance kind in new[] { Variance.Vech(s.Arch, s.Garch), Variance.DiagonalVech(s.Arch, s.Garch), Variance.Bekk(s.Arch) })
        {
            CovarianceForm form = s.Admissible(kind.Template(s.Series));
            FullVech vech = form as FullVech ?? (form as Bekk)?.ToVech() ?? ((DiagonalVech)form).ToVech();
            var model = new FittedModel(data.Names, new ZeroMean(s.Series), form).Run(data);

            // V_k = Σ A_i V_{k−i} + Σ B_j V_{k−j}, where V_0 is vech(εε' − H) under A and zero under B.
            List<Matrix> v = [Matrix.Outer(shock) - model.Forecast(1).Steps[0].ConditionalCovariance];
            foreach (Matrix response in model.VolatilityImpulseResponse(shock, horizon: 6))
            {
                int k = v.Count;
                v.Add((0 * v[0]).Plus(Math.Min(k, vech.A.Count), i => Vech.Inverse(vech.A[i] * Vech.Of(v[k - 1 - i])))
                    .Plus(Math.Min(k - 1, vech.B.Count), j => Vech.Inverse(vech.B[j] * Vech.Of(v[k - 1 - j]))));
                Close.Matrices(v[k], response);
            }
            Assert.Equal(7, v.Count);
        }
    }

    [Law(15)]
    public void A_standardised_shock_is_multiplied_by_the_symmetric_root(Scenario s)
    {
        CovarianceForm form = (s with { NearBoundary = false }).Admissible(Variance.Bekk().Template(2));
        var model = new FittedModel(["a", "b"], new ZeroMean(2), form);
        var shock = s.Square(2).Row(0);

        // The root of a 2 × 2 matrix, by Cayley and Hamilton.
        Matrix h = form.UnconditionalCovariance;
        double d = Math.Sqrt(h[0, 0] * h[1, 1] - h[0, 1] * h[1, 0]);
        Matrix root = 1 / Math.Sqrt(h[0, 0] + h[1, 1] + 2 * d) * (h + d * Matrix.Identity(2));

        Close.Matrices(model.VolatilityImpulseResponse(root * shock)[2], model.VolatilityImpulseResponse(shock, standardised: true)[2]);
    }

    [Fact]
    public void What_is_not_defined_is_an_error_that_says_why()
    {
        var s = new Scenario(2, 1, 1, 30, 0, false, StartUp.Presample, 1);
        var constant = new FittedModel(["s0", "s1"], new ZeroMean(2), new ConstantCovariance(Sigma));
        var dcc = new FittedModel(["s0", "s1"], new ZeroMean(2), s.Admissible(Variance.Dcc().Template(2)));

        Refused("VECH or BEKK", () => dcc.VolatilityImpulseResponse([1, 1]));
        Refused("each of the 2 series", () => constant.VolatilityImpulseResponse([1]));
        Refused("each of the 2 series", () => constant.ForecastRisk(Portfolio.FromWeights(1, 1, 1)));
        Refused("no variance equation", () => new FittedModel(["a"], new ZeroMean(1)).ForecastRisk(Portfolio.Equal));
        Refused("Box-Cox", () => constant.Run(s.Data().Prices().BoxCox(0)).ForecastRisk(Portfolio.Equal));
        Refused("not all zero", () => Portfolio.FromWeights(0, 0));
        Refused("finite", () => Portfolio.FromWeights(1, double.NaN));
        Refused("positive definite", () => Portfolio.MinimumVariance.WeightsFor(Matrix.FromRows([1, 2], [2, 1])));
        Refused("symmetric", () => Portfolio.HedgeRatios(Matrix.FromRows([1, 0.5], [0, 1])));

        static void Refused(string words, Func<object> call) => Assert.Contains(words, Assert.Throws<MgarchException>(call).Message);
    }
}
