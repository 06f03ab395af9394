using static Mgarch.TextTable;
using static Mgarch.Words;

namespace Mgarch;

/// <summary>A fit's table of results.</summary>
internal static class FitSummary
{
    /// <summary>A larger targeted matrix would bury the estimates.</summary>
    private const int MostTargeted = 55;

    public static string Of(Fit fit) => string.Join('\n',
    [
        Heading(fit), TextTable.Of(Estimates(fit)) + Note(EstimateTables.Neutrals(fit.Parameters)), Measures(fit) + Note(LikelihoodCaution(fit)),
        .. ResultTables.AfterEstimates(fit).Select(table => table.ToString()),
    ]);

    public static string Of(FitOptions options) => options.SkipStandardErrors ? "skipped" : Of(options.StandardErrors);

    public static string Of(StandardErrors kind) => kind switch
    {
        StandardErrors.Hessian => "hessian (inverse information)",
        StandardErrors.Opg => "opg (outer product of the scores)",
        _ => "robust (Bollerslev-Wooldridge sandwich)",
    };

    public static string Of(FitStatus status) => status switch
    {
        FitStatus.Converged => "converged (checked to be a maximum)",
        FitStatus.Unbounded => "UNBOUNDED LIKELIHOOD: do not rely on these estimates",
        _ => "NOT CONVERGED: do not rely on these estimates",
    };

    public static string[] Row(ParameterEstimate p) => p.IsFixed
        ? ["  " + p.Name, Number(p.Estimate), "fixed"]
        : ["  " + p.Name, Number(p.Estimate), Number(p.StandardError), p.Z is { } z ? Invariant($"{z:F2}") : "-", Probability(p.PValue)];

    public static string Series(Panel data, ValueArray<string> names) =>
        string.Join(", ", names) + (data.Transforms.Count > 0 ? $" ({Transform.Describe(data.Transforms)})" : "");

    public static string Heading(Fit fit)
    {
        return OfFacts(
            ("Model", fit.Form.Description),
            ("Series", Series(fit.Data, fit.Series)),
            ("Sample", Sample(fit.Residuals)),
            ("Method", Estimator(fit) + Qualifiers(fit)),
            ("Start-up", fit.Form.Covariance.Memory == 0 ? "none needed"
                : fit.Options.StartUp == StartUp.First ? "first (the recursion's first values equal the residuals' covariance)"
                : "presample (values before the sample equal the residuals' covariance)"),
            ("Errors", Of(fit.Options)),
            ("Status", Of(fit.Status)),
            ("Search", Searches(fit.Searches)));
    }

    /// <summary>What follows the name of the estimator, where the options narrow or widen its search.</summary>
    public static string Qualifiers(Fit fit) => (fit.Options.Unconstrained ? ", unconstrained" : "")
        + (fit is { Options.Maximum: BekkMaximum.Regular, Oscillates: false } ? ", at the highest regular maximum" : "");

    /// <summary>What must be known before a stepwise fit's ℓ or criteria are set beside another model's; null for a joint fit.</summary>
    public static string? LikelihoodCaution(Fit fit)
    {
        if (fit.Options.Method is Method.Joint or Method.Composite || fit.Form.Covariance.IsConstantMatrix)
            return null;
        Stages stages = fit.Form.Covariance.Stages;
        if (fit.Series.Count == 1 && fit.Form.Mean.IsPerSeries && fit.Options.Method == Method.TwoStep)
            return null;
        string margins = stages.HasMargins && !fit.Form.Distribution.IsNormal ? ", with margins that were fitted as if normal" : "";
        string rival = stages is { HasMargins: true, Last.Memory: > 0 }
            ? "It can lie below that of the CCC inside this model, which is fitted jointly by default. "
            : "";
        return $"This log-likelihood is that of a fit in steps{margins}, and is not the model's maximum. {rival}"
            + "Compare it, and the criteria, only with fits by the same method.";
    }

    /// <summary>A clause for a converged fit whose starts made up independent searches; otherwise nothing.</summary>
    internal static string Agreement(ValueArray<SearchReport> searches) =>
        searches is [.., { Independent: > 1, IsOfFailedFit: false } last]
            ? Invariant($", in {last.Agreeing} of {last.Independent} independent searches")
            : "";

    /// <summary>Of several searches, only the one with the closest rival lists its other maxima.</summary>
    private static string Searches(ValueArray<SearchReport> searches)
    {
        if (searches.Count == 0)
            return "none needed";
        bool several = searches.Count > 1;
        string reached = Invariant($"{searches.Sum(s => s.Reached)} of {searches.Sum(s => s.Starts)} starts reached the best value")
            + (several ? " of their step" : "") + Agreement(searches);
        if (searches.Where(search => search.Others.Count > 0).MinBy(search => search.Others[0].Shortfall) is not var (step, _, _, others))
            return reached;
        string gaps = string.Join(", ", others.Take(4).Select(other => Invariant($"{other.Shortfall:F2}")))
            + (others.Count > 4 ? ", …" : "");
        return $"{reached}; other maxima{(several ? " for " + step : "")} lie {gaps} lower";
    }

    private static string Estimator(Fit fit) =>
        fit.Options.Method == Method.Joint ? "joint maximum likelihood"
        : fit.IsComposite ? "two steps, the correlation by composite likelihood over pairs"
        : fit.Options.Method == Method.Gls ? (fit.Options.Iterate ? "iterated " : "")
            + (fit.Form.Covariance.IsConstantMatrix ? "seemingly unrelated regressions" : "generalised least squares")
        : fit.Form.Covariance.IsConstantMatrix ? "least squares"
        : "two-step maximum likelihood";

    private static IEnumerable<string[]> Estimates(Fit fit)
    {
        yield return ["", "estimate", "std. error", "z", "p-value"];
        foreach (var part in fit.Parameters.GroupBy(parameter => parameter.Part))
        {
            yield return [part.Key.ToString()];
            foreach (var p in part)
                yield return Row(p);
        }
        int targeted = fit.Form.Covariance.TargetedCount;
        if (targeted > 0)
            yield return [targeted > MostTargeted
                ? Invariant($"Targeted: {targeted} sample moments, not shown")
                : "Targeted (sample moments)"];
        foreach (var p in targeted > MostTargeted ? [] : fit.Targeted)
            yield return ["  " + p.Name, Number(p.Estimate)];
    }

    /// <summary>What the criteria count beside the table's parameters.</summary>
    private static string Counted(Fit fit) => (fit.Form.Mean.Centres > 0, fit.Form.Covariance.TargetedCount > 0) switch
    {
        (true, true) => $" (with the series' means and the targeted {Targets(fit)})",
        (true, false) => " (with the series' means)",
        (false, true) => $" (with the targeted {Targets(fit)})",
        _ => "",
    };

    private static string Targets(Fit fit) => fit.TargetedVariances == 0 ? "correlations" : "moments";

    private static string Measures(Fit fit)
    {
        double radius = fit.Fading.Radius;
        string fading = radius >= 1 ? " (not stationary)"
            : radius > 2 * Region.MostPersistence - 1 ? " (at the limit of stationarity)"
            : radius > 0 ? Invariant($" (half-life {fit.Fading.HalfLife:F1} periods)")
            : "";
        (string, string)[] mean = fit.Form.Mean is { Lags: > 0, Radius: var root }
            ? [("Mean's radius", Number(root) + (root < 1 ? " (stationary)" : " (not stationary)"))]
            : [];
        (string, string)[] criteria =
            [("AIC", Invariant($"{fit.Aic:F2}")), ("HQC", Invariant($"{fit.Hqc:F2}")), ("SBC (BIC)", Invariant($"{fit.Sbc:F2}"))];
        return OfFacts([
            ("Log-likelihood",
                Invariant($"{fit.LogLikelihood:F4}") + (fit.IsComposite ? " (composite: not comparable with a full one)" : "")),
            .. mean,
            ("Persistence", Number(fit.Persistence) + fading),
            ("Parameters", Invariant($"{fit.ParameterCount}") + Counted(fit)
                + (fit.Options.Fixed.Count > 0 ? Invariant($", and {fit.Options.Fixed.Count} fixed") : "")),
            .. fit.IsComposite ? [] : criteria]);
    }
}
