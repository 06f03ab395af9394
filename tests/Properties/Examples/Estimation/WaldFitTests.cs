namespace Mgarch.Properties.Examples;

/// <summary>Wald tests and the delta method, against the estimates' covariance matrix and derivatives by hand.</summary>
public sealed class WaldFitTests
{
    private static readonly Panel Data = new FittedModel(
        ["a", "b, c"],
        new ConstantMean([0.1, 0]),
        new Bekk(Matrix.FromRows([0.4, 0], [0.2, 0.4]), [Matrix.FromRows([0.45, 0], [0.2, 0.4])], [0.8 * Matrix.Identity(2)]))
        .Simulate(800, seed: 2);

    private static readonly Fit Dcc = new Model(Mean.Constant(), Variance.Dcc()).Fit(Data);
    private static readonly Fit Bekk = new Model(Mean.Zero(), Variance.Bekk()).Fit(Data, new() { Starts = 2 });

    [Fact]
    public void The_statistic_is_the_quadratic_form_in_the_covariance_of_the_estimates()
    {
        HypothesisTest test = Dcc.Test("alpha1[a] = alpha1[b, c], 2*a1 + b1/2 - 1e-1 = 0.4 - mu[a]");

        (string, double)[][] rows = [[("alpha1[a]", 1), ("alpha1[b, c]", -1)], [("a1", 2), ("b1", 0.5), ("mu[a]", 1)]];
        double x = Sum(rows[0]), y = Sum(rows[1]) - 0.5;
        double xx = Covariance(Dcc, rows[0], rows[0]), xy = Covariance(Dcc, rows[0], rows[1]), yy = Covariance(Dcc, rows[1], rows[1]);
        double expected = (yy * x * x - 2 * xy * x * y + xx * y * y) / (xx * yy - xy * xy);
        Close.Numbers(expected, test.Statistic.Value);
        Close.Numbers(Math.Exp(-expected / 2), test.PValue.Value);
        Assert.Equal(2, test.DegreesOfFreedom);

        static double Sum((string Name, double Weight)[] row) => row.Sum(term => term.Weight * Dcc[term.Name].Estimate);
    }

    [Theory]
    [InlineData("mu[*] = 0", "mu[a] = 0, mu[b, c] = 0")]
    [InlineData("mu[a] = mu[b, c] = 0", "mu[a] = 0, mu[b, c] = 0")]
    [InlineData("alpha1[*] + beta1[*] = 0.9", "alpha1[a] = 0.9 - beta1[a], -alpha1[b,c] − beta1[b,c] = -.9")]
    [InlineData("alpha1[a] = 0.1", "alpha1[a]*1e-2=0.001")]
    [InlineData("alpha1[a] = 0.1", "1e+1 * alpha1[a] * 2E-1 / 2e-0 = 1e-1")]
    [InlineData("alpha1[a] = 0.1", "1/2*alpha1[a] = 1/20")]
    [InlineData("alpha1[*] = alpha1[a]", "alpha1[a]*2 = 2*alpha1[b, c]")]
    [InlineData("0.5 A1 = 1E-2", "a1 = 0.02")]
    public void Equal_hypotheses_have_equal_tests(string one, string other)
    {
        Close.Numbers(Dcc.Test(other).Statistic.Value, Dcc.Test(one).Statistic.Value);
        Assert.Equal(Dcc.Test(other).DegreesOfFreedom, Dcc.Test(one).DegreesOfFreedom);
    }

    [Theory]
    [InlineData("a1", "is no equation")]
    [InlineData("a1 * b1 = 0", "is not a linear restriction")]
    [InlineData("a1 = ", "is not a linear restriction")]
    [InlineData("a1/0 = 1", "is not a linear restriction")]
    [InlineData("a1 = a1", "restricts no parameter")]
    [InlineData("a1 = 0, b1 = 0, a1 + b1 = 1", "Equation 3 of 'a1 = 0, b1 = 0, a1 + b1 = 1' is redundant, or impossible")]
    [InlineData("mu[a] = 0", "mu[a] is fixed")]
    [InlineData("beta[a] = 0", "The nearest names are beta1[a]")]
    public void A_mistaken_hypothesis_is_refused_before_the_search(string hypothesis, string says)
    {
        var options = new FitOptions { Fixed = [new("mu[a]", 0)], Hypotheses = [hypothesis] };
        var model = new Model(Mean.Constant(), Variance.Dcc());

        Assert.Contains(says, Assert.Throws<MgarchException>(() => model.Fit(Data, options, cancellation: new(canceled: true))).Message);
    }

    [Theory]
    [InlineData("beta1[a] = 0", "puts beta1[a] on the boundary", "halve it")]
    [InlineData("alpha1[a] + beta1[a] = 1", "puts persistence[a] on the boundary", "halve it")]
    [InlineData("beta1[*] = 0", "puts beta1[a], beta1[b, c] on the boundary", "an upper bound")]
    [InlineData("alpha1[a] = 0", "cannot determine beta1[a]", "far too small")]
    public void A_test_on_a_boundary_says_what_that_does_to_its_p_value(string hypothesis, string cause, string effect)
    {
        Assert.Contains(cause, Dcc.Test(hypothesis).Caution);
        Assert.Contains(effect, Dcc.Test(hypothesis).Caution);
        Assert.Null(Dcc.Test("beta1[a] = 0.5").Caution);
    }

    [Fact]
    public void An_estimate_on_a_boundary_meets_a_hypothesis_there_and_gives_no_test_of_another()
    {
        Panel arch = new FittedModel(["y"], new ZeroMean(1), new Garch(0.5, [0.5], [])).Simulate(500, seed: 4);
        Fit fit = new Model(Mean.Zero(), Variance.Garch(arch: 4, garch: 0)).Fit(arch);
        string bound = fit.Parameters.First(p => p.StandardError is null).Name;

        Assert.Equal((0, 1), (fit.Test($"{bound} = 0").Statistic, fit.Test($"{bound} = 0").PValue));
        Assert.Null(fit.Test($"{bound} = 0.1").PValue);
        Assert.Contains("compare the likelihoods", fit.Test($"{bound} = 0.1").Caution);
    }

    [Fact]
    public void A_function_has_the_error_of_its_gradient_by_hand()
    {
        double omega = Dcc["omega[a]"].Estimate, gap = 1 - Dcc["alpha1[a]"].Estimate - Dcc["beta1[a]"].Estimate;
        (string, double)[] gradient = [("omega[a]", 1 / gap), ("alpha1[a]", omega / gap / gap), ("beta1[a]", omega / gap / gap)];
        double variance = Covariance(Dcc, gradient, gradient);

        ParameterEstimate longRun = Dcc.Derive("long run", p => p.Form.Covariance.UnconditionalCovariance[0, 0]);
        HypothesisTest test = Dcc.Test("it is 1", p => p["omega[a]"] / (1 - p["alpha1[a]"] - p["beta1[a]"]) - 1);

        Close.Numbers(omega / gap, longRun.Estimate);
        Close.Numbers(Math.Sqrt(variance), longRun.StandardError.Value, Close.Difference);
        Close.Numbers(Math.Pow(omega / gap - 1, 2) / variance, test.Statistic.Value, Close.Difference);
        Assert.Contains("nearest names", Assert.Throws<MgarchException>(() => Dcc.Derive("x", p => p["omga[a]"])).Message);
        Assert.Contains("not finite", Assert.Throws<MgarchException>(() => Dcc.Derive("x", p => Math.Log(-p["a1"]))).Message);
    }

    [Fact]
    public void Each_recursion_has_the_errors_of_its_persistence_and_half_life()
    {
        string[][] sums = [["alpha1[a]", "beta1[a]"], ["alpha1[b, c]", "beta1[b, c]"], ["a1", "b1"]];

        Assert.Equal(["a", "b, c", "correlation"], Dcc.Persistences.Map(each => each.Name));
        foreach (var (names, found) in sums.Zip(Dcc.Persistences))
        {
            (string, double)[] ones = [(names[0], 1), (names[1], 1)];
            double rho = names.Sum(name => Dcc[name].Estimate), error = Math.Sqrt(Covariance(Dcc, ones, ones));
            Close.Numbers(rho, found.Persistence);
            Close.Numbers(error, found.StandardError.Value, Close.Difference);
            Close.Numbers(Math.Log(2) / (rho * Math.Pow(Math.Log(rho), 2)) * error, found.HalfLifeError.Value, Close.Difference);
        }
    }

    /// <summary>h₂₂ holds a₂₁² ε₁² + 2 a₂₁ a₂₂ ε₁ε₂ + a₂₂² ε₂².</summary>
    [Fact]
    public void The_implied_vech_coefficients_are_products_of_the_entries()
    {
        var implied = Bekk.ImpliedVech().ToDictionary(p => p.Name);
        ParameterEstimate cross = Bekk["A1[b, c,a]"], own = Bekk["A1[b, c,b, c]"];
        ParameterEstimate square = implied["A1[b, c:b, c,a:a]"], product = implied["A1[b, c:b, c,b, c:a]"];
        (string, double)[] gradient = [(cross.Name, 2 * own.Estimate), (own.Name, 2 * cross.Estimate)];

        Assert.Equal(21, implied.Count);
        Close.Numbers(cross.Estimate * cross.Estimate, square.Estimate);
        Close.Numbers(Math.Abs(cross.Z.Value) / 2, square.Z.Value, Close.Difference);
        Close.Numbers(2 * cross.Estimate * own.Estimate, product.Estimate);
        Close.Numbers(Math.Sqrt(Covariance(Bekk, gradient, gradient)), product.StandardError.Value, Close.Difference);
        Assert.Throws<MgarchException>(() => Dcc.ImpliedVech());
    }

    private static double Covariance(Fit fit, (string Name, double Weight)[] left, (string Name, double Weight)[] right)
    {
        var (names, matrix) = fit.Model.ParameterCovariance;
        return left.Sum(x => right.Sum(y => x.Weight * y.Weight * matrix[names.Span.IndexOf(x.Name), names.Span.IndexOf(y.Name)]));
    }
}
