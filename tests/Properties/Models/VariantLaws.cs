namespace Mgarch.Properties;

public sealed class VariantLaws
{
    [Law(20)]
    public void Gjr_follows_its_recursion_and_nests_garch(Scenario s)
    {
        Matrix e = s.Shocks(1);
        double square = e.Column(0).Average(x => x * x), h = 0.1 + (0.05 + 0.2 / 2 + 0.7) * square;
        Assert.All(new Gjr(0.1, [0.05], [0.2], [0.7]).Path(e), (actual, t) =>
        {
            Close.Numbers(h, actual[0, 0]);
            h = 0.1 + (e[t, 0] < 0 ? 0.25 : 0.05) * e[t, 0] * e[t, 0] + 0.7 * h;
        });
        Close.Paths(new Garch(0.1, [0.05, 0.1], [0.7]).Path(e, s.StartUp), new Gjr(0.1, [0.05, 0.1], [0, 0], [0.7]).Path(e, s.StartUp));
    }

    [Law(20)]
    public void Egarch_follows_its_recursion(Scenario s)
    {
        Matrix e = s.Units(1)[0] * s.Shocks(1);
        double omega = 0.1 + 0.2 * Math.Log(s.Units(1)[0]), log = omega + 0.9 * Math.Log(e.Column(0).Average(x => x * x));
        Assert.All(new Egarch(omega, [0.2], [-0.1], [0.9]).Path(e), (actual, t) =>
        {
            Close.Numbers(log, Math.Log(actual[0, 0]));
            double z = e[t, 0] / Math.Exp(log / 2);
            log = omega + 0.2 * (Math.Abs(z) - Math.Sqrt(2 / Math.PI)) - 0.1 * z + 0.9 * log;
        });
    }

    [Law(20)]
    public void The_corrected_dcc_follows_its_recursion(Scenario s)
    {
        Matrix z = s.Shocks(2);
        double q1 = 1, q2 = 1;
        var x = new List<(double First, double Second, double Scale)>();
        for (int t = 0; t < z.Rows; t++)
        {
            x.Add((z[t, 0] * Math.Sqrt(q1), z[t, 1] * Math.Sqrt(q2), Math.Sqrt(q1 * q2)));
            (q1, q2) = (0.1 + (0.1 * z[t, 0] * z[t, 0] + 0.8) * q1, 0.1 + (0.1 * z[t, 1] * z[t, 1] + 0.8) * q2);
        }
        double target = x.Sum(p => p.First * p.Second) / Math.Sqrt(x.Sum(p => p.First * p.First) * x.Sum(p => p.Second * p.Second)),
            q = target;

        Assert.All(new CorrectedDcc([0.1], [0.8], Matrix.Identity(2)).Target(z, s.StartUp).Path(z), (r, t) =>
        {
            Close.Numbers(q / x[t].Scale, r[1, 0]);
            q = 0.1 * target + 0.1 * x[t].First * x[t].Second + 0.8 * q;
        });
    }

    [Law(20)]
    public void The_asymmetric_dcc_follows_its_recursion_and_nests_dcc(Scenario s)
    {
        Matrix z = s.Shocks(2), n = Matrix.Create(z.Rows, 2, (t, i) => z[t, i] < 0 ? z[t, i] : 0);
        Matrix qBar = 1.0 / z.Rows * (z.Transpose() * z), nBar = 1.0 / z.Rows * (n.Transpose() * n), q = qBar;
        var form = (AsymmetricDcc)new AsymmetricDcc([0.05], [0.7], [0.04], Matrix.Identity(2), Matrix.Identity(2)).Target(z, s.StartUp);

        Assert.All(form.Path(z), (r, t) =>
        {
            Close.Numbers(q[1, 0] / Math.Sqrt(q[0, 0] * q[1, 1]), r[1, 0]);
            q = 0.25 * qBar - 0.04 * nBar + 0.05 * Matrix.Outer(z.Row(t)) + 0.04 * Matrix.Outer(n.Row(t)) + 0.7 * q;
        });
        Close.Paths(new Dcc([0.05], [0.7], qBar).Path(z), (form with { G = [0] }).Path(z));
    }
}
