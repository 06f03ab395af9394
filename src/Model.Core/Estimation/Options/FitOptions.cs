using System.Text.Json.Serialization;
using Mgarch.Core;

namespace Mgarch;

/// <summary>How a model is fitted. The defaults suit most work.</summary>
/// <remarks>
/// In a refit, <see cref="Method"/>, <see cref="Iterate"/> and <see cref="StartUp"/> are the model's own unless they
/// are set.
/// </remarks>
public sealed record FitOptions
{
    // Null is an option that was not set, which differs from one that was set to its default.
    private readonly bool? iterate;
    private readonly StartUp? startUp;

    /// <summary>
    /// The estimator. By default: least squares, which is two-step, for a constant covariance with normal errors;
    /// otherwise composite for DCC above 50 series, GLS for STAR and GSTAR, two-step for VAR and for DCC, and joint for
    /// the rest.
    /// </summary>
    public Method? Method { get; init; }

    /// <summary>
    /// Repeats the last three steps of <see cref="Mgarch.Method.Gls"/> until the coefficients settle.
    /// </summary>
    public bool Iterate { get => iterate ?? false; init => iterate = value; }

    /// <summary>How the recursion starts.</summary>
    public StartUp StartUp { get => startUp ?? StartUp.Presample; init => startUp = value; }

    /// <summary>The kind of standard error.</summary>
    public StandardErrors StandardErrors { get; init; }

    /// <summary>
    /// Leaves out the standard errors, for a fit that serves only to forecast. The estimates are the same, and the
    /// fit cannot tell which of them are weakly identified.
    /// </summary>
    public bool SkipStandardErrors { get; init; }

    /// <summary>Keeps the margins of a two-step or composite fit, for other fits of the same series to reuse.</summary>
    [JsonIgnore]
    public MarginCache? Margins { get; init; }

    /// <summary>
    /// Asks only that the covariance be positive definite on the sample, in place of the conditions that guarantee
    /// positive definiteness and stationarity. The fit's warnings then say which guarantees it lacks.
    /// </summary>
    public bool Unconstrained { get; init; }

    /// <summary>
    /// The number of starting points of each search. By default it suits the form: a few for GARCH, and for a full
    /// BEKK hundreds or thousands, until its maximum is confirmed. Very few may leave out the fits of the nested
    /// forms.
    /// </summary>
    public int? Starts { get; init; }

    /// <summary>
    /// Which maximum a full BEKK reports. The highest often has a B that oscillates, and then forecasts no better than the highest
    /// regular one.
    /// </summary>
    public BekkMaximum Maximum { get; init; }

    /// <summary>
    /// The most threads to use; by default, one for each processor. The result does not depend on it.
    /// </summary>
    public int? Threads { get; init; }

    /// <summary>
    /// The parameters to hold at given values. A refit also holds those that its model was fitted with.
    /// </summary>
    public ValueArray<FixedParameter> Fixed { get; init => field = Shapes.NoNulls(value, nameof(Fixed)); }

    /// <summary>
    /// Linear hypotheses, such as <c>"alpha1[DAX] = alpha1[SMI], beta1[DAX] = beta1[SMI]"</c>, each for one Wald test.
    /// A mistake in one is reported before the search begins.
    /// </summary>
    public ValueArray<string> Hypotheses { get; init => field = Shapes.NoNulls(value, nameof(Hypotheses)); }

    /// <summary>
    /// The parameters that a saved model was fitted with. <see cref="Fixed"/> may give them other values.
    /// </summary>
    internal ValueArray<FixedParameter> Remembered { get; init; }

    /// <summary>Whether a warm start is added to the whole search, which it would otherwise replace.</summary>
    internal bool SearchesBesideWarmStart { get; init; }

    /// <summary>For one of many refits: whether an exploration ends after its first round.</summary>
    internal bool SearchesBriefly { get; init; }

    /// <summary>For standard errors at given values: whether a warm start is taken as the estimate.</summary>
    internal bool StaysAtStart { get; init; }

    /// <summary>For each series, what its margin is kept under in <see cref="Margins"/>; none if it is not.</summary>
    internal ValueArray<MarginKey> MarginKeys { get; init; }

    /// <summary>
    /// These options, with a model's own estimator and start-up rule in place of those that were not set.
    /// </summary>
    internal FitOptions OrElse(Method? ownMethod, bool ownIterate, StartUp ownStartUp) => this with
    {
        Method = Method ?? ownMethod,
        Iterate = iterate ?? (ownIterate && (Method ?? ownMethod) == Mgarch.Method.Gls),
        StartUp = startUp ?? ownStartUp,
    };
}
