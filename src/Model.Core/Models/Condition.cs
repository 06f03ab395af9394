namespace Mgarch.Core;

/// <summary>What a condition helps to guarantee.</summary>
public enum Guarantee
{
    /// <summary>H_t is positive definite whatever the shocks. The conditions are sufficient, not necessary.</summary>
    PositiveDefiniteness,

    /// <summary>The process is covariance-stationary.</summary>
    Stationarity,

    /// <summary>
    /// The recursion forgets how it was started. That also depends on the data, so a fit checks it on the sample too.
    /// </summary>
    Invertibility,
}

/// <summary>One condition on a form's parameters.</summary>
/// <param name="Guarantee">What it is for.</param>
/// <param name="Subject">The parameter, matrix or sum that it restricts.</param>
/// <param name="Requirement">What the subject must be, such as "at least 0".</param>
/// <param name="Slack">How far inside the subject is; negative outside.</param>
/// <param name="Strict">Whether the boundary itself is outside.</param>
public sealed record Condition(Guarantee Guarantee, Symbol Subject, string Requirement, double Slack, bool Strict)
{
    /// <summary>A semidefinite matrix of low rank must not fail by rounding.</summary>
    private const double Rounding = 1e-10;

    /// <summary>What it is for.</summary>
    public Guarantee Guarantee { get; init => field = Shapes.Defined(value, "Condition.Guarantee"); } =
        Shapes.Defined(Guarantee, "Condition.Guarantee");

    /// <summary>The parameter, matrix or sum that it restricts.</summary>
    public Symbol Subject { get; init => field = Shapes.NotNull(value, nameof(Subject)); } =
        Shapes.NotNull(Subject, nameof(Subject));

    /// <summary>What the subject must be.</summary>
    public string Requirement { get; init => field = Shapes.NotNull(value, nameof(Requirement)); } =
        Shapes.NotNull(Requirement, nameof(Requirement));

    /// <summary>Whether the condition is met.</summary>
    public bool Holds => Strict ? Slack > 0 : Slack >= -Rounding;

    /// <summary>Whether it holds, and only just. That is meaningful only for series with about a unit variance.</summary>
    internal bool Binds => Holds && Slack < Nearness;

    /// <summary>How near to the boundary a fit comes when it lies on it.</summary>
    internal double Nearness { get; init; } =
        Guarantee == Guarantee.Stationarity ? 2 * (1 - Region.MostPersistence) : Strict ? 2 * Region.LeastVariance : 1e-7;

    /// <summary>The parameter is above 0.</summary>
    public static Condition Positive(Parameter parameter) =>
        new(Guarantee.PositiveDefiniteness, parameter.Symbol, "above 0", parameter.Value, Strict: true);

    /// <summary>The parameter is at least 0.</summary>
    public static Condition NotNegative(Parameter parameter) =>
        new(Guarantee.PositiveDefiniteness, parameter.Symbol, "at least 0", parameter.Value, Strict: false);

    /// <summary>The persistence is below 1.</summary>
    public static Condition Stationary(double persistence, Symbol? subject = null) =>
        new(Guarantee.Stationarity, subject ?? new("persistence"), "below 1", 1 - persistence, Strict: true);

    /// <summary>The symmetric matrix is positive semidefinite.</summary>
    public static Condition Semidefinite(string name, Matrix matrix)
    {
        ArgumentNullException.ThrowIfNull(name);
        Shapes.Square(matrix, nameof(matrix));
        return new(Guarantee.PositiveDefiniteness, new(name), "positive semidefinite", Symmetric.Definiteness(matrix),
            Strict: false);
    }

    /// <summary>The symmetric matrix is positive definite.</summary>
    public static Condition Definite(string name, Matrix matrix)
    {
        ArgumentNullException.ThrowIfNull(name);
        Shapes.Square(matrix, nameof(matrix));
        return new(Guarantee.PositiveDefiniteness, new(name), "positive definite", Symmetric.Margin(matrix) - 1e-14,
            Strict: true);
    }

    /// <summary>What to say where it does not hold, such as "alpha1 is not at least 0".</summary>
    internal string Failure(ValueArray<string> series) => $"{Subject.Name(series)} is not {Requirement}";
}
