namespace Mgarch.Laws;

/// <summary>
/// The laws that hold for every whole model, and so for a mean, a distribution or a form with regressors of your own.
/// A public class that derives from this one runs them under xunit.
/// </summary>
/// <example><code>public sealed class MyLaws() : ModelLaws(_ => new(MyMean, Variance.Garch()));</code></example>
/// <param name="model">The model. It may take its orders from the scenario.</param>
/// <param name="leastSeries">The fewest series to try it on.</param>
/// <param name="mostSeries">The most.</param>
/// <param name="regressors">The names of its regressors. They are given values between 0 and 1.</param>
public abstract class ModelLaws(Func<Scenario, Model> model, int leastSeries = 1, int mostSeries = 3, string[]? regressors = null)
{
    [Law(8)]
    public void The_kernel_gives_the_likelihood_of_the_plain_definition_and_its_derivative(Scenario s)
    {
        var (truth, data) = Draw(s);
        MeanFit meanFit = MeanFit.Fit(truth.Mean, data, new() { Starts = 1 }, new(1)).OrThrow();
        Solution at = meanFit.InEstimatorsUnits(truth);
        var problem = new Problem(meanFit.Equations, at.Form, at.Distribution, s.StartUp);

        double value = problem.Value(at) - problem.Dates * meanFit.Scales.Sum(Math.Log);
        Close.Numbers(PlainLikelihood(truth, data, s.StartUp), value);
        KernelCheck.Gradient(problem, at);
        if (KernelCheck.HasKernel(at.Form))
            KernelCheck.AllAgree(problem, at);
    }

    [Law(8)]
    public void A_model_file_gives_back_an_equal_model_that_goes_on_alike(Scenario s)
    {
        var (truth, data) = Draw(s);
        // Rows without dates are continued with a warning, which the file does not hold.
        FittedModel early = Values(truth, data, s.StartUp).Run(data.Slice(0, 12)).Continue(data.Slice(12, 5));
        FittedModel loaded = Model.Parse(early.ToJson(), model(s));
        Panel? ahead = Ahead(s, 3);

        Assert.Equal(early, loaded);
        Assert.Equal(early.Continue(data), loaded.Continue(data));
        Assert.Equal(early.Forecast(1, regressors: ahead), loaded.Forecast(1, regressors: ahead));
        Assert.Equal(early.Simulate(3, s.Seed, ahead), loaded.Simulate(3, s.Seed, ahead));
    }

    /// <summary>A simulated date is the forecast of that date plus L times a draw, whatever came before.</summary>
    [Law(8)]
    public void A_simulated_path_is_made_of_the_models_own_forecasts_and_draws(Scenario s)
    {
        const int Rows = 6;
        var (truth, data) = Draw(s);
        FittedModel current = Values(truth, data, s.StartUp).Run(data);
        Panel? ahead = Ahead(s, Rows);
        Panel path = current.Simulate(Rows, s.Seed, ahead);
        var random = new RandomSource(s.Seed);
        for (int t = 0; t < Rows; t++)
        {
            ForecastStep step = current.Forecast(1, regressors: ahead?.Slice(t, 1)).Steps[0];
            var shock = Symmetric.Cholesky(step.Covariance) * truth.Distribution.Draw(random, path.Names.Count);
            Close.Vectors(step.Mean.Map((mean, i) => mean + shock[i]), path.Row(t));
            var row = current.Contents.Columns.Map(name => (path.Names.Contains(name) ? path : ahead!)[name].Slice(t, 1));
            current = new(Replay.Advance(current.Contents, new(current.Contents.Columns, row)).OrThrow());
        }
    }

    [Law(6)]
    public void Many_paths_at_once_are_those_of_the_plain_definition(Scenario s)
    {
        var (truth, data) = Draw(s);
        KernelCheck.Paths(Values(truth, data, s.StartUp).Run(data).Contents, s.Seed);
    }

    [Law(2)]
    public void Fits_beat_the_truth_and_are_the_same_in_any_units_and_on_any_number_of_threads(Scenario s)
    {
        s = s with { Series = Math.Min(s.Series, 2), Arch = 1, Garch = 1, Rows = 800, Decades = 4 };
        var (truth, data) = Draw(s);
        var units = s.Units(data.Names.Count);
        var options = new FitOptions { StartUp = s.StartUp, Method = Method.Joint, Threads = 1 };
        Fit fit = model(s).Fit(data, options), parallel = model(s).Fit(data, options with { Threads = 3 });
        Fit rescaled = model(s).Fit(data with { Columns = data.Columns.Map((y, i) => y.Map(value => units[i] * value)) }, options);

        Assert.Equal(fit.Parameters, parallel.Parameters);
        Close.Numbers(PlainLikelihood(fit.Form, data, s.StartUp), fit.LogLikelihood);
        Assert.InRange(fit.LogLikelihood, PlainLikelihood(truth, data, s.StartUp), double.MaxValue);
        double jacobian = fit.Observations * units[..fit.Series.Count].Sum(Math.Log);
        Close.Within(fit.LogLikelihood, rescaled.LogLikelihood + jacobian, Close.MaximumAtKinks, "ℓ in other units");
    }

    private static FittedModel Values(ModelForm truth, Panel data, StartUp startUp) =>
        new(data.Names[..truth.Mean.Dimension], truth.Mean, truth.Covariance, truth.Distribution, startUp);

    private static double PlainLikelihood(ModelForm values, Panel data, StartUp startUp)
    {
        Matrix residuals = Replay.Residuals(Values(values, data, startUp).Contents, data).OrThrow();
        Conditioning given = values.ConditioningOn(data, startUp);
        return (values with { Covariance = values.Covariance.TargetGiven(residuals, given) }).LogDensitiesGiven(residuals, given).Sum();
    }

    /// <summary>Values a little way from the start, so that none that starts at 0 hides a term.</summary>
    private static ValueArray<double> Nudged(Region region, ValueArray<double> start, RandomSource random) =>
        region.At(Array.ConvertAll(region.Locate(start.Span), x => x + 0.02 * random.Uniform(-1, 1)));

    private Panel? Ahead(Scenario s, int rows)
    {
        var random = new RandomSource(s.Seed + 7);
        return regressors is null ? null
            : new([.. regressors], [.. regressors.Select(_ => ValueArray.Generate(rows, _ => random.Uniform()))]);
    }

    /// <summary>Values near the start, and a path of theirs with the regressors after it.</summary>
    private (ModelForm Truth, Panel Data) Draw(Scenario s)
    {
        int series = Math.Clamp(s.Series, leastSeries, mostSeries), rows = Math.Max(s.Rows, 60);
        Panel? x = Ahead(s, rows);
        Panel WithRegressors(Panel y) => x is null ? y : new([.. y.Names, .. x.Names], [.. y.Columns, .. x.Columns]);
        var (template, ordered) = model(s).Template(WithRegressors(Panel.FromArray((s with { Rows = rows }).Shocks(series).ToArray())));

        var random = new RandomSource(s.Seed + 8);
        var (mean, form, errors) = template;
        form = form.StartingValues(s.Correlation(series)).First();
        Region means = mean.Formula is { } own ? AdmissibleSet.For(own.Formula).Whole([]) : Region.Free(mean.Parameters.Count);
        var truth = new ModelForm(
            mean.WithParameters(Nudged(means, mean.Parameters.Map(p => p.Value), random)),
            form.WithParameters(Nudged(form.Region, form.Values, random)),
            errors.WithParameters(Nudged(errors.Region, errors.Values, random)));
        Panel path = Values(truth, ordered, default).Simulate(rows, s.Seed, x);
        return (truth, WithRegressors(path).Select([.. ordered.Names]));
    }
}
