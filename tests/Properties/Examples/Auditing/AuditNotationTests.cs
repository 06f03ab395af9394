using static System.FormattableString;

namespace Mgarch.Properties.Examples;

/// <summary>Fits are rewritten by hand in another program's notation. The audit must name it, and judge the rest under it.</summary>
public sealed class AuditNotationTests
{
    private static readonly double NormalSize = Math.Sqrt(2 / Math.PI);

    private static readonly Egarch Margin = new(0.01, [0.25], [-0.1], [0.9]);

    /// <summary>E|z| is 2/π for a t of unit variance with ν = 3, and 1/√2 with ν = 4.</summary>
    [Fact]
    public void The_absolute_moment_of_a_t_has_its_textbook_values()
    {
        Assert.Equal(2 / Math.PI, AbsoluteMoment.OfSkewedT(3, 1), 12);
        Assert.Equal(Math.Sqrt(0.5), AbsoluteMoment.OfSkewedT(4, 1), 12);
    }

    [Theory]
    [InlineData(6, 0.7)]
    [InlineData(12, 1.6)]
    public void The_absolute_moment_of_a_skewed_t_is_the_integral_of_its_density(double nu, double skew) =>
        Assert.Equal(MeanSize(Distribution.SkewT.WithParameters([skew, nu])), AbsoluteMoment.OfSkewedT(nu, skew), 1e-5);

    /// <summary>Without centring the intercept is ω − cα, for c = √(2/π), and its variance is V_ωω − 2c V_ωα + c² V_αα.</summary>
    [Fact]
    public void An_uncentred_intercept_has_the_standard_error_of_its_own_notation()
    {
        Panel data = new FittedModel(["y"], new ZeroMean(1), Margin).Simulate(800, seed: 1);
        Fit fit = new Model(Mean.Zero(), Variance.Egarch()).Fit(data);
        Matrix v = fit.Model.Contents.Estimates.Matrix;
        double error = Math.Sqrt(v[0, 0] - 2 * NormalSize * v[0, 1] + NormalSize * NormalSize * v[1, 1]);
        var printed = new PrintedEntry(FigureKind.StandardError, "omega[y]", new(Invariant($"{error:F6}")));

        Audit audit = Typed(fit, form => Centred(form, 0), printed).Audit(data);

        Assert.Equal(new(Centring.None, false, false), audit.ReproducedBy.Notation);
        Assert.True(audit.Reported[0].MatchesDigits, audit.Summary());
        Assert.Equal(fit.Model.Audit().UnconditionalCovariance[0, 0], audit.UnconditionalCovariance[0, 0], 1e-3);
    }

    [Fact]
    public void A_skewed_t_with_two_lags_is_centred_on_its_own_absolute_moment()
    {
        Panel data = new FittedModel(["y"], new ZeroMean(1), Margin, Distribution.SkewT.WithParameters([0.8, 5])).Simulate(800, seed: 2);
        Fit fit = new Model(Mean.Zero(), Variance.Egarch(2, 1), Distribution.SkewT).Fit(data, new() { StartUp = StartUp.First });

        Conventions found = Typed(fit, form => Centred(form, MeanSize(fit.Form.Distribution))).Audit(data).ReproducedBy;

        Assert.Equal((new(Centring.Errors, false, false), StartUp.First), (found.Notation, found.StartUp));
    }

    [Fact]
    public void Margins_under_rugarchs_names_are_cleared_of_every_finding_against_them()
    {
        var truth = new ConditionalCorrelation([Margin, Margin], new Ccc(Matrix.FromRows([1, 0.5], [0.5, 1])));
        Panel data = new FittedModel(["x", "y"], new ZeroMean(2), truth, new StudentT(5)).Simulate(600, seed: 3);
        Fit fit = new Model(Mean.Zero(), Variance.Ccc(Variance.Egarch()), Distribution.StudentT).Fit(data);
        double size = MeanSize(fit.Form.Distribution);
        static Egarch Swapped(Egarch form) => form with { Alpha = form.Gamma, Gamma = form.Alpha };

        Audit audit = Typed(fit, form => Swapped(Centred(form, size))).Audit(data);

        Assert.Equal(new(Centring.Errors, true, false), audit.ReproducedBy.Notation);
        Assert.False(audit.IsRefuted);
        Assert.DoesNotContain(audit.Findings, finding => finding.Code == "variance-not-invertible");
    }

    [Fact]
    public void A_threshold_on_rises_is_named()
    {
        Panel data = new FittedModel(["y"], new ZeroMean(1), new Gjr(0.1, [0.08], [0.2], [0.7])).Simulate(800, seed: 4);
        Fit fit = new Model(Mean.Zero(), Variance.Gjr()).Fit(data);
        var own = (Gjr)fit.Form.Covariance;

        Audit audit = Typed(fit, _ => new Gjr(own.Omega, [own.Alpha[0] + own.Gamma[0]], [-own.Gamma[0]], own.Beta)).Audit(data);

        Assert.Matches(@"^Conventions +The paper is reproduced if GJR's gamma is added after a positive shock\.", audit.Summary());
    }

    [Fact]
    public void An_intercept_that_no_program_would_give_stays_wrong()
    {
        Panel data = new FittedModel(["y"], new ZeroMean(1), Margin, new StudentT(5)).Simulate(800, seed: 5);
        Fit fit = new Model(Mean.Zero(), Variance.Egarch(), Distribution.StudentT).Fit(data);
        Assert.Null(Typed(fit, form => Centred(form, 0.5)).Audit(data).ReproducedBy);
    }

    /// <summary>α (|z| − √(2/π)) = α (|z| − κ) + α (κ − √(2/π)).</summary>
    private static Egarch Centred(CovarianceForm form, double kappa)
    {
        var own = (Egarch)form;
        return own with { Omega = own.Omega + own.Alpha.Sum() * (kappa - NormalSize) };
    }

    /// <summary>∫ |z| f(z) dz by the midpoint rule, with z = sinh u.</summary>
    private static double MeanSize(Distribution errors) => Enumerable.Range(-4000, 8000)
        .Select(k => (k + 0.5) / 500)
        .Sum(u => Math.Abs(Math.Sinh(u)) * Math.Exp(errors.LogDensity([Math.Sinh(u)])) * Math.Cosh(u) / 500);

    private static FittedModel Typed(Fit fit, Func<CovarianceForm, CovarianceForm> rewrite, params PrintedEntry[] table)
    {
        var (mean, form, errors) = fit.Form;
        form = form.Stages.HasMargins ? form.Stages.WithMargins(form.Stages.Margins.Map(rewrite)) : rewrite(form);
        var exact = new ModelWithState(fit.Model.Series, mean, form, errors) { Reported = new() { Decimals = 5, Entries = table } };
        return new(exact.WithValues(exact.Parameters.Map(parameter => Math.Round(parameter.Value, 5))));
    }
}
