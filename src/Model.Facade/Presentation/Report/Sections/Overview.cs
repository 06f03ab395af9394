using static Mgarch.Report.Typeset;

namespace Mgarch.Report;

/// <summary>What was fitted and how far it can be trusted, in words.</summary>
internal static class Overview
{
    public static Html Lead(Fit fit) => $"""
        <p>{Words.Capital(fit.Form.Description)}.<br>{Words.Capital(fit.Data.Transformation)}; {Words.Sample(fit.Residuals)}.</p>
        {Html.If(!fit.Converged, $"<p class=alarm>{Status(fit)}</p>")}
        """;

    /// <summary>A forecast's notes do not say what they are about, because elsewhere they stand beside it.</summary>
    public static Html Warnings(Subject subject)
    {
        var notes = subject.Forecast?.Warnings ?? [];
        return Warnings(subject.Warnings.Select(text => (notes.Contains(text) ? "Forecasts: " : "") + text));
    }

    public static Html Warnings(IEnumerable<string> warnings) =>
        $"<ul class=warnings>{Html.Each(warnings, text => $"<li>{text}\n")}</ul>\n";

    public static Html Facts(Fit fit)
    {
        List<(string, string)> facts =
        [
            ("Estimation", $"{Words.Capital(Estimator(fit))}{FitSummary.Qualifiers(fit)}. {Status(fit)}"),
            ("Likelihood", $"The log-likelihood is {Fixed(fit.LogLikelihood)} with {Words.Count(fit.ParameterCount, "parameter")}"
                + (fit.Options.Fixed.Count > 0 ? $" and {fit.Options.Fixed.Count} fixed" : "")
                + (fit.IsComposite ? ". It is composite, and cannot be compared with a full one."
                    : $": AIC {Fixed(fit.Aic)}, HQC {Fixed(fit.Hqc)}, SBC {Fixed(fit.Sbc)}.")
                + (FitSummary.LikelihoodCaution(fit) is { } caution ? " " + caution : "")),
        ];
        if (fit.Searches.Count > 0)
            facts.Add(("Search", Search(fit)));
        if (fit.Form.Mean is { Lags: > 0, Radius: var root })
            facts.Add(("Mean", $"Its spectral radius is {Number(root)}, so it is {(root < 1 ? "" : "not ")}stationary."));
        if (fit.Form.Covariance.Memory > 0)
        {
            facts.Add(("Persistence", $"{Number(fit.Persistence)}. {Fading(fit)}"));
            facts.Add(("Start-up", fit.Options.StartUp == StartUp.First
                ? "The recursion's first values equal the residuals' covariance."
                : "Values before the sample equal the residuals' covariance."));
        }
        return Tables.Facts(facts);
    }

    private static string Status(Fit fit) => fit.Status switch
    {
        FitStatus.Converged => "The fit converged: the estimates were checked to be a maximum.",
        FitStatus.Unbounded => "The likelihood has no maximum. Do not rely on these estimates.",
        _ => "The fit did not converge. Do not rely on these estimates.",
    };

    private static string Estimator(Fit fit) => (fit.Options.Method, fit.Form.Covariance.IsConstantMatrix) switch
    {
        (Method.Joint, _) => "joint maximum likelihood",
        (Method.TwoStep, true) => "least squares",
        (Method.TwoStep, false) => "two-step maximum likelihood",
        (Method.Composite, _) => "two steps, the correlation by composite likelihood over pairs",
        (Method.Gls, var constant) =>
            (fit.Options.Iterate ? "iterated " : "") + (constant ? "seemingly unrelated regressions" : "generalised least squares"),
        var (other, _) => $"the {OtherKinds.Methods.First(method => method.Value == other).Name} method",
    };

    private static string Search(Fit fit)
    {
        double? gap = fit.Searches.SelectMany(search => search.Others).Min(other => (double?)other.Shortfall);
        return $"{fit.Searches.Sum(search => search.Reached)} of {Words.Count(fit.Searches.Sum(search => search.Starts), "starting point")} "
            + $"reached the best value{(fit.Searches.Count > 1 ? " of their step" : "")}{FitSummary.Agreement(fit.Searches)}."
            + (gap is null ? "" : $" The nearest other maximum is {Fixed(gap)} lower in log-likelihood.");
    }

    private static string Fading(Fit fit) => fit.Fading switch
    {
        { IsStationary: false } => "The covariance is not stationary: a shock never fades.",
        { HalfLife: { } life } when life > fit.Observations => "A shock's effect takes longer than the whole sample to halve.",
        { HalfLife: { } life } => $"In the long run, a shock's effect halves in {Fixed(life, "F1")} periods.",
        _ => "A shock has no lasting effect.",
    };
}
