namespace Mgarch.Properties.Examples;

/// <summary>A test that does not hold its size says so, and no other does.</summary>
public sealed class DiagnosticCautionTests
{
    private static readonly TestResult Calm = TestResult.ChiSquared(1, 1);
    private static readonly Garch Margin = new(0.1, [0.3], [0.6]);
    private static readonly SeriesDescription Plain = Describe(new ZeroMean(1), new ConstantCovariance(Matrix.Identity(1)));

    [Fact]
    public void A_footnote_is_not_repeated_alone_or_within_another()
    {
        TestResult With(string caution) => Calm with { Caution = caution };

        TestResult[] tests = [With("A."), null, With("A. B."), Calm, With("C."), With("C.")];

        Assert.Equal(["† A. B.", "† C."], new ResultTable("Tests", ["p"], tests.Select(test => new[] { Cell.PValue(test) })).Notes);
    }

    [Fact]
    public void The_tests_of_data_name_the_assumption_that_fails()
    {
        SeriesDescription clustered = Describe(new ZeroMean(1), Margin);
        SeriesDescription autocorrelated = Describe(new ArmaMean(null, [[0.4]], []), new ConstantCovariance(Matrix.Identity(1)));

        Assert.Equal("", Cautioned(Plain));
        Assert.Equal("LjungBox", Cautioned(clustered));
        Assert.Contains("changing variance", clustered.LjungBox.Caution);
        Assert.Contains("LjungBoxSquares ArchLm ArchF JarqueBera", Cautioned(autocorrelated));
        Assert.Contains("series is autocorrelated", autocorrelated.ArchLm.Caution);
    }

    [Fact]
    public void A_fitted_variance_and_t_errors_qualify_the_tests_of_the_residuals()
    {
        var model = new ModelForm(new ZeroMean(1), new ConstantCovariance(Matrix.Identity(1)), Distribution.Normal);

        Assert.Equal("", Cautioned(Cautions.OfResiduals(Plain, model, 400)));
        Assert.Equal("LjungBoxSquares ArchLm ArchF", Cautioned(Cautions.OfResiduals(Plain, model with { Covariance = Margin }, 400)));
        Assert.Equal("JarqueBera", Cautioned(Cautions.OfResiduals(Plain, model with { Distribution = Distribution.StudentT }, 400)));
    }

    [Fact]
    public void The_portmanteau_is_cautioned_for_clustering_in_any_series_and_for_many_series()
    {
        SeriesDescription With(double p) => Plain with { LjungBoxSquares = Calm with { PValue = p } };

        Assert.Null(Cautions.OfPortmanteau(Calm, [Plain, With(0.006)], rows: 20).Caution);
        Assert.Contains("changing variance", Cautions.OfPortmanteau(Calm, [Plain, With(0.004)], rows: 20).Caution);
        Assert.Contains("either way", Cautions.OfPortmanteau(Calm, [Plain, Plain], rows: 19).Caution);
    }

    [Fact]
    public void A_likelihood_ratio_is_cautioned_on_a_boundary_and_under_other_tails()
    {
        var garch = new ModelForm(new ZeroMean(1), Margin.Rescale([1e-7]), Distribution.Normal);
        ModelForm gjr = garch with { Covariance = new Gjr(1, [0], [0], [0]) }, ar = garch with { Mean = new ArmaMean(null, [[0]], []) };
        ModelForm arma = garch with { Mean = new ArmaMean(null, [[0]], [[0]]) }, ma = garch with { Mean = new ArmaMean(null, [], [[0]]) };
        SeriesDescription fat = Plain with { JarqueBera = Calm with { PValue = 0.004 } };
        SeriesDescription nearlyFat = Plain with { JarqueBera = Calm with { PValue = 0.006 } };
        Distribution t = Distribution.StudentT;
        string Of(ModelForm larger, ModelForm smaller, SeriesDescription second = null) =>
            Cautions.OfLikelihoodRatio(Calm, larger, smaller, [Plain, second ?? Plain]).Caution;

        Assert.All([Of(gjr, garch), Of(gjr, garch, nearlyFat), Of(ar, garch, fat), Of(arma, ar), Of(arma, ma)], Assert.Null);
        Assert.Null(Of(gjr with { Distribution = t }, garch with { Distribution = t }, fat));
        Assert.Contains("t errors", Of(gjr, garch, fat));
        Assert.Contains("Model the variance", Of(ar, garch, Plain with { LjungBoxSquares = fat.JarqueBera }));
        Assert.All(
            [Of(arma, garch), Of(garch with { Distribution = t }, garch), Of(garch with { Covariance = new Garch(1, [0, 0], [0]) }, garch)],
            caution => Assert.Contains("boundary", caution));

        // A scalar BEKK lies inside the diagonal one, although their parameters have other names.
        var scalar = new ModelForm(new ZeroMean(2), new Bekk(Matrix.Identity(2), [0.3 * Matrix.Identity(2)], [], BekkStructure.Scalar), t);
        Assert.Contains("boundary", Of(garch, garch with { Covariance = new ConstantCovariance(Matrix.Identity(1)) }));
        Assert.Null(Of(scalar with { Covariance = Variance.DiagonalBekk(garch: 0).Template(2) }, scalar));
    }

    [Theory]
    [InlineData(500, 0.99, true, true)]
    [InlineData(1000, 0.95, false, true)]
    [InlineData(2000, 0.95, false, false)]
    [InlineData(60, 0.5, false, false)]
    [InlineData(16, 0.5, true, false)]
    public void The_tests_of_coverage_are_cautioned_where_few_violations_are_expected(int dates, double level, bool kupiec, bool pairs)
    {
        var test = CoverageTest.FromViolations(Enumerable.Range(0, dates).Select(t => t % 9 == 3), level);
        Assert.Equal([kupiec, pairs, pairs],
            new[] { test.Kupiec, test.Independence, test.Christoffersen }.Select(each => each.Caution is not null));
    }

    private static SeriesDescription Describe(MeanForm mean, CovarianceForm form) =>
        new FittedModel(["y"], mean, form).Simulate(400, seed: 1).Describe().Series[0];

    private static string Cautioned(SeriesDescription series) => string.Join(' ',
        "LjungBox LjungBoxSquares ArchLm ArchF JarqueBera".Split(' ')
            .Zip([series.LjungBox, series.LjungBoxSquares, series.ArchLm, series.ArchF, series.JarqueBera])
            .Where(each => each.Second.Caution is not null).Select(each => each.First));
}
