namespace Mgarch.Properties.Examples;

/// <summary>What a refit keeps of the model's own estimator.</summary>
public sealed class RefitTests
{
    private static readonly Panel Data = Panel.FromArray(
        new Scenario(1, 1, 1, 200, 0, false, default, Seed: 5).Simulate(new Garch(0.2, [0.5], [0.3])).ToArray());

    private static readonly Fit Original = new Model(Mean.Arma(), Variance.Garch())
        .Fit(Data, new() { Method = Method.Gls, Iterate = true, StartUp = StartUp.First });

    private static FittedModel Saved => Model.Parse(Original.Model.ToJson());

    [Fact]
    public void An_option_that_was_not_set_leaves_the_models_own()
    {
        foreach (Fit refit in new[] { Saved.Refit(Data), Saved.Refit(Data, new() { Threads = 1 }) })
        {
            Assert.Equal((Method.Gls, true, StartUp.First), Estimator(refit));
            Assert.Equal(Original.LogLikelihood, refit.LogLikelihood, Close.Maximum);
        }
    }

    [Fact]
    public void An_option_that_was_set_overrides_it_even_with_the_default()
    {
        Assert.Equal((Method.Gls, true, StartUp.Presample), Used(new() { StartUp = default }));
        Assert.Equal((Method.Gls, false, StartUp.First), Used(new() { Iterate = false }));
        Assert.Equal((Method.Joint, false, StartUp.First), Used(new() { Method = Method.Joint }));

        static (Method, bool, StartUp) Used(FitOptions options) => Estimator(Saved.Refit(Data, options));
    }

    [Fact]
    public void An_audit_iterates_as_the_fit_did()
    {
        Assert.Equal(Original.Model, Saved);
        Assert.Equal(Original.LogLikelihood, Saved.Audit(Data).Likelihood.RefitLogLikelihood, Close.Maximum);
        Assert.Equal(Method.Joint, Saved.Audit(Data, Method.Joint).Likelihood.Method);
    }

    [Theory]
    [InlineData("\"gls\"", "\"joint\"", "at iterated: only gls is iterated")]
    [InlineData("true", "\"yes\"", "at iterated: expected true or false")]
    public void A_mistaken_key_is_named(string right, string wrong, string says) => Assert.Contains(
        says, Assert.Throws<MgarchException>(() => Model.Parse(Original.Model.ToJson().Replace(right, wrong))).Message);

    private static (Method, bool, StartUp) Estimator(Fit fit) =>
        (fit.Options.Method.Value, fit.Options.Iterate, fit.Options.StartUp);
}
