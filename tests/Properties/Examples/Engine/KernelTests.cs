namespace Mgarch.Properties.Examples;

/// <summary>The corners of the kernels that the generated scenarios are too small to reach.</summary>
public sealed class KernelTests
{
    public static TheoryData<string, int, int, int, int> Shapes => new()
    {
        { "dcc", 24, 2, 2, 300 }, // several chunks of dates
        { "dcc", 24, 1, 1, 257 }, // a last chunk of one date
        { "garch", 1, 11, 10, 90 }, // more lags than a vector has lanes
        { "bekk", 2, 1, 10, 60 }, // more lags than a segment has dates
    };

    [Theory]
    [MemberData(nameof(Shapes))]
    public void Long_lags_and_many_series_keep_the_value_and_the_gradient(string kind, int series, int arch, int garch, int rows)
    {
        var s = new Scenario(series, arch, garch, rows, 0, false, StartUp.Presample, Seed: 7);
        Variance variance = kind switch
        {
            "dcc" => Variance.Dcc(null, arch, garch),
            "garch" => Variance.Garch(arch, garch),
            _ =>
            Variance.Bekk(arch, garch)
        };
        CovarianceForm form = s.Admissible(variance.Template(series));
        foreach (StartUp startUp in Enum.GetValues<StartUp>())
        {
            KernelCheck.Value(form, Distribution.Normal, s.Shocks(series), startUp);
            KernelCheck.Gradient(form, Distribution.Normal, s.Shocks(series), startUp);
        }
    }

    [Theory]
    [InlineData(5, 7, false)] // fewer dates than lanes
    [InlineData(5, 64, true)] // stretches of one length
    [InlineData(6, 203, false)]
    [InlineData(9, 121, true)]
    public void Dccs_search_kernel_gives_the_plain_likelihood_and_its_slopes(int series, int rows, bool hasFatTails)
    {
        var s = new Scenario(series, 1, 1, rows, 0, false, StartUp.Presample, Seed: 7);
        var form = new Dcc([0.07], [0.88], Matrix.Identity(series));
        Distribution errors = hasFatTails ? Distribution.StudentT : Distribution.Normal;
        Matrix shocks = s.Shocks(series);
        double Plain(double a, double b) =>
            new ModelForm(new ZeroMean(series), (form with { A = [a], B = [b] }).Target(shocks, s.StartUp), errors)
                .LogDensities(shocks, s.StartUp).Sum();
        var kernel = new DccSearchKernel(series, rows, () => throw new InvalidOperationException("It fell back."));
        Radial radial = errors.CreateRadial(series);
        double[] gradient = new double[2];

        kernel.Load(DateRows.FromColumns(shocks));
        radial.Reset(errors.Values.Span);
        double value = kernel.Evaluate([0.07, 0.88], radial, new(gradient, null, []));

        const double Step = 1e-6;
        Close.Numbers(Plain(0.07, 0.88), value);
        Close.Numbers((Plain(0.07 + Step, 0.88) - Plain(0.07 - Step, 0.88)) / (2 * Step), gradient[0], Close.Difference);
        Close.Numbers((Plain(0.07, 0.88 + Step) - Plain(0.07, 0.88 - Step)) / (2 * Step), gradient[1], Close.Difference);
    }

    [Fact]
    public void Dccs_search_kernel_has_no_likelihood_where_Q_is_not_positive_definite()
    {
        var s = new Scenario(6, 1, 1, 200, 0, false, StartUp.Presample, Seed: 7);
        var form = new Dcc([0.5], [0.9], Matrix.Identity(6));
        var problem = new Problem(MeanEquations.ForGivenResiduals(DateRows.FromColumns(s.Shocks(6))), form, Distribution.Normal, s.StartUp);
        Assert.Equal(double.NegativeInfinity, problem.Value(new([], form, Distribution.Normal)));
    }

    [Fact]
    public void An_evaluation_allocates_nothing_for_an_observation()
    {
        Assert.All(new[] { Variance.Constant(), Variance.Garch(), Variance.DiagonalVech(), Variance.Bekk(), Variance.Vech(), Variance.Ccc(),
            Variance.Dcc(), Variance.CorrectedDcc(Variance.Egarch()), Variance.AsymmetricDcc(Variance.Gjr()) },
            variance => Assert.InRange(Allocated(variance, series: 3, rows: 20_000, first: false), 0, 10_000));
    }

    [Fact]
    public void Dccs_memory_grows_with_the_series_and_not_with_their_square()
    {
        const int Series = 60, Rows = 20_000;
        // Q for every date would alone take 30.5 numbers for each series and date.
        Assert.InRange(Allocated(Variance.Dcc(), Series, Rows, first: true), 0, 12L * sizeof(double) * Series * Rows);
    }

    private static long Allocated(Variance variance, int series, int rows, bool first)
    {
        var s = new Scenario(series, 1, 1, rows, 0, false, StartUp.Presample, Seed: 7);
        var at = new Solution([], variance.Template(series).StartingValues(s.Correlation(series)).First(), Distribution.Normal);
        var problem =
            new Problem(MeanEquations.ForGivenResiduals(DateRows.FromColumns(s.Shocks(series))), at.Form, at.Distribution, s.StartUp);
        double[] theta = at.Theta, gradient = new double[theta.Length];
        if (!first)
            problem.Value(at);
        long before = GC.GetAllocatedBytesForCurrentThread();
        Assert.True(double.IsFinite(problem.Use(likelihood => likelihood.Evaluate(theta, gradient, []))));
        return GC.GetAllocatedBytesForCurrentThread() - before;
    }
}
