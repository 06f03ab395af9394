namespace Mgarch.Properties.Examples;

/// <summary>The search for a full BEKK's highest maximum, and what it says of itself.</summary>
public sealed class ExplorationFitTests
{
    private static readonly Scenario Base = new(2, 1, 1, 800, 0, false, StartUp.Presample, Seed: 5);
    private static readonly Model Bekk = new(Mean.Zero(), Variance.Bekk());

    private static readonly double[,] Easy =
        Base.Simulate(new Bekk(0.3 * Matrix.Identity(2), [0.45 * Matrix.Identity(2)], [0.85 * Matrix.Identity(2)])).ToArray();

    /// <summary>B turns the last two series by an angle on every date. No ascent from a GARCH-like start gets there.</summary>
    [Theory]
    [InlineData(3, 2.0, false)]
    [InlineData(4, 1.1, false)]
    [InlineData(3, 1.1, true)]
    public void The_default_search_is_as_likely_as_a_truth_that_one_ascent_misses(int series, double angle, bool isAsymmetric)
    {
        var (sin, cos, last) = (Math.Sin(angle), Math.Cos(angle), series - 1);
        Matrix b = 0.93 * Matrix.Create(series, series, (i, j) =>
            Math.Min(i, j) < last - 1 ? (i == j ? 1 : 0) : i == j ? cos : i < j ? -sin : sin);
        Matrix a = Matrix.FromDiagonal(ValueArray.Generate(series, i => i == last ? 0.05 : i == last - 1 ? 0.48 : 0.3));
        var truth = new Bekk(0.15 * Matrix.Identity(series), [a], [b]);
        Matrix data = Base.Simulate(truth);
        double atTruth = new ModelForm(new ZeroMean(series), truth, Distribution.Normal).LogDensities(data).Sum();
        Model model = isAsymmetric ? new(Mean.Zero(), Variance.AsymmetricBekk()) : Bekk;
        Fit fit = model.Fit(data.ToArray());

        Assert.True(fit.Converged);
        Assert.InRange(fit.LogLikelihood - atTruth, 0, fit.ParameterCount);
        Assert.True(model.Fit(data.ToArray(), new() { Starts = 1 }).LogLikelihood < atTruth);
    }

    [Fact]
    public void An_easy_likelihood_is_confirmed_by_the_first_round_and_has_no_warning()
    {
        Fit fit = Bekk.Fit(Easy);
        SearchReport search = fit.Searches[0];

        Assert.Equal((160, 4, 4, true), (search.Starts, search.Independent, search.Agreeing, search.IsConfirmed));
        Assert.DoesNotContain(fit.Warnings, warning => warning.Contains("higher one may exist"));
        Assert.Contains("in 4 of 4 independent searches", fit.Summary());
    }

    /// <summary>A search has 40 starts. From the second round on, two of every four are independent.</summary>
    [Theory]
    [InlineData(1, 0, false)]
    [InlineData(41, 2, false)]
    [InlineData(240, 4, true)]
    [InlineData(241, 5, true)]
    public void A_given_number_of_starts_is_kept_to_and_too_few_confirm_nothing(int starts, int independent, bool isConfirmed)
    {
        Fit fit = Bekk.Fit(Easy, new() { Starts = starts });
        SearchReport search = fit.Searches[0];

        Assert.Equal((starts, independent, isConfirmed), (search.Starts, search.Independent, search.IsConfirmed));
        Assert.Equal(starts == 41, fit.Warnings.Any(warning => warning.Contains("2 of 2 independent searches") && warning.Contains("164")));
    }

    [Fact]
    public void A_rugged_likelihood_is_searched_for_longer_and_alike_on_any_number_of_threads()
    {
        double[,] noise = (Base with { Rows = 120 }).Simulate(new ConstantCovariance(Matrix.Identity(2))).ToArray();
        Fit one = Bekk.Fit(noise, new() { Threads = 1 }), three = Bekk.Fit(noise, new() { Threads = 3 });

        Assert.InRange(one.Searches[0].Starts, 320, 800);
        Assert.Equal(one.Searches, three.Searches);
        Assert.Equal(one.Form, three.Form);
    }

    [Fact]
    public void An_unconstrained_fit_is_as_sure_as_the_search_that_it_went_on_from()
    {
        SearchReport search = Bekk.Fit(Easy, new() { Unconstrained = true, Starts = 41 }).Searches[0];
        SearchReport explored = new("joint", 160, 90, []) { Independent = 4, Agreeing = 4, Needed = 3 }, later = new("joint", 5, 1, []);

        Assert.Equal((41, 2, 2, false), (search.Starts, search.Independent, search.Agreeing, search.IsConfirmed));
        Assert.Equal(explored, later.After(explored, isFromBest: true));
        Assert.False(later.After(explored, isFromBest: false).IsConfirmed);
    }

    /// <summary>Without lags it is a constant covariance, whose estimate is the second moments.</summary>
    [Fact]
    public void A_form_without_lags_is_not_explored()
    {
        Fit fit = new Model(Mean.Zero(), Variance.Bekk(arch: 0, garch: 0)).Fit(Easy);

        Assert.Equal(0, fit.Searches[0].Independent);
        Close.Within(new Model(Mean.Zero(), Variance.Constant()).Fit(Easy).LogLikelihood, fit.LogLikelihood, Close.Maximum);
    }

    [Fact]
    public void Rough_ends_are_one_maximum_if_they_are_level_or_near_but_for_signs()
    {
        var found = new ApproximateMaxima([]);
        found.Add(new([0.5, 0.9], -10, 1, [0]));
        found.Add(new([-0.5, 0.91], -9.9, 2, [1]));
        found.Add(new([0.1, 0.9], -10.1, 1, [2]));
        found.Add(new([3, 3], -10.105, 1, [2]));
        found.Add(new([0.5, 0.9], -11, 1, [3]));
        found.Add(new([0, 0], -40, 1, [3]));

        Assert.Equal([(-9.9, 3, 2), (-10.1, 2, 1), (-11, 1, 1)], found.Ends.Select(end => (end.Value, end.Starts, end.Searches.Count)));
    }
}
