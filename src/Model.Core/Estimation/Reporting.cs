namespace Mgarch.Core;

/// <summary>Turns a solution into named estimates in the data's units.</summary>
internal static class Reporting
{
    public static Estimate Report(
        MeanForm template, Panel data, LeastSquares leastSquares, Solution solution, double value, Func<IEnumerable<Uncertainty>> infer,
        FitOptions options)
    {
        Uncertainty[]? uncertainties = options.SkipsStandardErrors ? null : [.. infer()];
        Sheet residuals = leastSquares.Design.Residuals(solution.Delta.Span);
        if (solution.Form.Targeted.Count > 0)
            solution = solution with { Form = solution.Form.Target(residuals.ToMatrix(), options.StartUp) };
        (solution, string[] remarks) = options.Method == Method.Composite ? Shrunk(solution, residuals, options.StartUp) : (solution, []);
        var model = new ModelForm(
            template.WithParameters(leastSquares.Coefficients(solution.Delta)), solution.Form.Rescale(leastSquares.Scales),
            solution.Distribution);
        Panel dated = data.Slice(template.Lags, residuals.Dates) with
        {
            Names = data.Names[..template.Dimension],
            Columns = leastSquares.Scales.Map((scale, i) => ValueArray.Create<double>(residuals.Observed(i)).Map(e => scale * e)),
            Transforms = [],
            Origin = null,
        };

        var conditions = solution.Form.Conditions;
        HashSet<Symbol> unidentified = [.. solution.Form.Reported.Unidentified],
            bound = [.. conditions.Where(c => c.Binds).Select(c => c.Subject), .. solution.Distribution.OnBoundary];
        var all = Parameters(model);
        var qualified = all.Map((p, k) => Findings.Qualify(uncertainties?[k] ?? new(Gap.None), p.Parameter.Symbol, unidentified, bound));
        // Where the likelihood does not curve down in every direction, the point is no maximum, whatever the search made of it.
        if (solution.Status == FitStatus.Converged && qualified.Any(uncertainty => uncertainty.Gap == Gap.NoCurvature))
            solution = solution with { Status = FitStatus.NotConverged };
        string[] Names(int[] series) => Array.ConvertAll(series, i => data.Names[i]);
        var invertibility = Findings.OfInvertibility(
            Names(InvertibilityBarrier.Violated(leastSquares.Design, solution, options.StartUp)),
            Names(InvertibilityBarrier.Binding(leastSquares.Design, solution, options.StartUp)));
        var estimates = all.Map((p, k) =>
            new ParameterEstimate(p.Parameter.Symbol.Name(data.Names), p.Part, p.Parameter.Value, qualified[k].StandardError));
        ValueArray<string> warnings =
            [.. Findings.Warnings(solution, conditions, estimates.Map((p, k) => (p.Name, qualified[k].Gap)), data.Names),
                .. invertibility, .. remarks, .. MeanWarnings(model.Mean), .. PriceCheck.Warnings(data, template.Dimension)];
        var searches = solution.Searches.Map((search, i) => search.Step == "margin"
            ? InUnits(search, [leastSquares.Scales[i]]) with { Step = data.Names[i] }
            : InUnits(search, leastSquares.Scales));
        return new(
            model, options.Method!.Value, solution.Status, value, estimates, warnings, dated, searches,
            new(() => Covariance(estimates, qualified)));
    }

    private static SearchReport InUnits(SearchReport search, ValueArray<double> scales) =>
        search with { Others = search.Others.Map(other => other with { Form = other.Form.Rescale(scales) }) };

    private static (Solution Solution, string[] Remarks) Shrunk(Solution solution, Sheet residuals, StartUp startUp)
    {
        var whole = (ConditionalCorrelation)solution.Form;
        double weight = Composite.Shrinkage(whole.Standardise(residuals, startUp));
        return weight == 0 ? (solution, []) : (
            solution with { Form = whole with { Correlation = whole.Correlation.MapTarget(target => Composite.Shrink(target, weight)) } },
            [Invariant(
                $"The series are many for the dates, so Q̄ is shrunk towards one common correlation, with the weight {weight:F3}.")]);
    }

    private static ValueArray<(Parameter Parameter, ModelPart Part)> Parameters(ModelForm model)
    {
        var form = model.Covariance.Reported.Parameters;
        int variances = form.Count - (model.Covariance is ConditionalCorrelation whole ? whole.Correlation.ParameterCount : 0);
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
            yield return Invariant(
                $"The mean is not stationary: its spectral radius is {radius:F4}. Difference the data, or take returns.");
        if (!mean.IsInvertible)
            yield return "The moving average is not invertible, so the residuals never forget the start of the sample. "
                + "Use fewer lags or differences.";
    }

    private static ParameterCovariance? Covariance(ValueArray<ParameterEstimate> estimates, ValueArray<Uncertainty> uncertainties)
    {
        int[] known = [.. Enumerable.Range(0, estimates.Count).Where(k => uncertainties[k].Terms is not null)];
        if (known.Length is 0 or > ParameterCovariance.MostParameters)
            return null;
        double[][] terms = Array.ConvertAll(known, k => uncertainties[k].Terms!());
        return new(Array.ConvertAll(known, k => estimates[k].Name), Symmetric.Create(known.Length, (i, j) => Simd.Dot(terms[i], terms[j])));
    }
}
