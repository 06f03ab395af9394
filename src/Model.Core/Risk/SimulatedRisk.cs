using Optional;

namespace Mgarch.Core;

/// <summary>Quantiles, values at risk and expected shortfalls from seeded paths, for each date and summed up to it.</summary>
/// <param name="model">The model.</param>
/// <param name="options">The paths, the seed and the probabilities.</param>
/// <param name="level">The level of the values at risk.</param>
/// <param name="portfolio">The portfolio, if any.</param>
internal sealed class SimulatedRisk(ModelWithState model, SimulationOptions options, double level, Portfolio? portfolio)
{
    /// <summary>A tail with fewer paths than this has a Monte Carlo error that is itself too uncertain.</summary>
    private const int LeastInTail = 20, MostPaths = 10_000_000;

    private ValueArray<double> Probabilities { get; } =
        options.Probabilities.Count > 0 ? options.Probabilities : [(1 - level) / 2, 0.5, (1 + level) / 2];

    public Error? Fault()
    {
        if (model.Covariance is null)
            return new Error.InvalidModel("The model has no variance equation, so it cannot be simulated. Add one.");
        if (!Probabilities.All(p => p is > 0 and < 1))
            return new Error.InvalidModel(Invariant($"The probabilities are {Probabilities}; each must lie between 0 and 1."));
        double tail = Probabilities.Append(level).Min(p => Math.Min(p, 1 - p)), needed = Math.Ceiling(LeastInTail / tail - 1e-6);
        return options.Paths < needed || options.Paths > MostPaths
            ? new Error.InvalidModel(
                Invariant($"paths is {options.Paths}; for a tail of {tail:G4} it must be at least {needed:F0}, and at most {MostPaths}."))
            : portfolio is null ? null : RiskMeasures.Fault(portfolio, model.Series.Count, model.Transforms);
    }

    /// <summary>z = L⁻¹ε on each date of some data, by the model's start-up rule.</summary>
    public static Option<Matrix, Error> Standardised(ModelWithState model, Panel data) => model.Accept(data).FlatMap(accepted =>
        Replay.Residuals(accepted.Model, accepted.Raw).FlatMap(residuals =>
        {
            const int LeastRows = 100;
            if (residuals.Rows < LeastRows)
                return Result.Fail<Matrix>(new Error.TooFewRows(residuals.Rows + model.Lags, LeastRows + model.Lags));
            Panel rows = Transform.ApplyAll(accepted.Model.Transforms, accepted.Raw).OrThrow();
            Conditioning given = new ModelForm(model.Mean, model.Covariance!, model.Distribution).ConditioningOn(rows, model.StartUp);
            return Result.All(model.Covariance!.Whitened(residuals, given).Select((z, t) => z is { } known
                    ? Result.Ok(known.ToArray())
                    : Result.Fail<double[]>(Replay.Indefinite("at " + rows.Place(model.Mean.Lags + t)))))
                .Map(z => Matrix.FromRows([.. z]));
        }));

    /// <param name="horizon">The number of dates ahead.</param>
    /// <param name="regressors">Their regressors.</param>
    /// <param name="residuals">The z to resample, one row for each date; null to draw from the distribution.</param>
    /// <param name="runner">What is told of the progress, and may cancel it.</param>
    public Option<SimulatedForecast, Error> Forecast(int horizon, Panel? regressors, Matrix? residuals, Runner runner) =>
        Forecaster.Ahead(model, horizon, level, regressors, runner).FlatMap(future => Fault() is { } fault
            ? Result.Fail<SimulatedForecast>(fault)
            : Forecast(future, residuals));

    private Option<SimulatedForecast, Error> Forecast(Future future, Matrix? residuals)
    {
        var (random, levels) = (new RandomSource(options.Seed), future.Levels);
        ValueArray<double> Draw() =>
            residuals?.Row(random.Below(residuals.Rows)) ?? model.Distribution.Draw(random, model.Series.Count);
        ValueArray<string> names = portfolio is null ? model.Series : [.. model.Series, "portfolio"];
        double[][] sums = Arrays.Generate(levels is { Last.Count: 0, BoxCox: null } ? names.Count : 0, _ => new double[options.Paths]);
        ValueArray<double> weights = [];
        return PathBundle.Run(model, future, options.Paths, Draw, Read).FlatMap(steps => Result.Unless(
            steps.All(step => step.OnDate.SelectMany(Figures).All(double.IsFinite))
                ? null
                : new Error.InvalidModel(
                    "Too many paths leave the range of the Box-Cox transform. Shorten the horizon, or lower the level."),
            () => new SimulatedForecast
            {
                Options = options with { Probabilities = Probabilities },
                Level = level,
                Weights = weights,
                Steps = steps,
                Warnings = [.. Warnings(future, residuals)],
            }));

        SimulatedStep Read(int k, PathStep step)
        {
            // On the first date H is known, and gives the weights.
            weights = k == 0 && portfolio is not null ? portfolio.WeightsFor(step.Covariance) : weights;
            double[][] outcomes =
                levels.BoxCox is null ? step.Values : Array.ConvertAll(step.Values, y => Array.ConvertAll(y, levels.Undo));
            outcomes = portfolio is null ? outcomes : [.. outcomes, Arrays.Combine(weights.Span, outcomes, options.Paths)];
            foreach (var (sum, outcome) in sums.Zip(outcomes))
                Simd.AddScaled(sum, 1, outcome);
            var onDate = names.Map((name, i) => Describe(name, outcomes[i]));
            return new()
            {
                Step = k + 1,
                Date = k < future.Dates.Count ? future.Dates[k] : null,
                OnDate = onDate,
                Summed = k == 0 && sums.Length > 0 ? onDate : ValueArray.Generate(sums.Length, i => Describe(names[i], [.. sums[i]])),
            };
        }
    }

    private static IEnumerable<double> Figures(SimulatedOutcome outcome) =>
        outcome.Quantiles.Append(outcome.ValueAtRisk).Append(outcome.ExpectedShortfall)
            .SelectMany(each => (double[])[each.Value, each.Error]);

    /// <summary>
    /// The quantiles, value at risk and expected shortfall of simulated values, which are reordered in place. An upper quantile is found
    /// as a lower quantile of the negated values.
    /// </summary>
    private SimulatedOutcome Describe(string name, double[] values)
    {
        EmpiricalTails upper = new(Array.ConvertAll(values, value => -value)), lower = new(values);
        SimulatedFigure Quantile(double p) =>
            p <= 0.5 ? new(lower.Quantile(p), lower.QuantileError(p)) : new(-upper.Quantile(1 - p), upper.QuantileError(1 - p));
        SimulatedFigure atRisk = Quantile(1 - level);
        return new()
        {
            Name = name,
            Quantiles = Probabilities.Map(Quantile),
            ValueAtRisk = atRisk with { Value = -atRisk.Value },
            ExpectedShortfall = new(lower.TailMean(1 - level), lower.TailMeanError(1 - level)),
        };
    }

    private IEnumerable<string> Warnings(Future future, Matrix? residuals)
    {
        if (model.State is null)
            yield return "The model has seen no data, so its paths start from its long-run covariance.";
        if (residuals?.Rows * (1 - level) < LeastInTail)
            yield return Invariant($"Only about {residuals!.Rows * (1 - level):F0} of the {residuals.Rows} residuals lie in the tail. ")
                + "The Monte Carlo errors do not count how much that sample could vary.";
        if (future.Regressors.Count > 1 && model.Transforms.Any(transform => transform is Returns { Logarithmic: false }))
            yield return "Simple returns are summed, and not compounded. Model log returns for the exact return over the horizon.";
        foreach (string warning in portfolio is null ? [] : RiskMeasures.Warnings(model.Transforms, horizon: 1))
            yield return warning;
    }
}
