namespace Mgarch;

/// <summary>What a model's values imply, and whether they can be trusted. Without a variance equation, its figures are null.</summary>
public sealed record Audit
{
    internal Audit()
    {
    }

    /// <summary>The model in words.</summary>
    public required string Description { get; init => field = Core.Shapes.NotNull(value, nameof(Description)); }

    /// <summary>The names of the series.</summary>
    public required ValueArray<string> Series { get; init; }

    /// <summary>The number of the mean's parameters.</summary>
    public int MeanParameters { get; internal init; }

    /// <summary>The number of the covariance form's parameters, with its correlations and without those that are targeted.</summary>
    public int? VarianceParameters { get; internal init; }

    /// <inheritdoc cref="Core.MeanForm.Radius"/>
    public double MeanRadius { get; internal init; }

    /// <summary>The form's <see cref="Core.CovarianceForm.Persistence"/>, under the model's own errors.</summary>
    public double? Persistence { get; internal init; }

    /// <inheritdoc cref="Core.CovarianceForm.HalfLife"/>
    public double? HalfLife { get; internal init; }

    /// <summary>Whether both the mean and the covariance are stationary.</summary>
    public bool IsStationary { get; internal init; }

    /// <inheritdoc cref="Core.MeanForm.UnconditionalMean"/>
    public ValueArray<double>? UnconditionalMean { get; internal init; }

    /// <summary>
    /// E[H_t] under the model's errors, or null where the form is not stationary. A finding says where it is approximate.
    /// </summary>
    public Matrix? UnconditionalCovariance { get; internal init; }

    /// <summary>Whether H_t stays positive definite whatever the shocks.</summary>
    public DefinitenessCheck? PositiveDefinite { get; internal init; }

    /// <summary>How the values fare on data; null where none were given, or where they have no likelihood.</summary>
    public LikelihoodCheck? Likelihood { get; internal init; }

    /// <summary>Whether the verdicts above hold for all the values that would be printed with the same digits.</summary>
    public RoundingCheck Rounding { get; internal init; } = new() { Precision = "exact" };

    /// <summary>The conventions under which the values are the maximum on the data; null where none was found, or without data.</summary>
    public Conventions? ReproducedBy { get; internal init; }

    /// <summary>
    /// The figures under "reported" in the model file, each beside what the data give or, without data, the others imply.
    /// </summary>
    public ValueArray<ReportedFigure> Reported { get; internal init; }

    /// <summary>The conclusions that change at a higher maximum, where there is one.</summary>
    public ValueArray<ChangedConclusion> Changes { get; internal init; }

    /// <summary>Everything that a reader should know, in plain words.</summary>
    public ValueArray<Finding> Findings { get; internal init; }

    /// <summary>Whether H_t was shown to be indefinite, by a path of shocks or on the data.</summary>
    public bool IsRefuted => PositiveDefinite?.Verdict == Verdict.Refuted || Findings.Any(finding => finding.Code == "indefinite-on-data");

    /// <summary>The model that was audited.</summary>
    internal Core.ModelWithState? Model { get; init; }

    /// <summary>The notes of the data that it was audited on.</summary>
    internal ValueArray<string> DataNotes { get; init; }

    /// <summary>What the reader of the data warned of.</summary>
    internal ValueArray<string> DataWarnings { get; init; }

    /// <summary>The best refit in the layout of the typed values: in their units, with their signs, and transposed if they are.</summary>
    internal ValueArray<ParameterEstimate> Counterparts { get; init; }
}

/// <summary>One thing that an audit found.</summary>
/// <param name="Code">A fixed name for its kind, such as "boundary".</param>
/// <param name="Message">What it is, in plain words.</param>
public sealed record Finding(string Code, string Message);

/// <summary>What is known about positive definiteness.</summary>
public enum Verdict
{
    /// <summary>Sufficient conditions hold.</summary>
    Guaranteed,

    /// <summary>A path of shocks gives a covariance with a negative eigenvalue.</summary>
    Refuted,

    /// <summary>The sufficient conditions fail, and no such path was found.</summary>
    Undecided,
}

/// <summary>A verdict on positive definiteness, and its grounds.</summary>
/// <param name="Verdict">The verdict.</param>
/// <param name="Reason">The argument for it, in plain words.</param>
/// <param name="Refutation">The path that refutes the model, if one does.</param>
public sealed record DefinitenessCheck(Verdict Verdict, string Reason, Refutation? Refutation = null);

/// <summary>Shocks that take a model's covariance to a matrix with a negative eigenvalue.</summary>
/// <param name="Start">H on the date of the first shock, and every εε' and H before it.</param>
/// <param name="Shocks">ε on each date in turn.</param>
/// <param name="Covariance">H on the date after the last shock.</param>
/// <param name="LeastEigenvalue">The least eigenvalue of that matrix.</param>
public sealed record Refutation(Matrix Start, ValueArray<ValueArray<double>> Shocks, Matrix Covariance, double LeastEigenvalue);

/// <summary>
/// Where a model's values stand in the likelihood. They are a refit's if it gains less than 0.05, or lies within their printed digits.
/// </summary>
public enum Standing
{
    /// <summary>No search found a higher point.</summary>
    Maximum,

    /// <summary>No nearby point is higher, but a distant one is.</summary>
    LocalMaximum,

    /// <summary>An ascent from the values gains.</summary>
    NotAMaximum,
}

/// <summary>A model's values against data.</summary>
/// <param name="Observations">The number of dates in the likelihood.</param>
/// <param name="LogLikelihood">ℓ at the given values; −∞ where only a valid model within their digits has one.</param>
/// <param name="Gradient">∂ℓ/∂θ at the given values, in the data's units.</param>
/// <param name="Method">The estimator of the refits.</param>
/// <param name="LocalLogLikelihood">ℓ after an ascent from the given values.</param>
/// <param name="RefitLogLikelihood">The better of that and of a full search.</param>
/// <param name="Refit">The estimates of that better fit.</param>
/// <param name="Standing">The conclusion.</param>
public sealed record LikelihoodCheck(
    int Observations,
    double LogLikelihood,
    ValueArray<ParameterSlope> Gradient,
    Method Method,
    double LocalLogLikelihood,
    double RefitLogLikelihood,
    ValueArray<ParameterEstimate> Refit,
    Standing Standing);

/// <summary>The derivative of the log-likelihood by one parameter.</summary>
/// <param name="Name">The parameter.</param>
/// <param name="Value">Its given value.</param>
/// <param name="Slope">The derivative.</param>
public sealed record ParameterSlope(string Name, double Value, double Slope);
