namespace Mgarch.MonteCarlo;

/// <summary>How often does each form's likelihood ratio reject no dynamics at 5%, where there are none?</summary>
internal static class DynamicsSize
{
    private const double Most = 9;

    public static bool Run(int samples, Func<string, bool> wanted)
    {
        Console.WriteLine("| Form | Series | Samples | Normal errors | t(6) | Outlier | t(6), fitted as t |"
            + "\n|---|---|---|---|---|---|---|");
        bool holds = true;
        foreach (var (name, form, series, slowness, method) in Designs().Where(design => wanted(design.Name)))
        {
            // A correlation is tested under GARCH margins, and any other form under a constant covariance.
            var calm = new World { Series = series, Rows = 1000, Clusters = name.Contains("CC", StringComparison.Ordinal) };
            World heavy = calm with { HasHeavyTails = true };
            (World World, Distribution? Errors)[] cases =
                [(calm, null), (heavy, null), (calm with { HasOutlier = true }, null), (heavy, Distribution.StudentT)];
            int count = Math.Max(samples / slowness, 1);
            var options = new FitOptions { Threads = 1, Method = method, SkipStandardErrors = true };
            double[] sizes = Array.ConvertAll(cases, each =>
            {
                var model = new Model(Mean.Constant(), form, each.Errors);
                DynamicsTest[] tests = Truths.Replicate(count, seed => model.Fit(each.World.Draw(seed), options).Dynamics[^1]);
                return 100.0 * tests.Count(test => test.PValue < 0.05) / count;
            });
            bool isRight = sizes.Max() <= Most + 2 * Math.Sqrt(5 * 95.0 / count);
            string figures = string.Join(" | ", sizes.Select(size => $"{size:F1}%"));
            Console.WriteLine($"| {name}{(isRight ? "" : " FAILS")} | {series} | {count} | {figures} |");
            holds &= isRight;
        }
        return holds;
    }

    private static (string Name, Variance Form, int Series, int Slowness, Method? Method)[] Designs() =>
    [
        ("GARCH", Variance.Garch(), 1, 1, null), ("GARCH(2,2)", Variance.Garch(2, 2), 1, 2, null), ("GJR", Variance.Gjr(), 1, 1, null),
        ("EGARCH", Variance.Egarch(), 1, 2, null), ("APARCH", Variance.Aparch(), 1, 10, null),
        ("DCC", Variance.Dcc(), 2, 1, null), ("DCC", Variance.Dcc(), 8, 4, null), ("DCC", Variance.Dcc(), 25, 20, null),
        ("DCC, composite", Variance.Dcc(), 8, 4, Method.Composite), ("DCC, composite", Variance.Dcc(), 60, 20, Method.Composite),
        ("Asymmetric DCC", Variance.AsymmetricDcc(), 2, 2, null), ("VCC", Variance.Vcc(), 2, 2, null),
        ("Scalar BEKK", Variance.ScalarBekk(), 3, 2, null), ("Diagonal BEKK", Variance.DiagonalBekk(), 3, 4, null),
        ("Diagonal VECH", Variance.DiagonalVech(), 2, 4, null), ("VECH", Variance.Vech(), 2, 25, null),
        ("BEKK", Variance.Bekk(), 2, 10, null), ("BEKK", Variance.Bekk(), 3, 50, null), ("VARMA-GARCH", Variance.Varma(), 2, 10, null),
    ];
}
