namespace Mgarch.Core;

/// <summary>
/// One thread's workspace for a <see cref="Problem"/>: the kernel where the form has one, and the plain definition
/// otherwise.
/// </summary>
internal sealed class Likelihood : ILikelihood
{
    private readonly Problem problem;
    private readonly Kernel? kernel;
    private readonly Radial? radial;
    private readonly IResidualFilter? mean;
    private readonly DateRows residuals;
    private readonly DateRows? byResiduals;

    public Likelihood(Problem problem)
    {
        MeanEquations equations = problem.Mean;
        this.problem = problem;
        kernel = ModelKernel.IsNeeded(problem) ? null
            : problem.IsComposite ? Composite.CreateKernel(problem.Form, equations.Dates, problem.Conditioning)
            : problem.Form.Kernels.CreateKernel(equations.Dates, problem.Conditioning);
        mean = kernel is null ? null : equations.NewFilter();
        radial = problem.Distribution.CreateRadial(kernel?.Marginal?.Series ?? equations.Series);
        if (equations.DeltaCount > 0)
        {
            (residuals, byResiduals) = (equations.BorrowRows(), equations.BorrowRows());
            return;
        }
        // Without parameters in the mean, the residuals never change.
        residuals = equations.InitialResiduals;
        kernel?.Load(residuals);
    }

    public bool IsExact => kernel is not null;

    /// <inheritdoc cref="Kernel.Borrowed"/>
    public IEnumerable<DateRows?> Borrowed =>
        [.. kernel?.Borrowed ?? [], byResiduals, byResiduals is null ? null : residuals];

    public double Evaluate(ReadOnlySpan<double> theta, Span<double> gradient, Span<double> terms)
    {
        double value = !double.IsFinite(Simd.Sum(theta)) ? double.NaN
            : kernel is null ? Differences(theta.ToArray(), gradient, terms)
            : Exact(kernel, radial!, theta, gradient, terms);
        return Defined(value, gradient);
    }

    /// <summary>ℓ, or −∞ where it or its gradient is not finite.</summary>
    public static double Defined(double value, ReadOnlySpan<double> gradient) =>
        double.IsFinite(value) && double.IsFinite(Simd.Sum(gradient)) ? value : double.NegativeInfinity;

    private double Exact(
        Kernel kernel, Radial radial, ReadOnlySpan<double> theta, Span<double> gradient, Span<double> terms)
    {
        int means = problem.Mean.DeltaCount, forms = problem.FormCount;
        if (byResiduals is not null)
        {
            mean!.Forward(theta, residuals);
            kernel.Load(residuals);
        }
        radial.Reset(theta[(means + forms)..]);
        var outputs = new Outputs(gradient.Slice(means, forms), byResiduals, terms);
        double value = kernel.Evaluate(theta.Slice(means, forms), radial, outputs);
        Simd.Scale(gradient[(means + forms)..], kernel.Marginal?.Weight ?? 1, radial.Gradient);
        if (byResiduals is not null && double.IsFinite(value))
            mean!.Backward(theta, residuals, byResiduals, gradient[..means]);
        return value;
    }

    /// <summary>
    /// ℓ by the plain definition, with its gradient by central differences. Beside a point without a likelihood they are one-sided.
    /// </summary>
    private double Differences(double[] theta, Span<double> gradient, Span<double> terms)
    {
        double value = Plain(theta, terms);
        for (int k = 0; k < theta.Length && double.IsFinite(value); k++)
        {
            double centre = theta[k], step = 1e-5 * Math.Max(Math.Abs(centre), 0.01);
            theta[k] = centre + step;
            double above = Plain(theta, []);
            theta[k] = centre - step;
            double below = Plain(theta, []);
            theta[k] = centre;
            gradient[k] = !double.IsFinite(below) ? (above - value) / step
                : !double.IsFinite(above) ? (value - below) / step
                : (above - below) / (2 * step);
        }
        return value;
    }

    private double Plain(double[] theta, Span<double> terms)
    {
        Solution at = problem.Unpack(theta, default);
        Matrix shocks = problem.Mean.ResidualsAt(at, problem.StartUp).ToMatrix();
        CovarianceForm targeted = at.Form.TargetGiven(shocks, problem.Conditioning);
        var model = new ModelForm(new ZeroMean(shocks.Columns), targeted, at.Distribution);
        double[] densities = [.. model.LogDensitiesGiven(shocks, problem.Conditioning)];
        if (!terms.IsEmpty)
            densities.CopyTo(terms);
        return Simd.Sum(densities);
    }
}
