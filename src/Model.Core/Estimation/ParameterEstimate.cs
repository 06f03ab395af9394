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
    /// The value at which it has no effect, which <see cref="Z"/> is measured from. That is 0, but 1 for a skew, 2 for APARCH's
    /// power and infinity for a t's ν. It is null, and there is no z, for a formula's parameter whose domain leaves 0 out.
    /// </summary>
    public double? Neutral { get; init; } = 0;

    /// <summary>
    /// The estimate's distance from <see cref="Neutral"/>, in standard errors. For ν it is that of 1/ν from 0, which by the delta
    /// method is ν over its own standard error.
    /// </summary>
    public double? Z => IsWeaklyIdentified ? null : (Estimate - (Neutral is double.PositiveInfinity ? 0 : Neutral)) / StandardError;

    /// <summary>The two-sided p-value of <see cref="Z"/> under the normal distribution.</summary>
    public double? PValue => Z is { } z ? MathNet.Numerics.SpecialFunctions.Erfc(Math.Abs(z) / Math.Sqrt(2)) : null;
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
