namespace Mgarch;

/// <summary>
/// Refits and forecasts. Each window is cut from the untransformed rows, and only then transformed, centred and weighted, so nothing
/// that is computed from the whole sample reaches it.
/// </summary>
internal sealed class Backtester
{
    /// <summary>
    /// The windows that warm-start one another, after a first that gets the full search. It is fixed, so that the result does not depend
    /// on the threads; and short, so that a poor local maximum is not handed on for long.
    /// </summary>
    private const int ChainLength = 8;

    private readonly Model model;
    private readonly BacktestOptions options;
    private readonly CancellationToken cancellation;
    private readonly Panel data, raw;
    private readonly ValueArray<string> series;
    private readonly int window, lost;

    /// <summary>
    /// The regressors whose future is not known at an origin: the variance's own and the lagged ones, unless dates give them.
    /// </summary>
    private readonly ValueArray<string> unknown;

    private Backtester(Model model, Panel data, BacktestOptions options, CancellationToken cancellation)
    {
        window = options.Window ?? data.Rows / 2;
        Require.That(window >= 1 && window < data.Rows,
            Invariant($"window is {window}; it must be at least 1, and less than the {data.Rows} rows, to leave some to forecast."));
        Require.That(options.RefitEvery >= 1, Invariant($"refit-every is {options.RefitEvery}; it must be at least 1."));
        Require.That(options.Horizon <= data.Rows - window,
            Invariant($"horizon is {options.Horizon}, and {data.Rows - window} rows follow the first window. Shorten one of them."));

        // Only the names and their order are taken from this template.
        var (template, ordered) = model.Template(data);
        (this.model, this.data, this.options, this.cancellation) = (model, ordered, options with { Window = window }, cancellation);
        (raw, series, lost) = (ordered.Untransformed(), ordered.Names[..template.Mean.Dimension], data.Transforms.Sum(t => t.Lags));
        var read = template.Covariance.Regressors.Concat(Delay.In(ordered.Transforms).Map(column => column.Name));
        unknown = [.. ordered.Names.Intersect(read, StringComparer.OrdinalIgnoreCase).Except(ordered.FromCalendar.Map(made => made.Name))];
        var values = new ModelWithState(series, template.Mean, template.Covariance, template.Distribution, Transforms: data.Transforms);
        Error? error = Forecaster.Fault(options.Horizon, options.Level)
            ?? (Simulation(0) is { } how ? new SimulatedRisk(values, how, options.Level, options.Portfolio).Fault() : null)
            ?? (options.Portfolio is { } portfolio ? RiskMeasures.Fault(portfolio, series.Count, data.Transforms) : null);
        if (error is not null)
            throw new MgarchException(error);
    }

    public static Backtest Run(
        Model model, Panel data, BacktestOptions options, IProgress<FitProgress>? progress, CancellationToken cancellation) =>
        new Backtester(model, data, options, cancellation).Run(progress);

    private Runner Quiet => new(Threads: 1, null, cancellation);

    private Backtest Run(IProgress<FitProgress>? progress)
    {
        int count = (data.Rows - window - 1) / options.RefitEvery + 1, completed = 0;
        int[][] chains = [.. Enumerable.Range(0, count).Chunk(ChainLength)];
        int threads = options.Fit.Threads ?? Environment.ProcessorCount;
        Require.That(threads >= 1, Invariant($"threads is {threads}; it must be at least 1."));
        FitOptions estimator = options.Fit with { Threads = Math.Max(1, threads / chains.Length), SkipStandardErrors = true };

        progress?.Report(new("windows", 0, count));
        Outcome[] outcomes = [.. new Runner(threads, null, cancellation).Map("chains", chains.Length, Chain).SelectMany(chain => chain)];
        ValueArray<BacktestForecast> forecasts = [.. outcomes.SelectMany(outcome => outcome.Forecasts)];
        if (forecasts.Count == 0)
            throw new MgarchException(new Error.InvalidModel(
                Invariant($"No window gave a forecast. In the first, of {window} rows: {outcomes[0].Window.Warnings[^1]}")));
        var scoring = new BacktestScoring(data, series, options, [.. outcomes.Select(outcome => outcome.Window)], forecasts);
        return scoring.Score(HorizonScore.Compute([.. outcomes.SelectMany(outcome => outcome.Horizons)], options), Notes(outcomes));

        Outcome[] Chain(int k)
        {
            Fit? last = null;
            return Array.ConvertAll(chains[k], index =>
            {
                Outcome outcome = RunWindow(index, estimator, ref last);
                progress?.Report(new("windows", Interlocked.Increment(ref completed), count));
                return outcome;
            });
        }
    }

    private Outcome RunWindow(int index, FitOptions estimator, ref Fit? last)
    {
        int end = window + index * options.RefitEvery, first = options.Expanding ? 0 : end - window;
        Fit? fit = null;
        List<BacktestForecast> forecasts = [];
        List<HorizonOutcome> horizons = [];
        ValueArray<string> notes = [];
        string? failure = null;
        try
        {
            fit = Refit(raw.Slice(first, end - first + lost), estimator, last);
            Require.That(fit.Status != FitStatus.Unbounded, "Its likelihood has no maximum. Look for runs of equal values.");
            ModelWithState state = fit.Model.Contents;
            Matrix? residuals = options.Simulation?.Resample == true ? SimulatedRisk.Standardised(state, fit.Data).OrThrow() : null;
            for (int next = end; next < data.Rows && next - end < options.RefitEvery; next++)
            {
                cancellation.ThrowIfCancellationRequested();
                if (next > end)
                    state = Replay.Advance(state, raw.Slice(lost + next - 1, 1)).OrThrow();
                var made = Forecast(index, state, next, ref notes);
                forecasts.AddRange(options.Simulation is null ? made : Simulated(made, state, next, residuals, horizons, ref notes));
            }
        }
        catch (MgarchException fault)
        {
            // The forecasts made so far stand: to withdraw them would let a later row change an earlier result.
            failure = fault.Message;
        }
        var status = failure is not null ? WindowStatus.Failed : fit!.Converged ? WindowStatus.Converged : WindowStatus.NotConverged;
        last = status == WindowStatus.Converged ? fit : null;
        ValueArray<string> warnings = fit?.Warnings ?? [];
        return new(
            new(data.Label(first), data.Label(end - 1), status, fit?.Form, fit?.LogLikelihood,
                failure is null ? warnings : [.. warnings, failure]),
            forecasts, notes, horizons);
    }

    private Fit Refit(Panel rows, FitOptions estimator, Fit? last)
    {
        var transforms = data.Transforms.Map(transform => transform is BoxCox boxCox && data.HasEstimatedLambda
            ? boxCox with { Lambda = BoxCox.Estimate(rows.Select([.. series])).OrThrow().Lambda }
            : transform);
        var (template, sample) = model.Template(Transform.ApplyAll(transforms, rows).OrThrow());

        // Another λ changes the units of every estimate, and an ascent cannot move a parameter that has no effect.
        if (last is not null && last.Data.Transforms == transforms && !last.Form.Covariance.Unidentified.Any())
        {
            // The coefficients are handed on; the centres and the weights are this window's.
            ModelForm start = last.Form with { Mean = template.Mean.WithParameters(last.Form.Mean.Parameters.Map(p => p.Value)) };
            var warm = Estimator.Fit(start, sample, estimator, new(estimator.Threads!.Value, null, cancellation), warm: true);
            if (warm.OrNull() is { Status: FitStatus.Converged } estimate)
                return new(estimate, sample, estimator);
        }
        return Fit.Of(template, sample, estimator, warm: false, progress: null, cancellation);
    }

    /// <summary>From a model that has seen the rows before <paramref name="next"/>.</summary>
    private ValueArray<BacktestForecast> Forecast(int index, ModelWithState state, int next, ref ValueArray<string> notes)
    {
        int steps = Math.Min(options.Horizon, data.Rows - next);
        Forecast forecast = Forecaster.Forecast(state, steps, options.Level, Regressors(next, steps), Quiet).OrThrow();

        // The data know the holidays, which the forecast's calendar does not.
        var dated = forecast.Steps.Map((step, k) => step with { Date = data.Dates.Count > 0 ? data.Dates[next + k] : null });
        forecast = forecast with { Steps = dated };
        var risks = options.Portfolio is { } portfolio ? RiskMeasures.Compute(forecast, portfolio, state.Distribution).OrThrow() : [];
        Panel outcomes = Transform.ApplyAll(Levels.Kept(state.Transforms), raw.Slice(next, lost + steps)).OrThrow();
        notes = [.. notes.Union(forecast.Warnings)];
        return forecast.Steps.Map((step, k) => new BacktestForecast(
            index, data.Label(next - 1), data.Label(next + k), outcomes.Row(outcomes.Rows - steps + k)[..series.Count], step,
            risks.Count > 0 ? risks[k] : null));
    }

    /// <summary>The rows ahead, in which each regressor that would not have been known stays at its last value.</summary>
    private Panel? Regressors(int next, int steps) => raw.Names.Count == series.Count ? null : raw.Slice(lost + next, steps) with
    {
        Columns = raw.Columns.Map((x, i) =>
            unknown.Contains(raw.Names[i]) ? ValueArray.Repeat(x[lost + next - 1], steps) : x.Slice(lost + next, steps)),
        Dates = [],
    };

    private SimulationOptions? Simulation(int origin) => options.Simulation is not { } given ? null : given with
    {
        Seed = given.Seed + origin,
        Probabilities = [(1 - options.Level) / 2, (1 + options.Level) / 2],
    };

    /// <summary>One origin's forecasts with simulated intervals and risk. Those of its whole horizon are added to a list.</summary>
    private ValueArray<BacktestForecast> Simulated(
        ValueArray<BacktestForecast> made, ModelWithState state, int next, Matrix? residuals, List<HorizonOutcome> horizons,
        ref ValueArray<string> notes)
    {
        SimulatedForecast paths = new SimulatedRisk(state, Simulation(next)!, options.Level, options.Portfolio)
            .Forecast(made.Count, Regressors(next, made.Count), residuals, Quiet).OrThrow();
        notes = [.. notes.Union(paths.Warnings)];
        if (made.Count == options.Horizon)
        {
            SimulatedStep last = paths.Steps[^1];
            var outcomes = last.Summed.Count > 0 ? series.Map((_, i) => made.Sum(each => each.Outcome[i])) : made[^1].Outcome;
            horizons.AddRange((last.Summed.Count > 0 ? last.Summed : last.OnDate).Select((forecast, i) =>
                new HorizonOutcome(next, i, forecast, i < series.Count ? -outcomes[i] : -Simd.Dot(paths.Weights.Span, outcomes.Span))));
        }
        return made.Map((each, k) =>
        {
            var (onDate, step) = (paths.Steps[k].OnDate, each.Forecast);
            ValueArray<double?> Ends(int side) => series.Map((_, i) => (double?)onDate[i].Quantiles[side].Value);
            PortfolioRisk? risk = each.Risk is null ? null : new(
                step.Step, step.Date, paths.Weights, Simd.Dot(paths.Weights.Span, step.Mean.Span),
                Simd.Dot(paths.Weights.Span, (step.Covariance! * paths.Weights).Span),
                onDate[^1].ValueAtRisk.Value, onDate[^1].ExpectedShortfall.Value);
            return each with { Forecast = step with { Lower = Ends(0), Upper = Ends(1) }, Risk = risk };
        });
    }

    private IEnumerable<string> Notes(Outcome[] outcomes)
    {
        List<string> notes = [.. PriceCheck.Warnings(data, series.Count), .. outcomes.SelectMany(outcome => outcome.Notes).Distinct()];
        if (data.Names[series.Count..].Except(unknown).Except(data.FromCalendar.Map(made => made.Name)).ToArray() is [_, ..] given)
            notes.Add($"The forecasts take the values of {Findings.List(given)} on the dates ahead as known. "
                + "Lag any regressor that would not have been.");
        var lags = Delay.In(data.Transforms);
        if (unknown.Where(name => !lags.Any(lag => lag.Name == name && lag.Dates >= options.Horizon)).ToArray() is [_, ..] held)
            notes.Add($"Where {Findings.List(held)} would not have been known, the forecasts hold the last value before any transform. "
                + "Lag it by the horizon, or make a dummy from its dates.");
        int approximated = options.Simulation is null ? options.Horizon : 1;
        return options.Portfolio is null ? notes : notes.Union(RiskMeasures.Warnings(data.Transforms, approximated));
    }

    private sealed record Outcome(
        BacktestWindow Window, List<BacktestForecast> Forecasts, ValueArray<string> Notes, List<HorizonOutcome> Horizons);
}
