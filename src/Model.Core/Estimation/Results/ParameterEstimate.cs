namespace Mgarch;

/// <summary>One estimated parameter, in the data's units.</summary>
/// <param name="Name">Its name, such as <c>alpha1[DAX]</c>.</param>
/// <param name="Part">The part of the model that it belongs to.</param>
/// <param name="Estimate">Its value.</param>
/// <param name="StandardError">Its standard error; null where there is none, and a warning then says why.</param>
public sealed record ParameterEstimate(string Name, ModelPart Part, double Estimate, double? StandardError)
{
    /// <summary>
    /// Whether it is identified only through another parameter that cannot be told from zero, as β is through α. Its
    /// standard error may then be far too small, and it has no <see cref="Z"/> or <see cref="PValue"/>.
    /// </summary>
    public bool IsWeaklyIdentified { get; init; }

    /// <summary>Whether it was held at its value, and so has no standard error.</summary>
    public bool IsFixed { get; init; }

    /// <summary>
    /// The value at which it has no effect, which <see cref="Z"/> is measured from. That is 0, but 1 for a skew and 2 for APARCH's
    /// power. It is null, and there is no z, for a formula's parameter whose domain leaves 0 out.
    /// </summary>
    public double? Neutral { get; init; } = 0;

    /// <summary>
    /// Whether it is its inverse that has no effect at 0, as 1/ν has for a t. By the delta method the inverse has the same z.
    /// </summary>
    public bool TestsInverse { get; init; }

    /// <summary>The estimate's distance from <see cref="Neutral"/>, in standard errors.</summary>
    public double? Z => IsWeaklyIdentified ? null : (Estimate - Neutral) / StandardError;

    /// <summary>The two-sided p-value of <see cref="Z"/> under the normal distribution.</summary>
    public double? PValue => Z is { } z ? Core.PValues.OfRatio(z) : null;
}

/// <summary>The part of a model that a parameter belongs to.</summary>
public enum ModelPart
{
    /// <summary>The conditional mean.</summary>
    Mean,

    /// <summary>The covariance form, or its margins.</summary>
    Variance,

    /// <summary>The correlation of CCC or DCC.</summary>
    Correlation,

    /// <summary>The distribution of the errors.</summary>
    Distribution,
}
