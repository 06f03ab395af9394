using static Mgarch.Words;

namespace Mgarch;

/// <summary>Tests of residuals in plain words.</summary>
internal static class Verdicts
{
    public static string Some(string[] names, int series, string all = "every") =>
        names.Length == series && series > 1 ? $"{all} series" : Findings.List(names);

    public static string OnAutocorrelation(FitDiagnostics residuals) => residuals.Portmanteau switch
    {
        null => "The rows are too few for a portmanteau test.",
        var test when test.Rejects() => $"The portmanteau test finds autocorrelation left by the mean ({PValue(test.PValue)}). "
            + "ARCH effects can cause that, so it is run again once they are modelled.",
        var test => $"The portmanteau test does not show autocorrelation left by the mean ({PValue(test.PValue)}).",
    };

    public static string OnFit(FitDiagnostics residuals, Fit fit, bool lacksSeason = false)
    {
        int series = residuals.Series.Count;
        string[] Failing(Func<SeriesDescription, TestResult?> test) => [.. Rejecting(residuals, test).Select(s => s.Name)];
        string[] untested = [.. residuals.Series.Where(s => s.ArchLm is null).Select(s => s.Name)];
        string[] sentences =
        [
            fit.Converged ? "" : "The fit did not converge, so nothing below can be relied on. Try a simpler form (--variance).",
            residuals.Portmanteau is not { } portmanteau ? "The portmanteau test cannot be run."
                : portmanteau.Rejects()
                    ? $"The standardised residuals are still autocorrelated ({PValue(portmanteau.PValue)}). "
                        + (lacksSeason ? "Add the season that was found (--harmonics)." : ForMean(fit.Form.Mean) + KeepingSeasons(fit))
                : $"The standardised residuals are not shown to be autocorrelated ({PValue(portmanteau.PValue)}).",
            Failing(s => s.ArchLm) is [_, ..] arch ? $"An ARCH effect remains in {Some(arch, series)}. {ForVariance(fit.Form.Covariance)}"
                : untested.Length > 0 ? $"The test for a remaining ARCH effect cannot be run on {Some(untested, series)}."
                : "The LM test does not show a remaining ARCH effect.",
            OnVariances(residuals) ?? "",
            fit.Form.Covariance.Stages.Last.Memory > 0 || residuals.ConstantCorrelation is not { } correlation ? ""
                : correlation.Rejects()
                    ? $"A constant correlation is rejected ({PValue(correlation.PValue)}). Where it matters, let it move (--variance dcc)."
                : $"A constant correlation is not rejected ({PValue(correlation.PValue)}).",
            fit.Form.Distribution == Distribution.Normal && Failing(s => s.JarqueBera) is [_, ..] skewed
                ? $"Normality is rejected for {Some(skewed, series)}: the robust standard errors allow for that, but the intervals do not. "
                    + "Forecast the saved model by resampling its residuals (--resample)."
                : "",
        ];
        return string.Join(' ', sentences.Where(sentence => sentence.Length > 0));
    }

    /// <summary>What the variances' equations are shown to lack; null where nothing is.</summary>
    public static string? OnVariances(FitDiagnostics residuals)
    {
        static TestResult? Uncautioned(TestResult? test) => test is { Caution: null } ? test : null;
        string place = residuals.Residuals.Dates.Count > 0 ? "" : "row ";
        string biased = Findings.List(Rejecting(residuals, s => Uncautioned(s.SignBias)).Select(s => s.Name));
        string broken = Findings.List(Rejecting(residuals, s => Uncautioned(s.VarianceBreak))
            .Select(s => $"{s.Name} near {place}{s.BreakDate} ({PValue(s.VarianceBreak!.PValue)})"));
        List<string> sentences = [];
        if (biased.Length > 0)
            sentences.Add($"The last shock's sign or size still predicts the variance of {biased}. An asymmetry that is left out "
                + "biases the mean's estimate too, so try an asymmetric form, or another one: GJR, EGARCH or APARCH.");
        if (broken.Length > 0)
            sentences.Add($"The variance seems to change its level for {broken}. A fit takes a break for persistence, so that its "
                + "half-life is too long. Give the variance a dummy for the later rows, or fit those alone.");
        return sentences.Count > 0 ? string.Join(' ', sentences) : null;
    }

    public static string OnBenchmarks(Holdout holdout)
    {
        return $"One step ahead {Standing(holdout.OneStepScores, each => each.OneStepRmse)}. "
            + $"From the end of the fitted rows {Standing(holdout.Scores, each => each.Rmse)}.";

        string Standing(ValueArray<ForecastScore> scores, Func<Benchmark, ValueArray<double>> rmse)
        {
            // A model that is the benchmark differs from it by rounding.
            const double Same = 1 - 1e-9;
            string[] unbeaten =
            [
                .. from benchmark in holdout.Benchmarks
                   let names = scores.Where((score, i) => score.Rmse >= Same * rmse(benchmark)[i]).Select(score => score.Name).ToArray()
                   where names.Length > 0
                   select $"the {benchmark.Name}" + (scores.Count > 1 ? $" for {Some(names, scores.Count, "any")}" : ""),
            ];
            return unbeaten.Length == 0
                ? "the model has a lower RMSE than every naive forecast"
                : $"the model does not beat {string.Join("; nor ", unbeaten)}";
        }
    }

    /// <summary>Bonferroni's bound keeps the chance of a false alarm at 5%, however many series there are.</summary>
    public static IEnumerable<SeriesDescription> Rejecting(FitDiagnostics residuals, Func<SeriesDescription, TestResult?> test) =>
        residuals.Series.Where(series => test(series)?.Rejects(0.05 / residuals.Series.Count) == true);

    private static string ForMean(MeanForm mean)
    {
        int order = mean.Pattern.Ordinary;
        string longer = Invariant($"{(order == 0 ? "a lag" : "more lags")} (--lags {order + 1})");
        string shocks = Invariant($"--ma {mean.MovingAverage.Count + 1}");
        string seasonal = mean.Pattern.Seasonal.Count == 0 ? ", or a seasonal lag (--seasonal-lags)" : "";
        return mean.Inmost switch
        {
            GstarMean => $"Try {longer}, a moving average ({shocks}), or a VAR, which frees the weights (--mean var).",
            { Dimension: 1 } => $"Try {longer}, or a moving average (--mean arma {shocks}){seasonal}.",
            _ => $"Try a VAR with {longer}{seasonal}.",
        };
    }

    /// <summary>A mean whose order is given has only the seasons that are given too.</summary>
    private static string KeepingSeasons(Fit fit)
    {
        Harmonic[] waves = [.. fit.Model.Contents.FromCalendar.OfType<Harmonic>()];
        var lags = fit.Form.Mean.Pattern.Seasonal;
        double longest = waves.Select(wave => wave.Days).DefaultIfEmpty().Max();
        int pairs = waves.Select(wave => wave.Days).Distinct().Count(days => Math.Abs(Math.IEEERemainder(longest / days, 1)) < 1e-6);
        string[] options =
        [
            pairs == 0 ? "" : Invariant($"--harmonics {pairs}") + (longest == Harmonic.Year ? "" : Invariant($" --period {longest}d")),
            lags.Count == 0 ? "" : $"--seasonal-lags {string.Join(',', lags)}",
        ];
        return pairs + lags.Count == 0 ? "" : $" With an order, give the seasons too ({string.Join(' ', options).Trim()}).";
    }

    private static string ForVariance(CovarianceForm form) => form.Memory == 0
        ? "GARCH variances can be imposed (--variance garch, or ccc for several series); look for outliers and breaks too."
        : "Try a second lag of the shocks (--arch 2) or EGARCH, and look for outliers and breaks.";
}
