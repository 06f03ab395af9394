using Optional;

namespace Mgarch.Core;

/// <summary>A fit that has been admitted, with everything settled that its options left open.</summary>
/// <param name="Template">The model.</param>
/// <param name="Data">The series, and then the regressors.</param>
/// <param name="Options">The options, with the estimator that is reported.</param>
/// <param name="Restrictions">The parameters that are fixed.</param>
/// <param name="Runner">The threads.</param>
internal sealed record FitPlan(ModelForm Template, Panel Data, FitOptions Options, Restrictions Restrictions, Runner Runner)
{
    /// <summary>The estimator that is run. For a single series, which is its own margin, two steps are one joint step.</summary>
    public Method Method => Options.Method == Method.TwoStep && IsOwnMargin ? Method.Joint : Options.Method!.Value;

    /// <summary>What the user must be told of the choices that were made here.</summary>
    public ValueArray<string> Remarks { get; private init; }

    private bool IsOwnMargin => Template is { Mean: { Dimension: 1, IsPerSeries: true }, Covariance: not IMomentForm }
        || Template.Mean is { Dimension: 1, ReadsCovariance: true };

    private int FreeMeanParameters => Template.Mean.Parameters.Count - Restrictions.FixedMeans;

    /// <summary>The plan, or the first reason to refuse the fit.</summary>
    public static Option<FitPlan, Error> Admit(ModelForm template, Panel data, FitOptions options, Runner runner) =>
        Restrictions.FromOptions(template, data.Names, options).FlatMap(restrictions =>
        {
            var hypotheses = options.Hypotheses.Map(text => Hypothesis.Parse(text, template, data.Names, restrictions.Named));
            Runner threads = IsSmall(template, data.Rows, options) ? runner with { Threads = 1 } : runner;
            FitPlan plan = new FitPlan(template, data, options, restrictions, threads).WithMethod();
            return Result.All(hypotheses).FlatMap(_ => Result.Unless(plan.Fault(), plan.WithErrorsThatExist));
        });

    /// <summary>The estimator of a model whose options name none.</summary>
    public static Method DefaultMethod(ModelForm template)
    {
        var (mean, form, distribution) = template;
        if (form is IMomentForm)
            return distribution.IsNormal && mean.Formula is null ? Method.TwoStep : Method.Joint;
        if (mean.Dimension > Composite.MostSeriesInFull && Composite.IsPossible(template))
            return Method.Composite;
        if (mean.ReadsCovariance && !form.Stages.HasMargins)
            return Method.Joint;
        return mean.PreferredMethod ?? form.Search.PreferredMethod;
    }

    /// <summary>The default estimator, except that GLS gives way to two steps if the whole mean is fixed.</summary>
    public static Method DefaultMethod(ModelForm template, bool isMeanFixed)
    {
        Method usual = DefaultMethod(template);
        return usual == Method.Gls && isMeanFixed ? Method.TwoStep : usual;
    }

    /// <summary>Waking a second thread takes longer than the whole fit of one short series.</summary>
    public static bool IsSmall(ModelForm template, int rows, FitOptions options) =>
        template.Mean.Dimension == 1 && options.Starts is null && rows * template.ParameterCount < 12_000;

    private FitPlan WithMethod() =>
        this with { Options = Options with { Method = Options.Method ?? DefaultMethod(Template, isMeanFixed: FreeMeanParameters == 0) } };

    private Error? Fault() => Admission.OptionFault(Options) ?? Admission.Fault(Template, Data, Method, Restrictions);

    /// <summary>
    /// Replaces OPG errors by robust ones where OPG has none. GLS's scores sum to zero over the dates, so their outer product is singular
    /// unless there are more dates than coefficients.
    /// </summary>
    private FitPlan WithErrorsThatExist()
    {
        int dates = Data.Rows - Template.Mean.Lags;
        if (Method != Method.Gls || Options.StandardErrors != StandardErrors.Opg || FreeMeanParameters < dates)
            return this;
        return this with
        {
            Options = Options with { StandardErrors = StandardErrors.Robust },
            Remarks =
                [Invariant($"OPG errors of gls need more dates than its {FreeMeanParameters} coefficients, so robust ones are given.")],
        };
    }
}
