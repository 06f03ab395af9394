namespace Mgarch.Properties;

/// <summary>Portfolios and volatility impulse responses.</summary>
public sealed class RiskLaws
{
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
}
