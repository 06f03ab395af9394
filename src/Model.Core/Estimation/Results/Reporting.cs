namespace Mgarch.Core;

/// <summary>Turns a solution into named estimates in the data's units.</summary>
/// <param name="template">The mean that was fitted.</param>
/// <param name="data">The series, then the regressors.</param>
/// <param name="meanFit">The fit that set the estimator's units.</param>
/// <param name="options">The options, with the estimator filled in.</param>
internal sealed class Reporting(MeanForm template, Panel data, MeanFit meanFit, FitOptions options)
{
    /// <param name="solution">The estimates, in the estimator's units.</param>
    /// <param name="value">Their log-likelihood.</param>
    /// <param name="infer">The uncertainty of each, for a kind of standard error.</param>
    public Estimate Report(Solution solution, double value, Func<StandardErrors, IEnumerable<Uncertainty>> infer)
    {
        var problem = new Problem(meanFit.Equations, solution.Form, solution.Distribution, options.StartUp);
        DateRows residuals = problem.Residuals(solution);
        var tests = new DynamicsTests(meanFit.Equations, solution, residuals, options);
        var dynamics = new Lazy<Dynamics>(() => new(tests.TestParts(data.Names), tests.TestInnerCorrelation()));
        (solution, string[] remarks) = Targeted(solution, residuals);
        Restrictions restrictions = meanFit.Equations.Restrictions;
        ModelForm model = restrictions.WithExactValues(new(
            template.WithParameters(meanFit.Coefficients(solution.Delta)),
            solution.Form.Rescale(meanFit.Scales),
            solution.Distribution));

        var parameters = Parameters(model);
        ValueArray<Condition> conditions = [.. meanFit.Equations.ConditionsAt(solution.Delta), .. StationaryUnderErrors.Reported(solution)];
        Implications implied = Implications.Find(model.Covariance, restrictions);
        HashSet<string> fixedNames = [.. restrictions.Named.Select(each => each.Name)];
        bool IsFixed(Symbol symbol) =>
            !restrictions.IsEmpty && (fixedNames.Contains(symbol.Name(data.Names)) || implied.Determined.Contains(symbol));
        var symbols = parameters.Map(p => p.Parameter.Symbol);
        var binding = conditions.Where(condition => condition.Binds).Select(condition => condition.Subject);
        var inference = new ReportedErrors(meanFit, symbols, infer)
        {
            IsFixed = symbols.Map(IsFixed),
            Bound = [.. binding, .. solution.Distribution.OnBoundary],
            Unidentified = [.. solution.Form.Reported.Unidentified],
        };
        var found = options.SkipStandardErrors ? inference.Skipped : inference.Found(options.StandardErrors);
        var errors = inference.Qualified(found);
        var estimates = Estimates(model.Mean, solution, parameters, errors, residuals, dynamics);

        solution = solution with { Status = Findings.Status(solution.Status, errors) };
        ValueArray<string> warnings =
        [
            .. Findings.Warnings(solution, conditions, estimates.Map((p, k) => (p.Name, errors[k].WhyNone)), data.Names),
            .. problem.Kinked > 0 ? Findings.CuspWarnings(solution.Status, residuals) : [],
            .. Findings.WeakIdentificationWarnings(estimates, options.SkipStandardErrors ? [] : dynamics.Value.All),
            .. InvertibilityWarnings(solution),
            .. remarks,
            .. model.Covariance.Remarks(),
            .. Intercepts.Warnings(model.Covariance, data),
            .. FormulaUnits.Warnings(model, meanFit.Scales, data),
            .. MeanWarnings(model.Mean),
            .. SeasonCheck.Warnings(model.Mean, data),
            .. PriceCheck.Warnings(data, template.Dimension),
        ];
        int means = template.Parameters.Count;
        bool hasFailed = solution.Status != FitStatus.Converged;
        var searches = solution.Searches.Map((search, k) => InUnits(search, k) with { IsOfFailedFit = hasFailed });
        return new(
            model, options.Method!.Value, solution.Status, value, estimates, warnings, Dated(residuals),
            searches, new(() => Covariance(estimates, errors)))
        {
            Errors = options.StandardErrors,
            Dynamics = new(() => dynamics.Value.All),
            Uncertainties = errors,
            UncertaintiesOf = kind =>
                kind == options.StandardErrors ? errors : inference.Qualified(inference.Found(kind)),
            Fixed = restrictions.Named,
            LostParameters = restrictions.FixedMeans + implied.Lost + restrictions.Shape.OfType<double>().Count(),
            MeanErrors = new(() => options is { StandardErrors: StandardErrors.Robust, SkipStandardErrors: false }
                ? found[..means]
                : inference.Found(StandardErrors.Robust)[..means]),
        };
    }

    private static ValueArray<(Parameter Parameter, ModelPart Part)> Parameters(ModelForm model)
    {
        var form = model.Covariance.Reported.Parameters;
        int variances = form.Count - model.Covariance.CorrelationParameters;
        return
        [
            .. model.Mean.Parameters.Map(p => (p, ModelPart.Mean)),
            .. form.Map((p, k) => (p, k < variances ? ModelPart.Variance : ModelPart.Correlation)),
            .. model.Distribution.Parameters.Map(p => (p, ModelPart.Distribution)),
        ];
    }

    private static IEnumerable<string> MeanWarnings(MeanForm mean)
    {
        if (mean.Radius is >= 1 and var radius)
            yield return Invariant($"The mean is not stationary: its spectral radius is {radius:F4}. ")
                + "Difference the data, or take returns.";
        if (!mean.IsInvertible)
            yield return "The moving average is not invertible, so the residuals never forget the start of the sample. "
                + "Use fewer lags or differences.";
    }

    private static ParameterCovariance? Covariance(
        ValueArray<ParameterEstimate> estimates, ValueArray<Uncertainty> errors)
    {
        int[] known = [.. Enumerable.Range(0, estimates.Count).Where(k => errors[k].Terms is not null)];
        if (known.Length is 0 or > ParameterCovariance.MostParameters)
            return null;
        return new(Array.ConvertAll(known, k => estimates[k].Name), Uncertainty.Covariance(errors, known));
    }

    /// <summary>The named estimates, with those marked whose p-value would mislead.</summary>
    private ValueArray<ParameterEstimate> Estimates(
        MeanForm mean, Solution solution, ValueArray<(Parameter Parameter, ModelPart Part)> parameters,
        ValueArray<Uncertainty> errors, DateRows residuals, Lazy<Dynamics> dynamics)
    {
        CovarianceForm form = solution.Form.Reported;
        var names = parameters.Map(p => p.Parameter.Symbol.Name(data.Names));
        var neutrals = Neutrals.ForEachParameter(mean, form, solution.Distribution);
        var estimates = parameters.Map((p, k) =>
            new ParameterEstimate(names[k], p.Part, p.Parameter.Value, errors[k].StandardError)
            {
                IsFixed = errors[k].WhyNone == NoErrorReason.Fixed,
                Neutral = neutrals[k] is double.PositiveInfinity ? 0 : neutrals[k],
                TestsInverse = neutrals[k] is double.PositiveInfinity,
            });
        if (options.SkipStandardErrors)
            return estimates;
        int means = mean.Parameters.Count;
        var ratios = estimates.Slice(means, form.ParameterCount).Map(estimate => estimate.Estimate / estimate.StandardError);
        var weakInMean = WeakIdentification.InMean(mean, errors[..means]);
        HashSet<Symbol> weak = [.. weakInMean, .. WeakIdentification.InForm(form, ratios, residuals, dynamics.Value)];
        return estimates.Map((estimate, k) => estimate with
        {
            IsWeaklyIdentified = estimate.StandardError is not null && weak.Contains(parameters[k].Parameter.Symbol),
        });
    }

    /// <summary>The solution with its targets set from the residuals, and what must be said of them.</summary>
    private (Solution Solution, string[] Remarks) Targeted(Solution solution, DateRows residuals)
    {
        Conditioning given = meanFit.Equations.Conditioning(options.StartUp);
        if (solution.Form.TargetedCount > 0)
            solution = solution with { Form = solution.Form.TargetGiven(residuals.ToMatrix(), given) };
        if (options.Method != Method.Composite)
            return (solution, []);
        Stages stages = solution.Form.Stages;
        double weight = Composite.Shrinkage(stages.Standardise(residuals, given));
        if (weight == 0)
            return (solution, []);
        CorrelationForm shrunk = ((CorrelationForm)stages.Last).MapTarget(target => Composite.Shrink(target, weight));
        string remark = "The series are many for the dates, so Q̄ is shrunk towards one common correlation, "
            + Invariant($"with the weight {weight:F3}.");
        return (solution with { Form = stages.WithLast(shrunk) }, [remark]);
    }

    private IEnumerable<string> InvertibilityWarnings(Solution solution)
    {
        var (violated, binding) = InvertibilityBarrier.Check(meanFit.Equations, solution, options.StartUp);
        return Findings.InvertibilityWarnings(Names(violated), Names(binding));

        string[] Names(int[] series) => Array.ConvertAll(series, i => data.Names[i]);
    }

    private Panel Dated(DateRows residuals) => data.Slice(template.Lags, residuals.Dates) with
    {
        Names = data.Names[..template.Dimension],
        Columns = meanFit.Scales.Map((scale, i) => Arrays.Scaled(scale, residuals.Observed(i))),
        Transforms = [],
        Origin = null,
    };

    /// <summary>
    /// A search's report in the data's units. The margins' searches come first, so a margin's place is that of its series.
    /// </summary>
    private SearchReport InUnits(SearchReport search, int place)
    {
        bool isMargin = search.Step == "margin";
        var scales = isMargin ? [meanFit.Scales[place]] : meanFit.Scales;
        return search with
        {
            Step = isMargin ? data.Names[place] : search.Step,
            Others = search.Others.Map(other => other with { Form = other.Form.Rescale(scales) }),
        };
    }
}
