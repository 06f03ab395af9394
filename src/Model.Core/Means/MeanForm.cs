namespace Mgarch.Core;

/// <summary>A model of the conditional mean μ_t, with values for its parameters.</summary>
public abstract record MeanForm
{
    private protected MeanForm()
    {
    }

    /// <summary>The equation and its orders, such as "constant mean".</summary>
    public abstract string Description { get; }

    /// <summary>The number of series.</summary>
    public abstract int Dimension { get; }

    /// <summary>The number of rows at the start that the likelihood conditions on.</summary>
    public virtual int Lags => 0;

    /// <summary>The parameters, equation by equation.</summary>
    public abstract ValueArray<Parameter> Parameters { get; }

    /// <summary>Whether each equation reads its own series alone, so that a stepwise fit estimates it with its margin.</summary>
    internal virtual bool IsPerSeries => true;

    internal abstract MeanForm WithParameters(ValueArray<double> values);

    /// <summary>The regressions, whose coefficients in turn are the <see cref="Parameters"/>.</summary>
    internal abstract ValueArray<Regression> Regressions(Panel data);
}

/// <summary>Equations that share their coefficients.</summary>
/// <param name="Equations">Each one's series, its values, and one column for each coefficient.</param>
/// <param name="MovingAverage">The lags of the residual that follow those coefficients.</param>
internal sealed record Regression(ValueArray<Equation> Equations, int MovingAverage = 0)
{
    public int Coefficients => Equations[0].Columns.Count;
}

internal sealed record Equation(int Series, ValueArray<double> Values, ValueArray<ValueArray<double>> Columns);
