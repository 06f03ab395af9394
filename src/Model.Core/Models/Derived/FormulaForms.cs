namespace Mgarch.Core;

/// <summary>A covariance form that is derived from an author's formula.</summary>
internal interface IFormulaForm
{
    FormulaRecursion Recursion { get; }

    /// <summary>The same kind of form with other values.</summary>
    CovarianceForm With(FormulaValues values);
}

/// <summary>What is asked of every form, and matters only for those of its parts that come from formulas.</summary>
internal static class FormulaForms
{
    /// <summary>
    /// The same model, with its coefficients changed to suit regressors that are scaled to a root mean square of 1. <see
    /// cref="CovarianceForm.Rescale"/> takes them back to the data's units.
    /// </summary>
    public static CovarianceForm ForRegressors(this CovarianceForm form, Panel? regressors) => form.Regressors.Count == 0
        ? form
        : form.Stages.Map(part => part is IFormulaForm own ? own.With(own.Recursion.Values.ForRegressors(regressors)) : part);

    /// <summary>The built-in formula that a form or a part is, if it is one.</summary>
    public static NamedFormula? Name(this CovarianceForm part) => (part as IFormulaForm)?.Recursion.Values.Name;

    /// <summary>
    /// The form without dynamics that lies inside this one. It keeps any regressors, and has no correlation if this has none. It is
    /// null for an outside formula with regressors, whose part in it is not known.
    /// </summary>
    public static CovarianceForm? WithoutDynamics(this CovarianceForm form)
    {
        int n = form.Dimension;
        if (form.Regressors.Count > 0)
            return form.Name()?.WithoutDynamics.Template(n);
        bool isUncorrelated = n > 1 && form is IFormulaForm own && Vech.Cells(n).Zip(own.Recursion.Formula.Result)
            .All(entry => entry.First.Row == entry.First.Column || entry.Second.IsZero);
        return isUncorrelated
            ? new ConditionalCorrelation(ValueArray.Repeat<CovarianceForm>(new Garch(1, [], []), n), new Uncorrelated(n))
            : new ConstantCovariance(Matrix.Identity(n));
    }

    /// <inheritdoc cref="NamedFormula.InnerCorrelation"/>
    public static CorrelationForm? InnerCorrelation(this CovarianceForm form) => form.Name()?.InnerCorrelation(form.Values, form.Dimension);

    /// <summary>What every fit and audit must say of its parts' persistence.</summary>
    public static IEnumerable<string> Remarks(this CovarianceForm form) =>
        form.Stages.Parts.Select(part => part.Name()?.Remark).OfType<string>().Distinct();

    /// <summary>The form with its variances targeted on the pilot residuals, so that a mean can read them.</summary>
    public static CovarianceForm OnPilot(this CovarianceForm form, Conditioning given)
    {
        Stages stages = form.Stages;
        if (stages.VarianceForms.All(part => part.Targeted.Count == 0))
            return form;
        return stages.HasMargins
            ? stages.WithMargins(stages.Margins.Map((margin, i) => margin.TargetGiven(given.ForSeries(i).Pilot!, given.ForSeries(i))))
            : form.TargetGiven(given.Pilot!, given);
    }

    /// <summary>
    /// Whether a part's H rests on a targeted moment of its own path, as DCC's does on Q̄. The pilot residuals cannot give such a moment.
    /// </summary>
    /// <param name="part">A margin, a correlation, or a form without margins.</param>
    /// <param name="inCovariances">Whether every entry of H counts, or only the variances.</param>
    public static bool TargetsOwnPath(this CovarianceForm part, bool inCovariances)
    {
        if (part is CorrelationForm)
            return part.Targeted.Count > 0;
        if (part is not IFormulaForm { Recursion.Formula: var formula })
            return false;
        var cells = Vech.Cells(formula.Series);
        var entries = formula.Result.Where((_, k) => inCovariances || cells[k].Row == cells[k].Column);
        return formula.Dependencies(entries).Exists(node => node.Is(Role.Target) && formula.TargetsReadPath[node.Index]);
    }

    /// <summary>Whether its conditions are claimed to keep H positive definite. A formula's author may say nothing.</summary>
    public static bool HasArgument(this CovarianceForm form) => form.Stages.Parts.All(part => part.Argument.Length > 0);

    /// <summary>
    /// Whether E[H] has no closed form under these errors. A form such as GJR, whose closed form counts half of the variance as coming
    /// from negative shocks, has one only under symmetric errors.
    /// </summary>
    public static bool NeedsSimulation(this CovarianceForm form, Distribution errors) => form.Stages.Parts.Any(part =>
        part is IFormulaForm { Recursion.IsSimulated: true }
        || !errors.IsElliptical && part.Kernels.Formula is { Formula.IsQuadratic: false });

    /// <summary>Whether a part was defined outside the library, so that no law stands behind what its author says of it.</summary>
    public static bool IsOutside(this CovarianceForm part) =>
        part is IFormulaForm ? part.Name() is null : part.GetType().Assembly != typeof(CovarianceForm).Assembly;

    /// <summary>Whether it is a subclass from outside the library, which only its own Target can give targeted values.</summary>
    public static bool IsTargetedOnlyByData(this CovarianceForm part) =>
        part.Targeted.Count > 0 && part.Kernels == KernelSource.None;
}
