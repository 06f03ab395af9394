namespace Mgarch;

/// <summary>Carries out one study of spillover. Whatever is wrong with its options is found before any fit.</summary>
internal sealed class SpilloverStudy
{
    private const int UsualWindow = 200, MostReplications = 100_000;

    /// <summary>In a BEKK of fewer dates the scaled likelihood ratio rejects too often, and a bootstrap of a few series is quick.</summary>
    private const int LongSample = 1500, MostSeriesBootstrapped = 3, UsualReplications = 199;

    private readonly Mean mean;
    private readonly ModelForm template;
    private readonly Panel data;
    private readonly SpilloverOptions options;
    private readonly Runner runner;
    private readonly int? shockRow;
    private readonly List<string> warnings = [];

    public SpilloverStudy(Mean mean, (ModelForm Template, Panel Data) model, SpilloverOptions options, Runner runner)
    {
        (this.mean, (template, data), this.runner) = (mean, model, runner);
        int n = template.Mean.Dimension;
        Require.That(n > 1, "Spillover needs at least two series, and the data have one. Add another.");
        Require.That(options.Bootstrap is null or 0 or (>= 19 and <= MostReplications),
            Invariant($"bootstrap is {options.Bootstrap}; it must be from 19 to {MostReplications}, as 499 is."));
        Require.That(options.Bootstrap is null or 0 || options.Refits, "The bootstrap draws from the refits. Allow them, or leave it out.");
        Require.That(options.Bootstrap is null or 0 || HasSpillovers(template.Covariance),
            $"The bootstrap is for a form's own tests of spillover, and {template.Covariance.Description} has none. "
            + $"{SpilloverWords.Forms}");
        if (Forecaster.Fault(options.Horizon, level: 0.5) is { } error)
            throw new MgarchException(error);
        Require.That(options.ResponseHorizon is >= 1 and <= Forecaster.LongestHorizon,
            Invariant($"response-horizon is {options.ResponseHorizon}; it must be from 1 to {Forecaster.LongestHorizon}."));
        Require.That(options.Shock.Count == 0 || options.Shock.Count == n && options.Shock.All(double.IsFinite),
            Invariant($"The shock is {options.Shock}; it must have one finite number for each of the {n} series."));
        Require.That(template.Covariance.Memory > 0 || options is { Shock.Count: 0, ShockDate: null },
            "A constant covariance does not respond to a shock. Leave the shock out, or use another form.");
        shockRow = options.ShockDate is { } label ? RowOf(label) : null;
        int usual = IsShort && options.Refits && n <= MostSeriesBootstrapped ? UsualReplications : 0;
        this.options = options with { Window = Window(options.Window), Bootstrap = options.Bootstrap ?? usual };
    }

    private bool IsShort => Dates < LongSample && HasSpillovers(template.Covariance);

    private int Dates => data.Rows - template.Mean.Lags;

    public Spillover Run()
    {
        var fit = new Fit(Estimator.Fit(template, data, options.Fit, runner).OrThrow(), data, options.Fit);
        bool hasFreeSpillovers = SpilloverTerms.All(fit.Estimate).Count > 0;
        Refits? refits = options.Refits && hasFreeSpillovers ? Refits.Run(fit.Estimate, data, fit.Options, runner).OrThrow() : null;
        if (refits is not null && !ReferenceEquals(refits.Estimate, fit.Estimate))
        {
            fit = new(refits.Estimate, data, options.Fit);
            warnings.Add("A refit led to a higher maximum than the first search had found, and that one is used. "
                + "A still higher one may exist, so search with more starts.");
        }
        if (refits is not null && fit.Series.Count > Refits.MostSeriesSearched)
            warnings.Add(Invariant($"With more than {Refits.MostSeriesSearched} series each refit is one ascent from the estimates. ")
                + "Where that misses its maximum, the likelihood ratio is too large.");
        if (IsShort && template.Covariance.Search.SquaresItsCoefficients && hasFreeSpillovers)
            warnings.Add(Invariant($"With {Dates} dates, the fitted form's χ² tests of spillover reject too often. ")
                + (options.Bootstrap > 0 ? "Its bootstrap does better." : "Its bootstrap would do better."));
        Rival? rival = hasFreeSpillovers ? Rival.Of(fit, runner) : null;
        var directions = new Directions(fit.Estimate, data, fit.Options, refits) { HasRival = rival?.FitsAsWell == true };
        var (ofVariances, rollingVariances) = VolatilityConnectedness(fit);
        return new(fit, options)
        {
            Directions = directions.All(options.Bootstrap!.Value, options.Seed, runner),
            Rival = rival,
            Connectedness = ConnectednessOf(fit),
            Rolling = Rolling(fit.Options),
            VolatilityConnectedness = ofVariances,
            RollingVolatility = rollingVariances,
            Response = Response(fit),
            Warnings = [.. fit.Warnings, .. PriceCheck.ManyZerosWarnings(data, fit.Series.Count), .. warnings],
        };
    }

    private static bool HasSpillovers(CovarianceForm form) => form is ISpillsOver carrier
        && form.Parameters.Any(p => p.Symbol.Series is [var i, var j] && i != j && carrier.ChannelOf(p.Symbol) is not null);

    private int RowOf(string label)
    {
        Require.That(Dates > 0, "The data are too short for the mean's lags. Give more rows.");
        string[] labels = Arrays.Generate(Dates, t => data.Label(template.Mean.Lags + t));
        int row = Array.IndexOf(labels, label.Trim());
        string? later = data.Dates.Count > 0 ? Array.Find(labels[1..], each => string.CompareOrdinal(each, label) > 0) : null;
        Require.That(row >= 0, $"There is no residual at {label}; they run from {labels[0]} to {labels[^1]}. "
            + (later is null || string.CompareOrdinal(label, labels[0]) < 0 ? "Choose one of those." : $"The next is at {later}."));
        return row;
    }

    private int Window(int? asked)
    {
        MeanForm form = template.Mean;
        int coefficients = Math.Max(form.Parameters.Count / form.Dimension, form.Dimension), least =
            form.Lags + coefficients + form.Dimension + 1;
        bool isPossible = form is { IsVarma: true, ReadsCovariance: false };
        if (asked is null)
        {
            int usual = Math.Min(Math.Max(UsualWindow, 10 * coefficients), data.Rows / 2);
            return isPossible && usual >= Math.Max(least, 5 * coefficients) ? usual : 0;
        }
        Require.That(asked == 0 || isPossible, $"The {form.Description} cannot be fitted alone in a rolling window. Leave the window out.");
        Require.That(asked == 0 || asked >= least && asked < data.Rows,
            Invariant($"window is {asked}; it must be from {least} to {data.Rows - 1}, or 0 for none."));
        return asked.Value;
    }

    private Connectedness? ConnectednessOf(Fit fit)
    {
        if (fit.Form.Mean.IsVarma)
            return Connectedness.Compute(fit.Form.Mean, fit.Residuals, options.Horizon, data.Rows - 1);
        warnings.Add($"The {fit.Form.Mean.Description} is no VAR, so it has no Granger test and no connectedness.");
        return null;
    }

    private ValueArray<Connectedness> Rolling(FitOptions fitted)
    {
        Panel rows = data.Select([.. data.Names[..(template.Mean.Dimension + template.Mean.Regressors.Count)]]);
        var ofMean = template.Mean.Parameters.Map(parameter => parameter.Symbol.Name(data.Names));
        var study = new ConnectednessStudy(mean, rows, [.. fitted.Fixed.IntersectBy(ofMean, each => each.Name)], options.Horizon, runner);
        return Kept(study.Rolling(options.Window!.Value), "The mean",
            "A column may be constant there, or a moving average not invertible; try a longer window.");
    }

    private (Connectedness? Whole, ValueArray<Connectedness> Rolling) VolatilityConnectedness(Fit fit)
    {
        if (fit.Form.Covariance.Stages.VarianceForms.Any(form => form.Memory == 0))
            return default;

        // A variance that no shock moves only settles from its start, which a VAR would fit without error.
        bool isStill = fit.Form.Covariance.Stages.VarianceForms.Any(form => form.Rescale(form.Scales.Map(s => 1 / s)).Unidentified.Any());
        var study = ConnectednessStudy.OfVariances(fit, options.Horizon, runner);
        if (!isStill && study.OfAllRows() is { } whole)
            return (whole, Kept(study.Rolling(options.Window!.Value), "The VAR of the log variances", "Try a longer window."));
        warnings.Add("There is no connectedness of the log variances: no shock moves one of them, or the rows are too few for their VAR.");
        return default;
    }

    private ValueArray<Connectedness> Kept(Connectedness?[] windows, string model, string advice)
    {
        if (windows.Count(each => each is null) is > 0 and var failed)
            warnings.Add(Invariant($"{model} could not be fitted in {failed} of {windows.Length} rolling windows, which are left out. ")
                + advice);
        return [.. windows.OfType<Connectedness>()];
    }

    private VolatilityResponse? Response(Fit fit)
    {
        CovarianceForm form = fit.Form.Covariance;
        if (form.Memory == 0)
            return null;
        ValueArray<double>? shock = options.Shock.Count > 0 ? options.Shock : default(ValueArray<double>?);
        int row = shockRow ?? (shock is null ? VolatilityResponse.RowOfLargestShock(fit.Residuals) : Dates);
        var response = VolatilityResponse.Compute(fit.Form, fit.Residuals, fit.Conditioning, row, shock, options.ResponseHorizon);
        if (response.Changes.All(change => change.IsFinite))
            return response;
        warnings.Add("The volatility impulse response is not finite. Use a smaller shock, or a shorter horizon.");
        return null;
    }
}
