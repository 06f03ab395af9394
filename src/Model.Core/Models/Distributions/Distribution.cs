using Mgarch.Core;

namespace Mgarch;

/// <summary>An elliptical distribution of the errors, scaled so that H_t is their covariance.</summary>
public abstract record Distribution
{
    private protected Distribution()
    {
    }

    /// <summary>The normal distribution.</summary>
    public static Distribution Normal { get; } = new Gaussian();

    /// <summary>Student's t, whose degrees of freedom a fit estimates.</summary>
    public static Distribution StudentT { get; } = new StudentT(8);

    /// <summary>Its name.</summary>
    public abstract string Description { get; }

    /// <summary>The parameters of its shape.</summary>
    public abstract ValueArray<Parameter> Parameters { get; }

    internal ValueArray<double> Values => Parameters.Map(parameter => parameter.Value);

    internal abstract Region Region { get; }

    internal virtual bool IsNormal => false;

    /// <summary>The parameters that lie at an end of the region.</summary>
    internal virtual IEnumerable<Symbol> OnBoundary => [];

    /// <summary>The log density of a shock, or −∞ where the covariance is not positive definite.</summary>
    public double LogDensity(ValueArray<double> shock, Matrix covariance)
    {
        Shapes.Square(covariance, nameof(covariance));
        Shapes.Length(shock, covariance.Rows, nameof(shock), "row of the covariance");
        if (Symmetric.Cholesky(covariance) is not { } factor)
            return double.NegativeInfinity;
        var whitened = Symmetric.SolveLower(factor, shock).Span;
        return LogDensity(Simd.Dot(whitened, whitened), shock.Count) - 0.5 * Symmetric.LogDeterminantFromFactor(factor);
    }

    /// <summary>The description.</summary>
    public sealed override string ToString() => Description;

    /// <summary>The log density at a squared distance from the origin, where the covariance is the identity.</summary>
    internal abstract double LogDensity(double distance, int series);

    /// <summary>The quantile of one series, in standard deviations.</summary>
    internal abstract double Quantile(double probability);

    /// <summary>The mean of −X below that quantile, in standard deviations.</summary>
    internal abstract double TailMean(double probability);

    /// <summary>A draw whose covariance is the identity, by correctly rounded operations alone.</summary>
    internal abstract ValueArray<double> Draw(RandomSource random, int series);

    internal abstract Distribution WithParameters(ValueArray<double> values);

    internal abstract Radial CreateRadial(int series);
}
