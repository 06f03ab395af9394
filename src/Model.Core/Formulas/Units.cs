namespace Mgarch.Core;

/// <summary>
/// How a parameter changes when series i is multiplied by s_i: its entry (i, j) is multiplied by s_i^Row s_j^Column.
/// For a scalar or a vector, j is i. A fit scales every series to a unit variance, and reports in the data's units.
/// </summary>
/// <param name="Row">The power of the row's scale.</param>
/// <param name="Column">The power of the column's.</param>
public readonly record struct Units(double Row, double Column = 0)
{
    /// <summary>None, as GARCH's α has. It is the default.</summary>
    public static Units None => default;

    /// <summary>Those of the series, as a mean has, or BEKK's C.</summary>
    public static Units Series => new(1);

    /// <summary>Those of a variance or a covariance, as GARCH's ω has.</summary>
    public static Units Variance => new(1, 1);

    /// <summary>The row's per unit of the column's, as the coefficients of a VAR have, or BEKK's A and B.</summary>
    public static Units Ratio => new(1, -1);
}
