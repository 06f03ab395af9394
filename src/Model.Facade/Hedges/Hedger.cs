namespace Mgarch;

/// <summary>Fits a model, and reads each pair's hedges off its covariances.</summary>
internal sealed class Hedger(Model model, HedgeOptions options, IProgress<FitProgress>? progress, CancellationToken cancellation)
{
    /// <summary>A variance over fewer rows would say nothing.</summary>
    private const int LeastHoldout = 10;

    /// <summary>The most ratios to hold, over all the pairs and dates.</summary>
    private const long MostRatios = 50_000_000;

    private readonly List<string> warnings = [];

    public Hedge Run(Panel data)
    {
        int n = model.Template(data).Template.Mean.Dimension;
        Require.That(n > 1, "A hedge needs at least two series, and the data have one. Add another.");
        Require.That((long)n * n * data.Rows <= MostRatios,
            Invariant($"{n} series of {data.Rows} rows give more hedge ratios than can be held. Choose fewer series."));
        Require.That(options.Holdout is null or 0 || options.Holdout >= LeastHoldout && options.Holdout < data.Rows,
            Invariant($"holdout is {options.Holdout}; it must be from {LeastHoldout} to fewer than the {data.Rows} rows, or 0 for none."));

        Fit fit = model.Fit(data, options.Fit, progress, cancellation);
        Matrix[] fitted = [.. fit.Covariances()], next = Next(fit), held = HeldOut(data);
        var y = fit.Data.Columns[..n].Map(column => column[^fitted.Length..]);
        var pairs = from i in Enumerable.Range(0, n)
                    from j in Enumerable.Range(0, n)
                    where i != j
                    select Pair(i, j);
        return new(fit, [.. pairs], held.Length, [.. fit.Warnings, .. PriceCheck.ManyZerosWarnings(fit.Data, n), .. warnings]);

        HedgePair Pair(int i, int j)
        {
            cancellation.ThrowIfCancellationRequested();
            ValueArray<double> ratios = HedgePair.Ratios(fitted, i, j), weights = HedgePair.Weights(fitted, i, j);
            Range before = ..^held.Length, after = ^held.Length..;
            return new()
            {
                Series = fit.Series[i],
                By = fit.Series[j],
                HedgeRatio = new() { Values = ratios, Next = HedgePair.Ratios(next, i, j) is [var ratio] ? ratio : null },
                Weight = new() { Values = weights, Next = HedgePair.Weights(next, i, j) is [var weight] ? weight : null },
                InSample = HedgeScore.Compute(y[i], y[j], ratios, weights, HedgeScore.Slope(y[i], y[j])),
                Holdout = held.Length == 0 ? null : HedgeScore.Compute(
                    y[i][after], y[j][after], HedgePair.Ratios(held, i, j), HedgePair.Weights(held, i, j),
                    HedgeScore.Slope(y[i][before], y[j][before])),
            };
        }
    }

    /// <summary>H on the date after the sample, unless that needs a regressor's future.</summary>
    private static Matrix[] Next(Fit fit) => fit.Model.Contents is { Covariance: { Regressors.Count: 0 } form, State.Covariance: { } state }
        ? [form.Next(state)]
        : [];

    /// <summary>H on each row of the holdout, from a fit to the rows before it that is then run on without a refit.</summary>
    private Matrix[] HeldOut(Panel data)
    {
        int rows = options.Holdout ?? data.Rows / 5;
        if (rows < LeastHoldout)
            return [];
        try
        {
            var once = new BacktestOptions { Window = data.Rows - rows, RefitEvery = rows, Fit = options.Fit with { Hypotheses = [] } };
            Backtest backtest = model.Backtest(data, once, progress, cancellation);
            Require.That(backtest.Forecasts.Count == rows, backtest.Windows[0].Warnings is [.., var cause] ? cause : "");
            if (backtest.Windows[0].Status != WindowStatus.Converged)
                warnings.Add("The fit to the rows before the holdout did not converge, so do not rely on the holdout's figures.");
            return [.. backtest.Forecasts.Select(each => each.Forecast.ConditionalCovariance!)];
        }
        catch (MgarchException failure)
        {
            string cause = Invariant($"The model cannot be judged on a holdout of {rows} rows. {failure.Message}");
            Require.That(options.Holdout is null, cause);
            warnings.Add(cause);
            return [];
        }
    }
}
