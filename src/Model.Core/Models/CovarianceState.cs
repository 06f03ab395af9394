namespace Mgarch.Core;

/// <summary>All that a covariance form knows of the past.</summary>
/// <param name="Lags">The latest dates, newest first.</param>
/// <param name="Parts">The states of the forms that this one is built from: the margins, then the correlation.</param>
/// <param name="Held">The dates for which the covariance stays as it was, under <see cref="StartUp.First"/>.</param>
public sealed record CovarianceState(ValueArray<Lag> Lags, ValueArray<CovarianceState> Parts = default, int Held = 0)
{
    /// <summary>The latest dates, newest first.</summary>
    public ValueArray<Lag> Lags { get; init => field = Shapes.NoNulls(value, "CovarianceState.Lags"); } =
        Shapes.NoNulls(Lags, "CovarianceState.Lags");

    /// <summary>The states of the margins, then the correlation's.</summary>
    public ValueArray<CovarianceState> Parts { get; init => field = Shapes.NoNulls(value, "CovarianceState.Parts"); } =
        Shapes.NoNulls(Parts, "CovarianceState.Parts");

    /// <summary>The dates for which the covariance stays as it was.</summary>
    public int Held { get => Holdable(field, Lags); init; } = Holdable(Held, Lags);

    /// <summary>What a formula carries from date to date: the values of its lags, in an order of its own.</summary>
    public ValueArray<double> Hidden { get; init; }

    /// <summary>The form's regressors on the date that is to come. Where there are none, each counts as 0.</summary>
    public ValueArray<double> Regressors { get; init; }

    /// <summary>The state one date later.</summary>
    public CovarianceState Push(Lag latest) =>
        new(Lags.Push(Shapes.NotNull(latest, nameof(latest))), Parts, Math.Max(Held - 1, 0));

    private static int Holdable(int held, ValueArray<Lag> lags) => held > 0 && lags.Count == 0
        ? throw Shapes.Fault($"CovarianceState.Held is {held}; it must be 0, since Lags has no covariance to hold.")
        : Shapes.AtLeast(held, 0, "CovarianceState.Held");
}

/// <summary>One past date.</summary>
/// <param name="Covariance">H on that date.</param>
/// <param name="Shock">ε on that date; null where it is unknown, before the sample and in a forecast.</param>
public sealed record Lag(Matrix Covariance, ValueArray<double>? Shock = null)
{
    /// <summary>H on that date.</summary>
    public Matrix Covariance { get; init => field = Shapes.Square(value, "Lag.Covariance"); } =
        Shapes.Square(Covariance, "Lag.Covariance");

    /// <summary>ε on that date, or null.</summary>
    public ValueArray<double>? Shock { get => Matching(field, Covariance); init; } = Matching(Shock, Covariance);

    /// <summary>εε', or its expectation H where the shock is unknown.</summary>
    public Matrix Square => Shock is { } shock ? Matrix.Outer(shock) : Covariance;

    private static ValueArray<double>? Matching(ValueArray<double>? shock, Matrix covariance) =>
        shock is { } known ? Shapes.Length(known, covariance.Rows, "Lag.Shock", "row of Covariance") : shock;
}
