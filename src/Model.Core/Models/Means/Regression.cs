namespace Mgarch.Core;

/// <summary>Equations that share their coefficients.</summary>
/// <param name="Equations">Each one's series, its values, and one column for each coefficient.</param>
/// <param name="MovingAverage">The coefficients on past residuals that follow those.</param>
internal sealed record Regression(ValueArray<Equation> Equations, int MovingAverage = 0)
{
    /// <summary>What a last coefficient λ multiplies, if there is one. Least squares leaves it at 0.</summary>
    public Premium? Premium { get; init; }

    public int Coefficients => Equations[0].Columns.Count;

    /// <summary>The regression of y − Σ β_k x_k on the other columns, for the coefficients that have a value here.</summary>
    public Regression WithFixed(ValueArray<double?> values) => values.All(value => value is null) ? this : this with
    {
        Equations = Equations.Map(equation => equation with
        {
            Values = equation.Values.Map((y, t) => y - Arrays.Sum(values.Count, k => (values[k] ?? 0) * equation.Columns[k][t])),
            Columns = [.. equation.Columns.Where((_, k) => values[k] is null)],
        }),
    };
}

internal sealed record Equation(int Series, ValueArray<double> Values, ValueArray<ValueArray<double>> Columns);

/// <summary>What one coefficient of a moving average multiplies: W ε_{t−lag}, or without weights ε_{t−lag} itself.</summary>
internal sealed record ShockTerm(int Lag, Matrix? Weights = null);
