namespace Mgarch.Core;

/// <summary>∂ℓ/∂θ at given values, in the data's units.</summary>
internal static class LikelihoodSlopes
{
    /// <summary>
    /// The kernel's gradient, carried back from the estimator's units. DCC's Q̄ moves with the data, as it does in a fit.
    /// </summary>
    public static ValueArray<ParameterSlope> At(ModelForm model, Panel data, FitOptions options)
    {
        var (mean, form, distribution) = model;
        MeanFit meanFit = MeanFit.Fit(mean, data, options, new(1)).OrThrow();
        Solution at = meanFit.InEstimatorsUnits(model);
        double[] theta = at.Theta, gradient = new double[theta.Length];
        new Problem(meanFit.Equations, at.Form, distribution, options.StartUp, options.Method)
            .Use(likelihood => likelihood.Evaluate(theta, gradient, []));

        var next = new Unpacker(gradient, gradient.Length);
        var inverse = meanFit.Scales.Map(scale => 1 / scale);
        ValueArray<double> slopes =
        [
            .. meanFit.Jacobians(at.Delta)
                .SelectMany(jacobian => LinearSystem.Solve(jacobian.Transpose(), next.Take(jacobian.Columns))!.Value),
            .. Chain(form, inverse, meanFit.Equations.Regressors, next.Take(form.ParameterCount)),
            .. next.Take(distribution.Parameters.Count),
        ];
        return [.. mean.Parameters.Concat(form.Parameters).Concat(distribution.Parameters)
            .Zip(slopes, (p, slope) => new ParameterSlope(p.Symbol.Name(data.Names), p.Value, slope))];
    }

    /// <summary>
    /// Carries a form's gradient from the estimator's units to the data's. A built-in form's rescaling is affine in its parameters, so
    /// the derivative by each is the image of a unit vector less that of the origin.
    /// </summary>
    private static ValueArray<double> Chain(
        CovarianceForm form, ValueArray<double> scales, Panel? regressors, ValueArray<double> gradient)
    {
        if (form.Stages is { HasMargins: true } stages)
        {
            var next = new Unpacker(gradient, gradient.Count);
            return [.. stages.Parts.SelectMany((part, i) =>
                Chain(part, i < scales.Count ? [scales[i]] : scales, regressors, next.Take(part.ParameterCount)))];
        }
        if (form is IFormulaForm)
        {
            // A formula's rescaling need not be affine, so it is differenced in the estimator's units, and that derivative is inverted.
            CovarianceForm scaled = form.Rescale(scales).ForRegressors(regressors);
            double[] Back(double[] values) => scaled.WithParameters(values).Rescale(scales.Map(s => 1 / s)).Values.ToArray();
            return gradient.Count == 0
                ? []
                : LinearSystem.Solve(Differences.Jacobian(Back, scaled.Values.ToArray(), 1e-5).Transpose(), gradient)!.Value;
        }
        if (form is CorrelationForm)
            return gradient;
        double Image(int axis) =>
            Simd.Dot(form.WithParameters(gradient.Map((_, k) => k == axis ? 1.0 : 0)).Rescale(scales).Values.Span, gradient.Span);
        return gradient.Map((_, k) => Image(k) - Image(-1));
    }
}
