namespace Mgarch.Core;

/// <summary>The distribution of the hidden θ given what has been observed, which is normal.</summary>
/// <param name="Mean">Its mean, m.</param>
/// <param name="Covariance">Its covariance, γ.</param>
public sealed record FilterState(ValueArray<double> Mean, Matrix Covariance)
{
    /// <summary>Its mean, m.</summary>
    public ValueArray<double> Mean
    {
        get;
        init => field = Shapes.NotEmpty(value, "FilterState.Mean", "hidden variable");
    } = Shapes.NotEmpty(Mean, "FilterState.Mean", "hidden variable");

    /// <summary>Its covariance, γ.</summary>
    public Matrix Covariance
    {
        get => Matching(field, Mean.Count);
        init => field = Shapes.Symmetric(value, "FilterState.Covariance");
    } = Matching(Shapes.Symmetric(Covariance, "FilterState.Covariance"), Mean.Count);

    private static Matrix Matching(Matrix covariance, int hidden) =>
        Shapes.Size(
            covariance, hidden, hidden, "FilterState.Covariance", "a row and a column for each hidden variable");
}

/// <summary>What the filter made of one observation.</summary>
/// <param name="Coefficients">The coefficients that were used.</param>
/// <param name="Observation">x(t+1).</param>
/// <param name="Innovation">v, the observation less its mean given the past.</param>
/// <param name="InnovationCovariance">V, the covariance of v given the past.</param>
/// <param name="LogDensity">The logarithm of the N(0, V) density at v.</param>
/// <param name="State">m(t+1) and γ(t+1).</param>
public sealed record FilterStep(
    FilterCoefficients Coefficients,
    ValueArray<double> Observation,
    ValueArray<double> Innovation,
    Matrix InnovationCovariance,
    double LogDensity,
    FilterState State)
{
    /// <summary>The coefficients that were used.</summary>
    public FilterCoefficients Coefficients { get; init => field = Shapes.NotNull(value, nameof(Coefficients)); } =
        Shapes.NotNull(Coefficients, nameof(Coefficients));

    /// <summary>x(t+1).</summary>
    public ValueArray<double> Observation { get => Matching(field, Coefficients, "FilterStep.Observation"); init; } =
        Matching(Observation, Coefficients, "FilterStep.Observation");

    /// <summary>v, the observation less its mean given the past.</summary>
    public ValueArray<double> Innovation { get => Matching(field, Coefficients, "FilterStep.Innovation"); init; } =
        Matching(Innovation, Coefficients, "FilterStep.Innovation");

    /// <summary>V, the covariance of v given the past.</summary>
    public Matrix InnovationCovariance
    {
        get => Matching(field, Innovation.Count);
        init => field = Shapes.Symmetric(value, "FilterStep.InnovationCovariance");
    } = Matching(Shapes.Symmetric(InnovationCovariance, "FilterStep.InnovationCovariance"), Innovation.Count);

    /// <summary>m(t+1) and γ(t+1).</summary>
    public FilterState State
    {
        get => Matching(field, Coefficients);
        init => field = Shapes.NotNull(value, nameof(State));
    } = Matching(Shapes.NotNull(State, nameof(State)), Coefficients);

    private static ValueArray<double> Matching(
        ValueArray<double> vector, FilterCoefficients coefficients, string name) =>
        Shapes.Length(vector, coefficients.Observed.A0.Count, name, "observed series");

    private static Matrix Matching(Matrix covariance, int series) =>
        Shapes.Size(covariance, series, series, "FilterStep.InnovationCovariance");

    private static FilterState Matching(FilterState state, FilterCoefficients coefficients)
    {
        Shapes.Length(state.Mean, coefficients.Hidden.A0.Count, "FilterStep.State.Mean", "hidden variable");
        return state;
    }
}

/// <summary>The filter's run over a sample.</summary>
/// <param name="Steps">One step for each observation.</param>
public sealed record FilterPath(ValueArray<FilterStep> Steps)
{
    /// <summary>One step for each observation.</summary>
    public ValueArray<FilterStep> Steps { get; init => field = Shapes.NoNulls(value, "FilterPath.Steps"); } =
        Shapes.NoNulls(Steps, "FilterPath.Steps");

    /// <summary>The log-likelihood of the observations, constant included.</summary>
    public double LogLikelihood => Steps.Sum(step => step.LogDensity);
}
