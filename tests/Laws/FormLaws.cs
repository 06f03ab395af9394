namespace Mgarch.Laws;

/// <summary>The laws that hold for every covariance form. A public class that derives from this one runs them under xunit.</summary>
/// <example><code>public sealed class MyLaws() : FormLaws(_ => Variance.Custom(series => new MyForm(series)));</code></example>
/// <param name="variance">The form. It may take its orders from the scenario.</param>
/// <param name="leastSeries">The fewest series to try it on.</param>
/// <param name="mostSeries">The most.</param>
/// <param name="integrated">Whether its persistence is always 1, as that of exponential smoothing is.</param>
/// <param name="linear">
/// Whether the variances, and whatever else the recursion carries, grow no faster than εε' and have expectations that are linear in
/// it. That is so of GJR, and not of EGARCH or the corrected DCC, which feed a standardised shock back.
/// </param>
public abstract partial class FormLaws(
    Func<Scenario, Variance> variance, int leastSeries = 1, int mostSeries = 5, bool integrated = false, bool linear = true)
{
    [Law]
    public void Packing_round_trips(Scenario s)
    {
        CovarianceForm form = Form(s);
        Assert.Equal(form, form.WithParameters(form.Values));
        Assert.Equal(form.ParameterCount, form.Region.Size);
        Assert.Distinct(form.Parameters.Select(p => p.Symbol));
    }

    [Law]
    public void The_region_finds_the_coordinates_of_its_own_points(Scenario s)
    {
        CovarianceForm form = Form(s);
        double[] again = form.Region.At(form.Region.Locate(form.Values.Span));
        Assert.All(form.Parameters, (p, k) => Close.Numbers(p.Value, again[k], what: p.Symbol.ToString()));
    }

    [Law(20)]
    public void Targeting_keeps_the_region_admissible_and_a_second_time_changes_nothing(Scenario s)
    {
        CovarianceForm drawn = Form(s);
        Matrix shocks = s.Shocks(drawn.Dimension);
        CovarianceForm form = s.Targeted(drawn, shocks);

        Assert.All(form.Conditions, condition => Assert.True(condition.Holds, condition.ToString()));
        Assert.All(form.Path(shocks, s.StartUp), h => Assert.True(Symmetric.Definiteness(h) > -1e-14));
        Close.Paths(form.Path(shocks, s.StartUp), form.Target(shocks, s.StartUp).Path(shocks, s.StartUp));
    }

    [Law]
    public void A_model_file_gives_back_an_equal_model_with_the_same_forecasts(Scenario s)
    {
        CovarianceForm form = Form(s with { NearBoundary = false });
        var units = s.Units(form.Dimension);
        Panel data = Panel.FromArray((s.Shocks(form.Dimension) * Matrix.FromDiagonal(units)).ToArray());
        FittedModel model = new FittedModel(data.Names, new ZeroMean(form.Dimension), form.Rescale(units), startUp: s.StartUp).Run(data);
        var tables = form.Stages.Parts.Where(part => part.IsTargetedOnlyByData()).Select(part => s.Shocks(part.Dimension));
        model = tables.Any() ? new(model.Contents.TargetOn([.. tables])) : model;
        FittedModel loaded = Model.Parse(model.ToJson(), Tested(s).IsOpen ? [Tested(s)] : []);
        Assert.Equal(model, loaded);
        Assert.Equal(model.Forecast(Ahead(form)), loaded.Forecast(Ahead(form)));
    }

    /// <summary>
    /// On shocks that are not its own, a nonlinear recursion can run away: a small variance makes a large standardised shock, which
    /// may lower the variance again. No likelihood is of use there, so such values are not drawn.
    /// </summary>
    private static bool IsStable(Scenario s, CovarianceForm form)
    {
        const double Nudge = 1e-6;
        Matrix shocks = s.Shocks(form.Dimension);
        // A variance that follows the squared shocks has an elasticity of at most 2; one that is about to run away has far more.
        return new[] { 1.0, 3 }.All(size => Variances(size).Zip(Variances(size * (1 + Nudge))).All(v =>
            v.First / (size * size) is > 0.02 and < 200 && Math.Abs(v.Second / v.First - 1) < 4 * Nudge));

        IEnumerable<double> Variances(double size) => form.Path(size * shocks, s.StartUp).SelectMany(h => h.Diagonal);
    }

    /// <summary>Simulated forecasts are slow, so a law that is not about them looks only at the next date.</summary>
    private static int Ahead(CovarianceForm form) => IsSimulated(form) ? 1 : 5;

    private static bool IsSimulated(CovarianceForm form) => form.NeedsSimulation(Distribution.Normal);

    /// <summary>The form under test. Its regressors are held at 0 here, and <see cref="ModelLaws"/> moves them.</summary>
    private Variance Tested(Scenario s) => variance(s) is { IsOpen: true } own
        ? Variance.Custom(series => AtZeroRegressors.Of(own.Template(series)))
        : variance(s);

    private CovarianceForm Template(Scenario s) => Tested(s).Template(Math.Clamp(s.Series, leastSeries, mostSeries));

    private CovarianceForm Form(Scenario s) => Draw(s, Template(s));

    private CovarianceForm Draw(Scenario s, CovarianceForm template) => s.Admissible(template, form => linear || IsStable(s, form));
}
