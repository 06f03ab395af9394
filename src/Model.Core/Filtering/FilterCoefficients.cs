namespace Mgarch.Core;

/// <summary>The right-hand side A0 + A1 θ(t) + B1 ε1(t+1) + B2 ε2(t+1), where ε1 and ε2 are independent standard normal.</summary>
/// <param name="A0">The intercept.</param>
/// <param name="A1">The coefficients of the hidden θ(t).</param>
/// <param name="B1">The coefficients of ε1.</param>
/// <param name="B2">The coefficients of ε2.</param>
public sealed record FilterEquation(ValueArray<double> A0, Matrix A1, Matrix B1, Matrix B2)
{
    /// <summary>The equation in which everything is a single number.</summary>
    public static FilterEquation Scalar(double a0, double a1, double b1, double b2) =>
        new([a0], Matrix.FromRows([a1]), Matrix.FromRows([b1]), Matrix.FromRows([b2]));
}

/// <summary>The coefficients of one step from t to t + 1. They may depend on anything observed up to t.</summary>
/// <param name="Hidden">The equation of θ(t+1): Liptser and Shiryaev's a0, a1, b1 and b2.</param>
/// <param name="Observed">The equation of x(t+1): their A0, A1, B1 and B2.</param>
public sealed record FilterCoefficients(FilterEquation Hidden, FilterEquation Observed);
