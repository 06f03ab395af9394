using static Mgarch.Report.Tables;
using static Mgarch.Report.Typeset;

namespace Mgarch.Report;

/// <summary>The tables behind a study's choice of a mean and of a covariance form.</summary>
internal static class ChoiceSection
{
    /// <summary>Null where nothing was compared.</summary>
    public static Html? Of(Study study)
    {
        Html? lags = study.LagSelection.Count > 1 ? Lags(study.LagSelection) : null;
        Html? forms = study.Candidates.Count > 1 ? Forms(study.Candidates) : null;
        Html? weights = study.Weights.Count > 0 ? Weights(study.Weights) : null;
        return lags is null && forms is null && weights is null ? null : (Html)$"{weights}{lags}{forms}";
    }

    private static Html Weights(ValueArray<WeightScore> scores) => Tables.Of(
        $"<b>The spatial weights,</b> ranked by AICC under a constant covariance. The one in bold is used.",
        Cells("Weights", "Log-likelihood", "Parameters", "AICC", "RMSE"),
        scores.Select((score, rank) =>
            Cells(Fixed(score.LogLikelihood), Fixed(score.Parameters, "F0"), Fixed(score.Aicc, "F4"))
                .Append(Html.Figure(score.Rmse))
                .Prepend(Strong(rank == 0, Words.Capital(score.Name)))));

    private static Html Lags(ValueArray<LagCriteria> rows)
    {
        Func<LagCriteria, double>[] criteria = [c => c.Aic, c => c.Aicc, c => c.Fpe, c => c.Hqc, c => c.Sbc];
        return Tables.Of(
            $"<b>The order of the mean.</b> All orders are fitted to one sample. Each criterion's lowest value is in bold.",
            Cells("Lags", "AIC", "AICC", "FPE", "HQC", "SBC"),
            rows.Select(row => criteria.Select(of => Strong(row == rows.MinBy(of), Show(row, of))).Prepend<Html>($"{row.Lags}")));

        // FPE can have any size, and neighbouring orders differ in its fourth digit.
        string Show(LagCriteria row, Func<LagCriteria, double> of) =>
            Fixed(of(row), rows.Max(each => Math.Abs(of(each))) is < 0.1 or >= 1e4 ? "0.0000e0" : "F4");
    }

    private static Html Forms(ValueArray<Candidate> candidates)
    {
        double? best = candidates[0].Fit!.Sbc;
        Html table = Tables.Of(
            $"<b>The covariance forms,</b> ranked by SBC. The one in bold is reported below.",
            Cells("Form", "Log-likelihood", "Parameters", "AIC", "SBC", "Above the best"),
            candidates.Where(candidate => candidate.Fit is not null).Select((each, rank) => Row(each.Description, each.Fit!, rank)));
        var failed = candidates.Where(candidate => candidate.Error is not null);
        return $"{table}{Html.Each(failed, c => $"<p>{Words.Capital(c.Description)} was not fitted. {c.Error!.Message}</p>\n")}";

        IEnumerable<Html> Row(string description, Fit fit, int rank) =>
            Cells(Fixed(fit.LogLikelihood), Fixed(fit.ParameterCount, "F0"), Fixed(fit.Aic), Fixed(fit.Sbc), Fixed(fit.Sbc - best))
                .Prepend(Strong(rank == 0, Words.Capital(description) + (fit.Converged ? "" : " (not converged)")));
    }
}
