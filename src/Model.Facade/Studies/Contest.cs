namespace Mgarch;

/// <summary>The fits of one mean under several covariance forms and distributions, by one estimator so that they compare fairly.</summary>
internal sealed class Contest(Mean mean, Panel data, StudyOptions options, Runner runner)
{
    private readonly MeanForm template = mean.Template(data).Form;
    private readonly List<(Candidate Candidate, Variance Form)> entries = [];

    /// <summary>The converged fits by their SBC, then the others.</summary>
    public ValueArray<Candidate> Ranked => [.. InOrder.Select(entry => entry.Candidate)];

    public Fit Best => Ranked[0].Fit!;

    public Variance BestForm => InOrder.First().Form;

    private IEnumerable<(Candidate Candidate, Variance Form)> InOrder => entries
        .OrderBy(entry => entry.Candidate.Fit is not { } fit ? 2 : fit.Converged ? 0 : 1)
        .ThenBy(entry => entry.Candidate.Fit is { } fit ? Sbc(fit) : 0);

    /// <summary>SBC; or for composite likelihoods, which are only compared with each other, the same expression.</summary>
    public static double Sbc(Fit fit) => Criterion.Sbc(fit.Observations).ValueAt(fit.LogLikelihood, fit.ParameterCount);

    /// <summary>Enters a form, by the estimator that several share or by its own.</summary>
    public Candidate Try(Variance form, Distribution? errors, bool isAmongOthers)
    {
        bool isLeastSquares = form.Template(template.Dimension).IsConstantMatrix && errors?.IsNormal != false;
        bool takesGls = mean.IsSpatial && template is { MovingAverage.Count: 0, ReadsCovariance: false };
        bool isEfficient = takesGls && isLeastSquares && options.Rules == StudyRules.Robust;
        Method? shared = takesGls ? Method.Gls : Method.TwoStep;
        bool isStepwise = isEfficient || (isAmongOthers && data.Names.Count > 1);
        FitOptions fitting = options.Fit with { Method = options.Fit.Method ?? (isStepwise ? shared : null) };
        if (isEfficient && options.Fit.Method is null)
            fitting = fitting with { Iterate = SeeminglyUnrelated.MayIterate(data.Rows, template.Dimension, template.Parameters.Count) };
        return Enter(form, errors, fitting);
    }

    /// <summary>Enters a variant of the best so far, by the same estimator.</summary>
    public Candidate TryVariant(Variance form, Distribution errors) =>
        Enter(form, errors, options.Fit with { Method = Best.Options.Method });

    /// <summary>The converged fit of this form with errors of this kind, if it has been entered.</summary>
    public Fit? Find(Variance form, Distribution errors) => entries.Where(entry => entry.Form == form).Select(entry => entry.Candidate.Fit)
        .FirstOrDefault(fit => fit?.Converged == true && fit.Form.Distribution.Description == errors.Description);

    private Candidate Enter(Variance form, Distribution? errors, FitOptions fitting)
    {
        string shape = options.Distribution is null && errors is { IsNormal: false } ? $", {errors.Description} errors" : "";
        var progress = runner.Within(Invariant($"form {entries.Count + 1}")).Progress;
        Candidate candidate =
            new Model(mean, form, errors).TryFit(data, out Fit? fit, out Error? error, fitting, progress, runner.Cancellation)
            ? new(fit.Form.Covariance.Description + shape, fit, null)
            : new(form.Template(template.Dimension).Description + shape, null, error);
        entries.Add((candidate, form));
        return candidate;
    }
}
