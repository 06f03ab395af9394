namespace Mgarch.Properties;

public sealed class GarchFamilyLaws
{
    [Law]
    public void Garch_follows_its_recursion_lag_by_lag(Scenario s)
    {
        var form = (Garch)s.Admissible(Variance.Garch(s.Arch, s.Garch).Template(1));
        Matrix e = s.Shocks(1);
        double start = e.Column(0).Average(x => x * x);
        var h = new double[s.Rows];
        for (int t = 0; t < h.Length; t++)
        {
            h[t] = form.Omega;
            for (int i = 1; i <= s.Arch; i++)
                h[t] += form.Alpha[i - 1] * (t < i ? start : e[t - i, 0] * e[t - i, 0]);
            for (int j = 1; j <= s.Garch; j++)
                h[t] += form.Beta[j - 1] * (t < j ? start : h[t - j]);
            if (s.StartUp == StartUp.First && t < Math.Max(s.Arch, s.Garch))
                h[t] = start;
        }
        Close.Paths(h.Select(variance => Matrix.FromRows([variance])), form.Path(e, s.StartUp));
    }

    [Law]
    public void Garch_is_an_arch_with_geometric_weights(Scenario s)
    {
        var form = (Garch)s.Admissible(Variance.Garch().Template(1));
        var (omega, alpha, beta, e) = (form.Omega, form.Alpha[0], form.Beta[0], s.Shocks(1));
        Matrix[] h = [.. form.Path(e, s.StartUp)];
        int t = s.Rows - 1;
        Close.Numbers(
            Math.Pow(beta, t) * h[0][0, 0] + Arrays.Sum(t, k => Math.Pow(beta, k) * (omega + alpha * Math.Pow(e[t - 1 - k, 0], 2))),
            h[t][0, 0]);
    }

    [Law]
    public void With_two_lags_the_radius_is_the_larger_root_and_the_persistence_is_the_sum(Scenario s)
    {
        var random = new RandomSource(s.Seed);
        double a1 = random.Uniform(0, 0.3), a2 = random.Uniform(0, 0.3), b = random.Uniform(0.1, 1), sum = a1 + a2 + b;
        double root = (a1 + b + Math.Sqrt((a1 + b) * (a1 + b) + 4 * a2)) / 2;
        var garch = new Garch(0.3, [a1, a2], [b]);

        Assert.All(new CovarianceForm[] { garch, garch.ToDiagonalVech(), garch.ToDiagonalVech().ToVech() }, form =>
        {
            Close.Numbers(sum, form.Persistence);
            Close.Numbers(root, form.Radius);
            Assert.Equal(sum < 1, form.IsStationary);
            Close.Numbers(sum < 1 ? 0.3 / (1 - sum) : -1, form.UnconditionalCovariance?[0, 0] ?? -1);
            Close.Numbers(sum < 1 ? 0.5 : 1, Math.Pow(root, form.HalfLife ?? 0));
        });
    }

    [Law]
    public void The_likelihood_of_uncorrelated_series_is_the_sum_of_their_own(Scenario s)
    {
        int n = s.Series + 1;
        var form = (ConditionalCorrelation)s.Admissible(Variance.Garch(s.Arch, s.Garch).Template(n));
        Matrix e = s.Shocks(n);
        double sum = Arrays.Sum(n, i => form.Margins[i].Path(Matrix.FromRows(e.Column(i).ToArray()).Transpose(), s.StartUp)
            .Select((h, t) => -0.5 * (Math.Log(2 * Math.PI * h[0, 0]) + e[t, i] * e[t, i] / h[0, 0])).Sum());
        Close.Numbers(sum, new ModelForm(new ZeroMean(n), form, Distribution.Normal).LogDensities(e, s.StartUp).Sum());
    }
}
