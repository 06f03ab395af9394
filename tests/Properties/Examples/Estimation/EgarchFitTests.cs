namespace Mgarch.Properties.Examples;

/// <summary>Short samples with little clustering, on which EGARCH's likelihood is highest where its filter runs away.</summary>
public sealed class EgarchFitTests
{
    private static readonly FittedModel Faint = new(["y"], new ZeroMean(1), new Garch(0.05, [0.03], [0.92]), new StudentT(6));
    private static readonly Model Egarch = new(Mean.Constant(), Variance.Egarch());

    [Fact]
    public void On_short_samples_a_fit_converges_where_its_filter_is_invertible()
    {
        Fit[] fits = Arrays.Generate(60, seed => Egarch.Fit(Faint.Simulate(300, seed)));

        Assert.All(fits, fit =>
        {
            Assert.True(fit.Converged && fit["alpha1[y]"].Estimate >= 0 && LogGrowth(fit) < 0, fit.Summary());
            Assert.DoesNotContain(fit.Warnings, warning => warning.Contains("Hessian"));
            Assert.Equal(LogGrowth(fit) > -0.02, fit.Warnings.Any(warning => warning.Contains("must be invertible")));
        });
        Assert.Contains(fits, fit => LogGrowth(fit) > -0.02);
    }

    [Fact]
    public void An_unconstrained_fit_may_leave_that_set_and_is_never_converged_without_curvature()
    {
        Fit[] fits = Arrays.Generate(10, seed => Egarch.Fit(Faint.Simulate(300, seed), new() { Unconstrained = true }));

        Assert.All(fits, fit =>
        {
            Assert.False(fit.Converged && Says(fit, "Hessian"));
            Assert.Equal(LogGrowth(fit) >= 0, Says(fit, "not invertible on this sample for y"));
            Assert.Equal(fit["alpha1[y]"].Estimate < 0, Says(fit, "never forget its start: alpha1[y] is not at least 0"));
        });
        Assert.Contains(fits, fit => Says(fit, "Hessian") && LogGrowth(fit) >= 0);

        static bool Says(Fit fit, string words) => fit.Warnings.Any(warning => warning.Contains(words));
    }

    /// <summary>Σ log |∂ log h_{t+1} / ∂ log h_t|, as in Straumann and Mikosch.</summary>
    internal static double LogGrowth(Fit fit)
    {
        var (_, alpha, gamma, beta) = (Core.Egarch)fit.Form.Covariance;
        var z = fit.Residuals.Columns[0].Zip(fit.Covariances(), (e, h) => e / Math.Sqrt(h[0, 0]));
        return z.Sum(x => Math.Log(Math.Abs(beta[0] - 0.5 * (alpha[0] * Math.Abs(x) + gamma[0] * x))));
    }
}
