namespace Mgarch.Core;

/// <summary>A distribution's part in a kernel: Σ g(q_t) over the squared distances q_t = ε_t' H_t⁻¹ ε_t.</summary>
internal abstract class Radial
{
    /// <summary>Whether any weight −2g′(q) differs from the normal distribution's, which is 1.</summary>
    public abstract bool HasWeights { get; }

    /// <summary>The gradient by the shape, summed over the calls since <see cref="Reset"/>.</summary>
    public virtual ReadOnlySpan<double> Gradient => [];

    public virtual void Reset(ReadOnlySpan<double> shape)
    {
    }

    /// <summary>Returns Σ g(q), adds each g(q) to the terms unless they are empty, and replaces q by its weight if there are any.</summary>
    public abstract double Evaluate(Span<double> distances, Span<double> terms);
}
