namespace Mgarch;

/// <summary>
/// The regression y_t = c + β_t x_t + e_t fitted by maximum likelihood, where the coefficient is hidden and drifts as
/// β_t = δ + φ (β_{t−1} − δ) + √q η_t, and the noise e_t is GARCH(1,1). Every figure is in the data's units.
/// </summary>
/// <example><code>TrackedPoint today = Tracking.Fit(returns, "DAX", "FTSE").Path[^1];</code></example>
public sealed class Tracking
{
    private readonly TrackingEstimate estimate;

    private Tracking(TrackingEstimate estimate, Panel data, TrackingOptions options) =>
        (this.estimate, Data, Options) = (estimate, data, options);

    /// <summary>The data that were fitted: the series, then the regressor.</summary>
    public Panel Data { get; }

    /// <summary>The options used.</summary>
    public TrackingOptions Options { get; }

    /// <inheritdoc cref="Mgarch.Fit.Observations"/>
    public int Observations => Data.Rows;

    /// <inheritdoc cref="Mgarch.Fit.Status"/>
    public FitStatus Status => estimate.Status;

    /// <inheritdoc cref="Mgarch.Fit.Converged"/>
    public bool Converged => Status == FitStatus.Converged;

    /// <inheritdoc cref="Mgarch.Fit.LogLikelihood"/>
    public double LogLikelihood => estimate.LogLikelihood;

    /// <summary>c, delta, phi, q, omega, alpha1 and beta1 with their standard errors. A fixed coefficient has no phi or q.</summary>
    public ValueArray<ParameterEstimate> Parameters => estimate.Parameters;

    /// <summary>The coefficient and its band for each row of <see cref="Data"/>.</summary>
    public ValueArray<TrackedPoint> Path => estimate.Path;

    /// <summary>The noise's α + β.</summary>
    public double Persistence => Parameters[^2].Estimate + Parameters[^1].Estimate;

    /// <inheritdoc cref="Mgarch.Fit.Aic"/>
    public double Aic => Criterion.Aic.ValueAt(LogLikelihood, Parameters.Count);

    /// <inheritdoc cref="Mgarch.Fit.Sbc"/>
    public double Sbc => Criterion.Sbc(Observations).ValueAt(LogLikelihood, Parameters.Count);

    /// <inheritdoc cref="Mgarch.Fit.Hqc"/>
    public double Hqc => Criterion.Hqc(Observations).ValueAt(LogLikelihood, Parameters.Count);

    /// <summary>What a reader of the estimates should know: boundaries, and parameters that are not identified.</summary>
    public ValueArray<string> Warnings => estimate.Warnings;

    /// <summary>The parameter with this name, such as <c>phi[DAX,FTSE]</c>.</summary>
    /// <exception cref="KeyNotFoundException">There is none; the message lists the nearest names.</exception>
    public ParameterEstimate this[string name] => NamedEstimates.ByKey(Parameters, name);

    /// <summary>The parameter with this name, such as <c>phi[DAX,FTSE]</c>.</summary>
    /// <exception cref="MgarchException">There is none; the message lists the nearest names.</exception>
    public ParameterEstimate Parameter(string name) => NamedEstimates.Find(Parameters, name);

    /// <summary>Estimates the model. A search that ends badly still returns its best point: see <see cref="Status"/>.</summary>
    /// <param name="data">A panel that holds both series.</param>
    /// <param name="series">The name of y.</param>
    /// <param name="regressor">The name of x.</param>
    /// <param name="options">The level of the band, the kind of standard error, and whether the coefficient is fixed.</param>
    /// <param name="progress">Told how far the fit has come, possibly from other threads.</param>
    /// <param name="cancellation">Ends the fit with an <see cref="OperationCanceledException"/>.</param>
    /// <exception cref="MgarchException">The model cannot be fitted to these data.</exception>
    public static Tracking Fit(
        Panel data,
        string series,
        string regressor,
        TrackingOptions? options = null,
        IProgress<FitProgress>? progress = null,
        CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(data);
        ArgumentNullException.ThrowIfNull(series);
        ArgumentNullException.ThrowIfNull(regressor);
        options ??= new();
        Panel pair = data.Select(series, regressor);
        pair = pair.WithSeries(pair.Names[..1]);
        var runner = new Runner(options.Threads ?? Environment.ProcessorCount, progress, cancellation);
        return new(Tracker.Fit(pair, options, runner).OrThrow(), pair, options);
    }

    /// <summary>Estimates the model on two arrays, which are named y and x.</summary>
    /// <exception cref="MgarchException">The model cannot be fitted to these data.</exception>
    public static Tracking Fit(
        double[] y,
        double[] x,
        TrackingOptions? options = null,
        IProgress<FitProgress>? progress = null,
        CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(y);
        ArgumentNullException.ThrowIfNull(x);
        return Fit(new Panel(["y", "x"], [y, x]), "y", "x", options, progress, cancellation);
    }

    /// <inheritdoc cref="Mgarch.Fit.Summary"/>
    public string Summary() => this.ToDocument().ToString();

    /// <inheritdoc cref="Study.ToHtml"/>
    public string ToHtml(CancellationToken cancellation = default) => this.ToDocument().ToHtml(cancellation);

    /// <inheritdoc cref="Summary"/>
    public override string ToString() => Summary();
}
