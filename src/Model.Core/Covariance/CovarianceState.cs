namespace Mgarch.Core;

/// <summary>All that a covariance form knows of the past.</summary>
/// <param name="Lags">The latest dates, newest first.</param>
/// <param name="Parts">The states of the forms that this one is built from: the margins, then the correlation.</param>
/// <param name="Held">The dates for which the covariance stays as it was, under <see cref="StartUp.First"/>.</param>
public sealed record CovarianceState(ValueArray<Lag> Lags, ValueArray<CovarianceState> Parts = default, int Held = 0)
{
    /// <summary>The state one date later.</summary>
    public CovarianceState Push(Lag latest) => this with { Lags = Lags.Push(latest), Held = Math.Max(Held - 1, 0) };
}

/// <summary>One past date.</summary>
/// <param name="Covariance">H on that date.</param>
/// <param name="Shock">ε on that date; null where it is unknown, before the sample and in a forecast.</param>
public sealed record Lag(Matrix Covariance, ValueArray<double>? Shock = null)
{
    /// <summary>εε', or its expectation H where the shock is unknown.</summary>
    public Matrix Square => Shock is { } shock ? Matrix.Outer(shock) : Covariance;
}
