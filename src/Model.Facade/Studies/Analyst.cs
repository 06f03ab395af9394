namespace Mgarch;

/// <summary>Carries out one study, and notes each decision.</summary>
internal sealed class Analyst(StudyOptions options, IProgress<FitProgress>? progress, CancellationToken cancellation)
{
    private const int LeastRows = 15;

    private readonly List<Decision> decisions = [];
    private readonly Runner runner = new(options.Fit.Threads ?? Environment.ProcessorCount, progress, cancellation);

    public Study Study(Panel data)
    {
        Check(data);
        var (means, seasons) = (new MeanChoice(options, runner, Decide), new SeasonChoice(options, runner, Decide));
        Mean terms = Mean.Zero().WithTermsOf(options.Mean ?? means.OfOrder(1));
        terms = terms.WithRegressors([.. options.Regressors.Except(terms.Recipe.Regressors)]);
        var (form, ordered) = terms.Template(data);
        string[] series = [.. ordered.Names[..form.Dimension]];
        Panel raw = data.Untransformed(), seen = raw.Slice(0, raw.Rows - options.Holdout);
        Decide("Data", $"{series.Length} series and {Words.Sample(raw)}."
            + (options.Holdout > 0 ? Invariant($" The last {options.Holdout} are held out of every decision and fit.") : ""));

        Panel levels = new TransformChoice(series, options.Rules, Decide).Apply(seen, data.WithSeries(series).Transforms);
        terms = seasons.WithHarmonics(terms, levels);
        Panel modelled = new DifferenceChoice(options, series, seasons.Waves, Decide).Apply(levels);
        string[] ties = Ties(modelled.Select(series));
        Mean mean = means.Choose(modelled, seasons.WithLag(terms, modelled));
        DataDescription description = modelled.Select(series)
            .Describe(new() { Lags = options.TestLags, Weights = means.Weights }, cancellation);

        Fit plain = new Model(mean, Variance.Constant()).Fit(modelled, new() { Threads = options.Fit.Threads }, progress, cancellation);
        FitDiagnostics residuals = plain.Diagnose(options.TestLags);
        Decide("Residuals", Verdicts.OnAutocorrelation(residuals));
        var contest = new Contest(mean, modelled, options, runner);
        new FormChoice(options, contest, series.Length, Decide).Rank(residuals);
        new ErrorChoice(options, contest, Decide).Refine(hasTies: ties.Length > 0);
        Fit fit = contest.Best;
        FitDiagnostics diagnostics = fit.Diagnose(options.TestLags);
        Decide("Final check", Verdicts.OnFit(diagnostics, fit, seasons.IsLeftOut));

        Panel outcomes = Transform.ApplyAll(Levels.Kept(modelled.Transforms), raw).OrThrow().Select(series);
        var (model, holdout) = options.Holdout > 0 ? Score(fit.Model, raw, outcomes, seasons.Found) : (fit.Model, null);
        Forecast? forecast = Forecast(model);
        return new()
        {
            Data = raw,
            Outcomes = outcomes,
            Description = description,
            Decisions = [.. decisions],
            LagSelection = means.Criteria,
            Weights = means.WeightScores,
            Candidates = contest.Ranked,
            Fit = fit,
            Diagnostics = diagnostics,
            Forecast = forecast,
            Holdout = holdout,
            Warnings =
            [
                .. ties.Union(fit.Warnings).Union(diagnostics.Warnings).Union(forecast?.Warnings ?? []).Union(data.Warnings)
                    .Union(options.Future?.Warnings ?? []),
            ],
        };
    }

    private void Decide(string step, string text) => decisions.Add(new(step, text));

    private void Check(Panel data)
    {
        Require.That(options.Holdout is >= 0 and <= Forecaster.LongestHorizon,
            Invariant($"holdout is {options.Holdout}; it must be from 0 to {Forecaster.LongestHorizon}."));
        Require.TestLags(options.TestLags);
        Require.That(options.Fit.Fixed.Count + options.Fit.Hypotheses.Count == 0,
            "A study chooses its model, so no parameter can be fixed or tested beforehand. Fit that model directly.");
        Require.That(options.Weights is null || options.Locations.Count == 0,
            "A study compares spatial weights where it has locations. Give those or the weights, and not both.");
        if (Forecaster.Fault(options.Horizon, options.Level) is { } error)
            throw new MgarchException(error);
        Require.Rows(data, (long)options.Holdout + LeastRows);
        var read = options.Variances.Where(form => form.IsOpen)
            .SelectMany(form => Columns.Regressors(data.Names.Count, n => form.Template(n).Regressors));
        Require.That(!read.Any(), "A study has no regressors in the variance. Fit such a model directly.");
    }

    /// <summary>What must be said of series that often stand still. Those in levels are judged by their changes.</summary>
    private string[] Ties(Panel series)
    {
        bool areChanges = series.Transforms.Any(transform => transform is Returns or Difference);
        string[] found = [.. PriceCheck.ManyZerosWarnings(series, series.Names.Count, areChanges ? "changes" : "values")];
        if (found.Length == 0 && !areChanges)
            found = [.. PriceCheck.ManyZerosWarnings(series.Difference(), series.Names.Count, "changes")];
        foreach (string text in found)
            Decide("Exact zeros", text);
        return found;
    }

    private (FittedModel Model, Holdout? Holdout) Score(FittedModel fitted, Panel raw, Panel outcomes, Season? season)
    {
        int rows = options.Holdout;
        ModelWithState model = fitted.Contents;
        Panel held = model.Accept(raw).OrThrow().Raw.Slice(raw.Rows - rows, rows), actual = outcomes.Slice(outcomes.Rows - rows, rows);
        Panel? Regressors(Panel next) => model.Regressors.Count > 0 ? next with { Dates = [] } : null;
        Forecast Ahead(Panel next) => Forecaster.Forecast(model, next.Rows, options.Level, Regressors(next), runner.Inner).OrThrow();
        Forecast path = Ahead(held);
        var oneStep = ValueArray.Generate(rows, t =>
        {
            cancellation.ThrowIfCancellationRequested();
            ForecastStep step = Ahead(held.Slice(t, 1)).Steps[0];
            model = Replay.Advance(model, held.Slice(t, 1)).OrThrow();
            return step;
        });
        path = path with { Steps = path.Steps.Map((step, t) => step with { Date = held.Dates.Count > 0 ? held.Dates[t] : null }) };
        var holdout = new Holdout(actual, path, ForecastScore.Of(actual, path.Steps), ForecastScore.Of(actual, oneStep))
        {
            Benchmarks = Benchmarks(model, outcomes, season),
        };
        Decide("Holdout", Invariant($"On the {rows} rows that the fit has not seen, the {options.Level:0.##%} intervals cover ")
            + Invariant($"{holdout.OneStepScores.Average(s => s.Coverage):0.#%} of the outcomes one step ahead, ")
            + Invariant($"and {holdout.Scores.Average(s => s.Coverage):0.#%} when all are forecast from the end of the fitted rows."));
        Decide("Benchmarks", Verdicts.OnBenchmarks(holdout));
        return (new(model), holdout);
    }

    /// <summary>The season is the one that was found, or else the model's own, or else the longest that the calendar has.</summary>
    private ValueArray<Benchmark> Benchmarks(ModelWithState model, Panel outcomes, Season? season)
    {
        int fitted = outcomes.Rows - options.Holdout;
        int own = model.Transforms.OfType<Difference>().Select(each => each.Period).Concat(model.Mean.Pattern.Seasonal)
            .FirstOrDefault(rows => rows > 1);
        Season[] cycles = own > 0 || outcomes.Dates.Count == 0 ? [] : Season.In(outcomes.Dates[..fitted], cycles: 1);
        season ??= Array.Find(cycles, cycle => model.FromCalendar.OfType<Harmonic>().Any(wave => wave.Days == cycle.Days));
        return new NaiveForecasts(outcomes, fitted).Score(season ?? cycles.FirstOrDefault(), own);
    }

    private Forecast? Forecast(FittedModel model)
    {
        if (model.Regressors.Count > 0 && options.Future is null)
        {
            Decide("Forecast", $"There is none, because the future values of {string.Join(", ", model.Regressors)} were not given.");
            return null;
        }
        var undone = model.Contents.Transforms.Count > Levels.Kept(model.Contents.Transforms).Count;
        Decide("Forecast", Invariant($"{options.Horizon} periods from the end of the data, with {options.Level:0.##%} intervals")
            + (undone ? "; differencing and Box-Cox are undone where they were used." : "."));
        return model.Forecast(options.Horizon, options.Level, options.Future, progress, cancellation);
    }
}
