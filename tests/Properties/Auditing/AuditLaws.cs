namespace Mgarch.Properties;

/// <summary>
/// The auditor is checked against the plain definitions, on models whose values were moved in and out of the admissible set.
/// </summary>
public sealed class AuditLaws
{
    [Law(120)]
    public void Every_refutation_replays_and_no_guaranteed_model_can_be_broken(Scenario s)
    {
        CovarianceForm form = Disturbed(s);
        DefinitenessCheck check = Of(form).PositiveDefinite;

        Assert.Equal(check.Verdict == Verdict.Refuted, check.Refutation is not null);
        if (check.Refutation is { } refutation)
        {
            var (state, h) = (form.Start(refutation.Start, StartUp.Presample), refutation.Start);
            foreach (var shock in refutation.Shocks)
                h = form.Step(state = form.Advance(state, h, shock));
            Assert.Equal(form.UnconditionalCovariance ?? refutation.Start, refutation.Start);
            Assert.Equal(refutation.Covariance, h);
            Assert.True(Symmetric.Definiteness(h) < 0 && refutation.LeastEigenvalue < 0);
        }
        else
        {
            // Undecided too: if random shocks could break it, the search should have.
            Assert.False(BreaksUnderRandomShocks(form, s), $"{check.Verdict}: {form}");
        }
    }

    [Law(60)]
    public void For_two_series_and_one_lag_a_vech_is_never_undecided(Scenario s)
    {
        var random = new RandomSource(s.Seed);
        Matrix a = Vech.OfCongruence(Matrix.Create(2, 2, (_, _) => 0.3 * random.Normal()))
            + Matrix.Create(3, 3, (i, j) => (i == 1 || j == 1 ? 0.02 : 0.04) * random.Uniform(-0.5, 1));
        double least = Enumerable.Range(0, 3600)
            .Min(k => Eigen.Least(Vech.Inverse(a * Vech.Of(Matrix.Outer([double.CosPi(k / 3600.0), double.SinPi(k / 3600.0)])))));
        Verdict verdict = Of(new FullVech(Matrix.Identity(2), [a], []).Rescale(s.Units(2))).PositiveDefinite.Verdict;
        Assert.Equal(least >= 0 ? Verdict.Guaranteed : Verdict.Refuted, verdict);
    }

    [Law]
    public void Matrices_of_rank_one_are_not_refuted_by_rounding(Scenario s)
    {
        var diagonal = (Bekk)s.Admissible(Variance.DiagonalBekk(s.Arch, s.Garch).Template(s.Series));
        var full = (Bekk)s.Admissible(Variance.Bekk(s.Arch, s.Garch).Template(Math.Min(s.Series, 3)));
        foreach (CovarianceForm exact in new CovarianceForm[] { diagonal.ToDiagonalVech(), full.ToVech() })
            Assert.Equal(Verdict.Guaranteed, Of(exact.Rescale(s.Units(exact.Dimension))).PositiveDefinite.Verdict);

        var inner = (Bekk)(s with { NearBoundary = false }).Admissible(Variance.DiagonalBekk().Template(2));
        CovarianceForm printed = inner.ToDiagonalVech() is var form
            ? form.WithParameters(form.Values.Map(value => (double)(float)value))
            : null;
        Assert.NotEqual(Verdict.Refuted, Of(printed).PositiveDefinite.Verdict);
    }

    [Law(10)]
    public void With_data_the_gradient_is_the_derivative_of_the_likelihood_in_the_datas_units(Scenario s)
    {
        s = s with { Series = 2, Rows = 150, Decades = 2, NearBoundary = false };
        var units = s.Units(2);
        Panel data = Panel.FromArray((s.Shocks(2) * Matrix.FromDiagonal(units)).ToArray());
        MeanForm mean = Mean.Arma(1, 1).Draw(s, data) is ArmaMean arma ? arma with { C = units.Map(unit => unit / 10) } : null;
        CovarianceForm form = s.Admissible((s.Seed % 2 == 0 ? Variance.Ccc() : Variance.Bekk(1, 0)).Template(2)).Rescale(units);
        LikelihoodCheck check = new FittedModel(data.Names, mean, form, startUp: s.StartUp).Audit(data).Likelihood;

        Close.Numbers(Value(0, 1), check.LogLikelihood);
        Assert.All(check.Gradient, (p, k) =>
            Close.Numbers((Value(k, 1 + 1e-6) - Value(k, 1 - 1e-6)) / 2e-6, p.Slope * p.Value, Close.Difference, p.Name));

        double Value(int moved, double factor)
        {
            var theta = check.Gradient.Map((p, k) => k == moved ? factor * p.Value : p.Value);
            var model = new ModelForm(mean.WithParameters(theta[..6]), form.WithParameters(theta[6..]), Distribution.Normal);
            return model.LogDensities(
                Replay.Residuals(new(data.Names, model.Mean, null, Distribution.Normal), data).OrThrow(), s.StartUp).Sum();
        }
    }

    internal static Audit Of(CovarianceForm form) =>
        new FittedModel(Models.Names(form.Dimension), new ZeroMean(form.Dimension), form).Audit();

    private static CovarianceForm Disturbed(Scenario s)
    {
        Variance[] kinds = [Variance.Garch(s.Arch, s.Garch), Variance.DiagonalVech(s.Arch, s.Garch), Variance.Vech(s.Arch, s.Garch),
            Variance.Bekk(), Variance.Ccc(), Variance.Dcc()];
        var random = new RandomSource(s.Seed);
        CovarianceForm form = s.Admissible(kinds[s.Seed % kinds.Length].Template(Math.Clamp(s.Series, 2, 3)));
        return form.WithParameters(form.Values.Map(value => value + (random.Uniform() < 0.2 ? 0.05 * random.Normal() : 0)))
            .Rescale(s.Units(form.Dimension));
    }

    private static bool BreaksUnderRandomShocks(CovarianceForm form, Scenario s)
    {
        var (random, scales) = (new RandomSource(s.Seed), form.Scales);
        Matrix shocks = Matrix.Create(300, form.Dimension, (t, i) =>
            scales[i] * random.Normal() * (t % 50 == 0 ? 30 : t % 50 < 25 ? 0 : 2));
        return form.Path(shocks, form.LongRunState).Any(h => h.IsFinite && Symmetric.Definiteness(h) < -1e-9);
    }
}
