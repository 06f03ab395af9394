namespace Mgarch;

/// <summary>Carries out one study, and notes each decision.</summary>
internal sealed class Analyst(StudyOptions options, IProgress<FitProgress>? progress, CancellationToken cancellation)
{
    private const int LeastRows = 15;

    private readonly List<Decision> decisions = [];

    public Study Study(Panel data)
    {
        Require.That(options.Holdout is >= 0 and <= Forecaster.LongestHorizon,
            Invariant($"holdout is {options.Holdout}; it must be from 0 to {Forecaster.LongestHorizon}."));
        Require.TestLags(options.TestLags);
        Require.That(options.Fit.Fixed.Count + options.Fit.Hypotheses.Count == 0,
            "A study chooses its model, so no parameter can be fixed or tested beforehand. Fit that model directly.");
        if (Forecaster.Fault(options.Horizon, options.Level) is { } error)
            throw new MgarchException(error);
        Require.Rows(data, (long)options.Holdout + LeastRows);
        Panel raw = data.Untransformed(), seen = raw.Slice(0, raw.Rows - options.Holdout);
        string[] regressors = [.. options.Regressors.Union(options.Mean?.Regressors ?? [])];
        var read = options.Variances.Where(form => form.IsOpen)
            .SelectMany(form => Columns.Regressors(data.Names.Count, n => form.Template(n).Regressors));
        Require.That(!read.Any(), "A study has no regressors in the variance. Fit such a model directly.");
        Mean Family(int lags) => (options.MeanOfOrder ?? MeanFamily.Of(options.Weights))(lags).WithRegressors(regressors);
        var (form, ordered) = Mean.Zero().WithRegressors(regressors).Template(data);
        string[] series = [.. ordered.Names[..form.Dimension]];
        Decide("Data", $"{series.Length} series and {FitSummary.Sample(raw)}."
            + (options.Holdout > 0 ? Invariant($" The last {options.Holdout} are held out of every decision and fit.") : ""));

        Panel modelled = new TransformChoice(options, series, Decide).Apply(seen, ordered.Transforms);
        DataDescription description = modelled.Select(series)
            .Describe(new() { Lags = options.TestLags, Weights = options.Weights }, cancellation);
        var (mean, selection) = ChooseMean(modelled, Family);
        Fit plain = new Model(mean, Variance.Constant()).Fit(modelled, new() { Threads = options.Fit.Threads }, progress, cancellation);
        FitDiagnostics residuals = plain.Diagnose(options.TestLags);
        Decide("Residuals", Verdicts.OnAutocorrelation(residuals));
        var candidates = new FormChoice(options, series.Length, Decide).Rank(mean, modelled, residuals, progress, cancellation);
        Fit fit = candidates[0].Fit!;
        FitDiagnostics diagnostics = fit.Diagnose(options.TestLags);
        Decide("Final check", Verdicts.OnFit(diagnostics, fit));

        Panel outcomes = Transform.ApplyAll(Levels.Kept(modelled.Transforms), raw).OrThrow().Select(series);
        var (model, holdout) = options.Holdout > 0 ? Score(fit.Model, raw, outcomes) : (fit.Model, null);
        Forecast? forecast = Forecast(model);
        return new()
        {
            Data = raw,
            Outcomes = outcomes,
            Description = description,
            Decisions = [.. decisions],
            LagSelection = selection,
            Candidates = candidates,
            Fit = fit,
            Diagnostics = diagnostics,
            Forecast = forecast,
            Holdout = holdout,
            Warnings = [.. PriceCheck.Warnings(data.Select(series), series.Length).Union(fit.Warnings).Union(diagnostics.Warnings)
                .Union(forecast?.Warnings ?? []).Union(data.Warnings)],
        };
    }

    private void Decide(string step, string text) => decisions.Add(new(step, text));

    private (Mean Mean, ValueArray<LagCriteria> Selection) ChooseMean(Panel data, Func<int, Mean> family)
    {
        var selection = Statistics.Select(
            data, options.MaxLags, family, new(options.Fit.Threads ?? Environment.ProcessorCount, progress, cancellation));
        if (options.Mean is { } given)
        {
            Mean mean = given.WithRegressors([.. options.Regressors.Except(given.Regressors)]);
            Decide("Mean", $"As given: {mean.Template(data).Form.Description}.");
            return (mean, selection.ValueOr([]));
        }
        var rows = selection.OrThrow();
        int lags = rows.MinBy(row => row.Aicc)!.Lags, most = rows.Count - 1, sparing = rows.MinBy(row => row.Sbc)!.Lags;
        Decide("Mean", Invariant($"Of the orders 0 to {most}, AICC is lowest at {lags}")
            + (sparing == lags ? ", as is SBC" : Invariant($" (SBC would choose {sparing})"))
            + $", so the model has the {family(lags).Template(data).Form.Description}."
            + (most < options.MaxLags ? " The rows allow no more lags."
                : lags == most && most > 0 ? " A higher order might do better still."
                : ""));
        return (family(lags), rows);
    }

    private (FittedModel Model, Holdout? Holdout) Score(FittedModel fitted, Panel raw, Panel outcomes)
    {
        int rows = options.Holdout;
        Instance model = fitted.Instance;
        Panel held = raw.Slice(raw.Rows - rows, rows).Choose(model.Columns).OrThrow(), actual = outcomes.Slice(outcomes.Rows - rows, rows);
        Panel? Regressors(Panel next) => model.Regressors.Count > 0 ? next with { Dates = [] } : null;
        Forecast Ahead(Panel next) => Forecaster.Forecast(model, next.Rows, options.Level, Regressors(next)).OrThrow();
        Forecast path = Ahead(held);
        var oneStep = ValueArray.Generate(rows, t =>
        {
            cancellation.ThrowIfCancellationRequested();
            ForecastStep step = Ahead(held.Slice(t, 1)).Steps[0];
            model = Replay.Advance(model, held.Slice(t, 1)).OrThrow();
            return step;
        });
        path = path with { Steps = path.Steps.Map((step, t) => step with { Date = held.Dates.Count > 0 ? held.Dates[t] : null }) };
        var holdout = new Holdout(actual, path, ForecastScore.Of(actual, path.Steps), ForecastScore.Of(actual, oneStep));
        Decide("Holdout", Invariant($"On the {rows} rows that the fit has not seen, the {options.Level:0.##%} intervals cover ")
            + Invariant($"{holdout.OneStepScores.Average(s => s.Coverage):0.#%} of the outcomes one step ahead, ")
            + Invariant($"and {holdout.Scores.Average(s => s.Coverage):0.#%} when all are forecast from the end of the fitted rows."));
        return (new(model), holdout);
    }

    private Forecast? Forecast(FittedModel model)
    {
        if (model.Regressors.Count > 0 && options.Future is null)
        {
            Decide("Forecast", $"There is none, because the future values of {string.Join(", ", model.Regressors)} were not given.");
            return null;
        }
        var undone = model.Instance.Transforms.Count > Levels.Kept(model.Instance.Transforms).Count;
        Decide("Forecast", Invariant($"{options.Horizon} periods from the end of the data, with {options.Level:0.##%} intervals")
            + (undone ? "; differencing and Box-Cox are undone where they were used." : "."));
        return model.Forecast(options.Horizon, options.Level, options.Future);
    }
}
