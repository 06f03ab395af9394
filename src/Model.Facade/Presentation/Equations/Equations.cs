namespace Mgarch.Report;

/// <summary>The fitted model as equations with their numbers.</summary>
internal static class Equations
{
    public static Html Draw(Fit fit)
    {
        var (mean, covariance, errors) = fit.Form;
        var notation = new Notation(fit.Series);
        Html key = notation.Count > 12
            ? Html.Text("in the order of the tables")
            : Html.Join(", ", fit.Series.Select<string, Html>((name, i) => $"{i + 1}&nbsp;{name}"));
        Html spread = notation.Count > 1 ? (Html)$"covariance {Notation.At("H")}" : $"variance {Notation.At("h")}";
        Html distribution = Notation.Values(errors.Description, errors.Parameters);
        Html density = errors.Formula is { } own ? Notation.AsWritten(own.Formula) : Html.Empty;
        return $"""
            <h3>{Words.Capital(mean.Description)}</h3>
            <p class=intro>y is the series as modelled, and ε its error.
            {Html.If(notation.Count > 1, $"The series are numbered {key}.")}</p>
            {MeanEquations.Of(mean, fit.Series, notation)}
            <h3>{Words.Capital(covariance.Description)}</h3>
            {new CovarianceEquations(notation).Of(covariance.Reported)}
            <h3>Errors</h3>
            {Notation.Remark($"Given the past, {Notation.At("ε")} has mean 0 and {spread}. Its distribution is {distribution}.")}{density}
            """;
    }
}
