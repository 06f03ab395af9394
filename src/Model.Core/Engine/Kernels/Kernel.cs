namespace Mgarch.Core;

/// <summary>
/// A covariance form's log-likelihood and its exact gradient. A kernel owns its work arrays, so it serves one thread at a time and
/// allocates nothing for an observation.
/// </summary>
internal abstract class Kernel
{
    /// <summary>For a composite likelihood, the number of series in each of its densities, and the weight of each.</summary>
    public virtual (int Series, double Weight)? Marginal => null;

    /// <summary>The work arrays that go back to the pool when it is no longer needed.</summary>
    public abstract IEnumerable<DateRows?> Borrowed { get; }

    /// <summary>Takes the residuals, one row for each series and zero after the last date. Call it again when they change.</summary>
    public abstract void Load(DateRows residuals);

    /// <summary>The log-likelihood, or −∞ where a covariance is not positive definite.</summary>
    public abstract double Evaluate(ReadOnlySpan<double> theta, Radial radial, Outputs outputs);
}

/// <summary>Where a kernel writes what it finds beside the log-likelihood.</summary>
internal readonly ref struct Outputs(Span<double> gradient, DateRows? byResiduals, Span<double> terms)
{
    /// <summary>∂ℓ/∂θ.</summary>
    public Span<double> Gradient { get; } = gradient;

    /// <summary>∂ℓ/∂ε, where it is wanted.</summary>
    public DateRows? ByResiduals { get; } = byResiduals;

    /// <summary>Each date's share of ℓ, over the whole width of a padded row; empty where it is not wanted.</summary>
    public Span<double> Terms { get; } = terms;
}

/// <summary>A recursion from residuals to covariances, and its adjoint.</summary>
internal abstract class Filter
{
    /// <summary>vech H_t, after <see cref="Forward"/>. <see cref="Backward"/> may overwrite it.</summary>
    public abstract DateRows Covariances { get; }

    /// <summary>∂ℓ/∂vech H_t, zero after the last date, which the caller fills in before <see cref="Backward"/>.</summary>
    public abstract DateRows Adjoints { get; }

    /// <inheritdoc cref="Kernel.Borrowed"/>
    public virtual IEnumerable<DateRows?> Borrowed => [Covariances, Adjoints];

    /// <inheritdoc cref="Kernel.Load"/>
    public abstract void Load(DateRows residuals);

    public abstract void Forward(ReadOnlySpan<double> theta);

    /// <summary>Writes ∂ℓ/∂θ, and adds to ∂ℓ/∂ε what passes through the covariances.</summary>
    public abstract void Backward(ReadOnlySpan<double> theta, Span<double> gradient, DateRows? byResiduals);

    /// <summary>After <see cref="Backward"/>, adds to each date's term its effect on ℓ through any targeted moments.</summary>
    public virtual void AddTargetEffects(Span<double> terms)
    {
    }
}

/// <summary>The likelihood of the covariances that a filter gives.</summary>
internal sealed class FilterKernel(Filter filter, int series, int dates) : Kernel
{
    private readonly Density density = new(series, dates);
    private DateRows? residuals, unwanted;

    public override IEnumerable<DateRows?> Borrowed => [.. filter.Borrowed, .. density.Borrowed, unwanted];

    public override void Load(DateRows residuals) => filter.Load(this.residuals = residuals);

    public override double Evaluate(ReadOnlySpan<double> theta, Radial radial, Outputs outputs)
    {
        filter.Forward(theta);
        DateRows byResiduals = outputs.ByResiduals ?? (unwanted ??= DateRows.Borrow(series, dates));
        double value = density.Evaluate(filter.Covariances, residuals!, dates, radial, filter.Adjoints, byResiduals, outputs.Terms);
        if (!double.IsFinite(value))
            return value;
        filter.Backward(theta, outputs.Gradient, outputs.ByResiduals);
        if (!outputs.Terms.IsEmpty)
            filter.AddTargetEffects(outputs.Terms);
        return value;
    }
}
