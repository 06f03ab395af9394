namespace Mgarch;

/// <summary>What was fitted, how, and how far the fit can be trusted, in words.</summary>
internal static class FitFacts
{
    public static Facts Heading(Fit fit) => new(
        ("Model", fit.Form.Description),
        ("Series", Series(fit.Data, fit.Series)),
        ("Sample", Words.Sample(fit.Residuals)),
        ("Method", Estimator(fit) + Qualifiers(fit)),
        ("Start-up", StartUpRule(fit)),
        ("Errors", Errors(fit.Options)),
        ("Status", Status(fit.Status)),
        ("Search", Searches(fit.Searches)));

    public static string Series(Panel data, ValueArray<string> names) =>
        string.Join(", ", names) + (data.Transforms.Count > 0 ? $" ({Transform.Describe(data.Transforms)})" : "");

    public static string Errors(FitOptions options) => options.SkipStandardErrors ? "skipped" : Errors(options.StandardErrors);

    public static string Errors(StandardErrors kind) => kind switch
    {
        StandardErrors.Hessian => "hessian (inverse information)",
        StandardErrors.Opg => "opg (outer product of the scores)",
        _ => "robust (Bollerslev-Wooldridge sandwich)",
    };

    public static string Status(FitStatus status) => status switch
    {
        FitStatus.Converged => "converged (checked to be a maximum)",
        FitStatus.Unbounded => "UNBOUNDED LIKELIHOOD: do not rely on these estimates",
        _ => "NOT CONVERGED: do not rely on these estimates",
    };

    /// <summary>The status as a sentence, where it is bad.</summary>
    public static string? Alarm(FitStatus status) => status == FitStatus.Converged ? null : $"{Status(status)}.";

    /// <summary>What must be known before a fit's ℓ or criteria are set beside another model's; null for a joint fit.</summary>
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

    private static string Estimator(Fit fit) => (fit.Options.Method, fit.Form.Covariance.IsConstantMatrix) switch
    {
        (Method.Joint, _) => "joint maximum likelihood",
        (Method.Composite, _) => "two steps, the correlation by composite likelihood over pairs",
        (Method.Gls, var isConstant) =>
            (fit.Options.Iterate ? "iterated " : "") + (isConstant ? "seemingly unrelated regressions" : "generalised least squares"),
        (_, true) => "least squares",
        _ => "two-step maximum likelihood",
    };

    /// <summary>What follows the name of the estimator, where the options narrow or widen its search.</summary>
    private static string Qualifiers(Fit fit) => (fit.Options.Unconstrained ? ", unconstrained" : "")
        + (fit is { Options.Maximum: BekkMaximum.Regular, Oscillates: false } ? ", at the highest regular maximum" : "");

    private static string StartUpRule(Fit fit) => fit switch
    {
        { Form.Covariance.Memory: 0 } => "none needed",
        { Options.StartUp: StartUp.First } => "first (the recursion's first values equal the residuals' covariance)",
        _ => "presample (values before the sample equal the residuals' covariance)",
    };

    /// <summary>Of several searches, only the one with the closest rival lists its other maxima.</summary>
    private static string Searches(ValueArray<SearchReport> searches)
    {
        const int MostListed = 4;
        if (searches.Count == 0)
            return "none needed";
        bool several = searches.Count > 1;
        string agreement = searches[^1] is { Independent: > 1, IsOfFailedFit: false } last
            ? Invariant($", in {last.Agreeing} of {last.Independent} independent searches")
            : "";
        string reached = Invariant($"{searches.Sum(s => s.Reached)} of {searches.Sum(s => s.Starts)} starts reached the best value")
            + (several ? " of their step" : "") + agreement;
        if (searches.Where(search => search.Others.Count > 0).MinBy(search => search.Others[0].Shortfall) is not var (step, _, _, others))
            return reached;
        string gaps = string.Join(", ", others.Take(MostListed).Select(other => Invariant($"{other.Shortfall:F2}")))
            + (others.Count > MostListed ? ", …" : "");
        return $"{reached}; other maxima{(several ? " for " + step : "")} lie {gaps} lower";
    }
}
