namespace Mgarch;

/// <summary>
/// A study's last decisions: heavy tails, skewness and an asymmetric variance. A test of the residuals misses many of these, so
/// each rival is fitted, and is kept if it lowers the SBC.
/// </summary>
internal sealed class ErrorChoice(StudyOptions options, Contest contest, Action<string, string> decide)
{
    /// <summary>The skewed t's kernel grows with the cube of this.</summary>
    private const int MostSkewedSeries = 6;

    /// <summary>Errors whose SBC came this near the best are tried again once the form has changed.</summary>
    private const double Near = 10;

    /// <summary>The errors that have been tried, as a fit starts from them.</summary>
    private readonly List<Distribution> tried = [options.Distribution ?? Distribution.Normal];

    private int Series => contest.Best.Series.Count;

    /// <summary>The kind of errors that the best fit has.</summary>
    private Distribution BestErrors => tried.Single(errors => errors.Description == contest.Best.Form.Distribution.Description);

    /// <param name="hasTies">Whether many values are exactly zero.</param>
    public void Refine(bool hasTies)
    {
        if (options.Rules == StudyRules.Papers)
            return;
        if (options.Distribution is null)
            decide("Errors", Tails(hasTies));
        if (options.Variances.Count == 0 && (Series == 1 || contest.Best.Form.Covariance.Memory > 0))
            decide("Asymmetry", Asymmetry());
    }

    private static string Sentences(IEnumerable<string> clauses) => string.Join(' ', clauses.Select(Words.Capital));

    private string Tails(bool hasTies)
    {
        Fit normal = contest.Best;
        DateRows z = Standardised.Compute(normal.Form.Covariance, normal.Residuals.ToMatrix(), normal.Conditioning).Residuals;
        var shapes = ValueArray.Generate(z.Rows, i => SeriesTests.Shape(ValueArray.Create<double>(z.Observed(i))) ?? (0, 3));
        double kurtosis = shapes.Average(shape => shape.Kurtosis), skewness = shapes.Select(shape => shape.Skewness).MaxBy(Math.Abs);
        string found = Invariant($"The standardised residuals have a {(Series > 1 ? "mean " : "")}kurtosis of {kurtosis:F1}");
        if (hasTies)
            return $"{found}. With so many exact zeros the likelihood of t errors has no useful maximum, so they stay normal.";

        Variance form = contest.BestForm;
        string tails = $"{found}, and {Outcome("t errors", form, Distribution.StudentT)}";
        string rivals = Sentences(
            FormsUnderT(form).Select(other => Outcome($"{NameOf(other)} with t errors", other, Distribution.StudentT, isOne: true)));
        string skewed = Invariant($"The residuals' skewness {(Series > 1 ? "reaches" : "is")} {skewness:F2}");
        string skew = Series > MostSkewedSeries || contest.Best.IsComposite
            ? Invariant($"{skewed}, but skewed t errors are tried only in a full likelihood of up to {MostSkewedSeries} series.")
            : $"{skewed}, and {Outcome("skewed t errors", contest.BestForm, Distribution.SkewT)}";
        return string.Join(' ', new[] { tails, rivals, skew }.Where(text => text.Length > 0));
    }

    /// <summary>
    /// Under normal errors one outlier can decide between the forms, and can make a variance seem constant. So where t errors have
    /// won, the simplest forms are tried with them too.
    /// </summary>
    private IEnumerable<Variance> FormsUnderT(Variance triedAlready)
    {
        if (options.Variances.Count > 0 || contest.Best.Form.Distribution.IsNormal || Series > Composite.MostSeriesInFull)
            return [];
        return FormChoice.Simplest(Series).Except([triedAlready]);
    }

    private string Asymmetry()
    {
        var (symmetric, errors) = (contest.BestForm, BestErrors);
        double bar = Contest.Sbc(contest.Best) + Near;
        Variance[] forms = [.. FormChoice.AsymmetricAfter(symmetric, contest.Best.Form.Covariance.Stages.HasMargins, Series)];
        List<string> outcomes = [.. forms.Select(form => Outcome(NameOf(form), form, errors, isOne: true))];

        // An asymmetry that is left out passes for heavy tails and skewness, so a close choice of the errors is made again.
        Variance chosen = contest.BestForm;
        Distribution[] close =
            [.. tried.Where(other => other != errors && contest.Find(symmetric, other) is { } fit && Contest.Sbc(fit) < bar)];
        foreach (Distribution other in chosen == symmetric ? [] : close)
            outcomes.Add($"with that form, {Outcome($"{other.Description} errors", chosen, other)}");
        return Sentences(outcomes);
    }

    private string NameOf(Variance form) => form.Template(Series).Description;

    /// <summary>Fits a variant, and says how it fares beside the best fit before it.</summary>
    private string Outcome(string name, Variance form, Distribution errors, bool isOne = false)
    {
        Fit before = contest.Best;
        if (!tried.Exists(other => other.Description == errors.Description))
            tried.Add(errors);
        if (contest.TryVariant(form, errors).Fit is not { Converged: true } fit)
            return $"no maximum is found with {name}.";
        double gain = Contest.Sbc(before) - Contest.Sbc(fit);
        string change = Invariant($"{name} {(gain > 0 ? "lower" : "raise")}{(isOne ? "s" : "")} the SBC by {Math.Abs(gain):F1}");
        return $"{change}, and {(isOne ? "is" : "are")} {(contest.Best == fit ? "kept" : "not kept")}.";
    }
}
