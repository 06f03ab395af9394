using System.Text.Json.Serialization;

namespace Mgarch;

/// <summary>
/// A model with values for its parameters: fitted, loaded from a file or typed from a paper. It never changes; a method that runs it
/// over data returns a new one.
/// </summary>
/// <remarks>
/// Data are matched to its series by name. Give them before any transform, or with exactly the transforms that it was fitted with.
/// </remarks>
public sealed partial record FittedModel
{
    /// <summary>A model that has seen no data.</summary>
    /// <param name="series">The names of its series.</param>
    /// <param name="mean">The conditional mean.</param>
    /// <param name="covariance">The conditional covariance, or null for point forecasts alone.</param>
    /// <param name="distribution">The distribution of the errors; normal by default.</param>
    /// <param name="startUp">How the recursion starts when the model is run over data.</param>
    /// <exception cref="MgarchException">The parts are for different numbers of series.</exception>
    public FittedModel(
        ValueArray<string> series, MeanForm mean, CovarianceForm? covariance = null, Distribution? distribution = null,
        StartUp startUp = default)
        : this(new ModelWithState(series, mean, covariance, (distribution ?? Distribution.Normal).For(series.Count), startUp))
    {
        Shapes.NoNulls(series, nameof(series));
        MeanForm.Checked(mean, nameof(mean));
        covariance?.CheckShape();
        Shapes.Defined(startUp, nameof(startUp));
        int n = covariance?.Dimension ?? series.Count;
        Require.That(mean.Dimension == series.Count && n == series.Count,
            Invariant($"There are {series.Count} names, a mean for {mean.Dimension} series and a covariance for {n}. Make them agree."));
        Require.That(!mean.ReadsCovariance || covariance is not null, $"The {mean.Description} reads H. Give a covariance.");
        Require.That(
            Contents.Columns.Distinct().Count() == Contents.Columns.Count, "A name appears twice. Give each series and regressor its own.");
    }

    internal FittedModel(ModelWithState contents, ValueArray<string> ofParts = default, ValueArray<string> ofData = default) =>
        (Contents, OfParts, Warnings) = (contents, ofParts, [.. ofParts, .. ofData]);

    /// <summary>The names of the series.</summary>
    public ValueArray<string> Series => Contents.Series;

    /// <summary>
    /// The columns that its regressors come from, the mean's and then the covariance's. A lagged regressor comes from its source, and
    /// a dummy of a period or a harmonic from the dates alone.
    /// </summary>
    public ValueArray<string> Regressors => Contents.Sources;

    /// <summary>The conditional mean.</summary>
    public MeanForm Mean => Contents.Mean;

    /// <summary>The conditional covariance; null where only a mean equation was given.</summary>
    public CovarianceForm? Covariance => Contents.Covariance;

    /// <summary>The distribution of the errors.</summary>
    public Distribution Distribution => Contents.Distribution;

    /// <summary>How the recursion starts when the model is run over data.</summary>
    public StartUp StartUp => Contents.StartUp;

    /// <summary>The estimator that gave the values, where it is known.</summary>
    public Method? Method => Contents.Method;

    /// <summary>The parameters that its fit held fixed. A refit and an audit hold them too.</summary>
    public ValueArray<FixedParameter> Fixed => Contents.Fixed;

    /// <summary>The latest rows that the model has seen, before any transform; null if it has seen none.</summary>
    public Panel? Recent => Contents.State?.Recent;

    /// <summary>The covariance of the estimates; null unless the model was fitted and has at most 500 of them.</summary>
    public ParameterCovariance? ParameterCovariance => Contents.Estimates;

    /// <summary>
    /// What the <see cref="Continue"/> that gave this model skipped or took on trust, and whether an outside part has changed since
    /// the model was saved. Its forecasts repeat them. They are not saved, and count in the equality of neither models nor forecasts.
    /// </summary>
    public ValueArray<string> Warnings { get; }

    internal ModelWithState Contents { get; }

    /// <summary>The warnings that hold for as long as the estimates do, whatever data follow.</summary>
    private ValueArray<string> OfParts { get; }

    [JsonInclude]
    internal ValueArray<Transform> Transforms => Contents.Transforms;

    [JsonInclude]
    internal History? State => Contents.State;

    /// <summary>The model after running over these data from their start, with its parameters held fixed.</summary>
    /// <exception cref="MgarchException">A series is missing, or the data are shorter than the model's lags.</exception>
    public FittedModel Run(Panel data)
    {
        ArgumentNullException.ThrowIfNull(data);
        return new(Replay.Run(Contents, data).OrThrow(), OfParts);
    }

    /// <summary>
    /// The model after new observations, with no refit. Rows that it has already seen are skipped: by their dates, or
    /// without dates by finding its <see cref="Recent"/> rows among them. It never loses its state, and the result's
    /// <see cref="Warnings"/> say what was assumed. A model that has seen nothing does <see cref="Run"/>.
    /// </summary>
    /// <exception cref="MgarchException">A series is missing, or the data do not follow on from what the model saw.</exception>
    public FittedModel Continue(Panel data)
    {
        ArgumentNullException.ThrowIfNull(data);
        var (model, warnings) = Replay.Continue(Contents, data).OrThrow();
        return new(model, OfParts, warnings);
    }

    /// <summary>
    /// Estimates the same model on these data, starting from its present values. That is quick, and finds the maximum nearest to
    /// them; the full search runs only if the ascent fails. Spatial weights, centres and what is <see cref="Fixed"/> are kept.
    /// </summary>
    /// <param name="data">The series.</param>
    /// <param name="options">The estimator and the kind of standard error. The estimator and the start-up rule
    /// are this model's own unless they are set.</param>
    /// <param name="progress">Told how far the fit has come, possibly from other threads.</param>
    /// <param name="cancellation">Ends the fit with an <see cref="OperationCanceledException"/>.</param>
    /// <exception cref="MgarchException">The model cannot be fitted to these data.</exception>
    public Fit Refit(
        Panel data, FitOptions? options = null, IProgress<FitProgress>? progress = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(data);
        Require.That(Covariance is not null, "The model has no variance equation, so it has no likelihood to maximise. Add one.");
        Panel transformed = Contents.Accept(data).FlatMap(accepted => Transform.ApplyAll(accepted.Model.Transforms, accepted.Raw))
            .OrThrow();
        transformed = transformed with { FromCalendar = [.. Contents.FromCalendar.Union(transformed.FromCalendar)] };
        options = (options ?? new()).OrElse(Method, Contents.Iterated, StartUp) with { Remembered = Fixed };
        return Fit.Of(new(Mean, Covariance!, Distribution), transformed, options, warm: true, progress, cancellation);
    }

    /// <inheritdoc cref="Fit.Oscillates"/>
    public bool? Oscillates => Covariance?.Oscillates();

    /// <summary>What the values imply: stationarity, unconditional moments, positive definiteness and signs of a failed fit.</summary>
    public Audit Audit(CancellationToken cancellation = default) => Auditor.Run(Contents, cancellation);

    /// <summary>The same, and whether the values are the maximum of the likelihood on these data.</summary>
    /// <param name="data">The data that the model is said to have been fitted to.</param>
    /// <param name="method">The estimator of the refits; by default the model's own, or the usual one for its kind.</param>
    /// <param name="progress">Told how far the refits have come, possibly from other threads.</param>
    /// <param name="cancellation">Ends the audit with an <see cref="OperationCanceledException"/>.</param>
    /// <exception cref="MgarchException">The model has no variance equation, or cannot be fitted to these data.</exception>
    public Audit Audit(
        Panel data, Method? method = null, IProgress<FitProgress>? progress = null,
        CancellationToken cancellation = default) => AuditAgainst(BekkMaximum.Highest, data, method, progress, cancellation);

    /// <summary>The same, where a full BEKK's values may be set against the highest maximum that does not oscillate.</summary>
    /// <param name="maximum">The maximum that the refits look for.</param>
    /// <param name="data">The data that the model is said to have been fitted to.</param>
    /// <param name="method">The estimator of the refits; by default the model's own, or the usual one for its kind.</param>
    /// <param name="progress">Told how far the refits have come, possibly from other threads.</param>
    /// <param name="cancellation">Ends the audit with an <see cref="OperationCanceledException"/>.</param>
    /// <exception cref="MgarchException">The model has no variance equation, or cannot be fitted to these data.</exception>
    public Audit AuditAgainst(
        BekkMaximum maximum, Panel data, Method? method = null, IProgress<FitProgress>? progress = null,
        CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(data);
        var runner = new Runner(Environment.ProcessorCount, progress, cancellation);
        return DataAuditor.Run(Contents, data, method, runner, maximum).OrThrow() with
        {
            DataNotes = data.Notes,
            DataWarnings = data.Warnings,
        };
    }

    /// <summary>
    /// Writes a model file. It appears whole or not at all, and <see cref="Model.Load(string, Variance[])"/> gives back an equal model.
    /// </summary>
    /// <exception cref="MgarchException">The file cannot be written.</exception>
    public void Save(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        Files.AtomicFile.Prepare(path).Write(writer => writer.Write(ToJson()));
    }

    /// <summary>Writes a model file to a stream as UTF-8, for <see cref="Model.Read"/>. The stream is left open.</summary>
    public void Write(Stream stream)
    {
        ArgumentNullException.ThrowIfNull(stream);
        stream.Write(System.Text.Encoding.UTF8.GetBytes(ToJson()));
    }

    /// <summary>The text of a model file.</summary>
    public string ToJson() => ModelWriter.ToText(Contents);

    /// <summary>Whether the models have the same values and the same past.</summary>
    public bool Equals(FittedModel? other) => Contents == other?.Contents;

    /// <inheritdoc/>
    public override int GetHashCode() => Contents.GetHashCode();

    /// <summary>The model and its series, in words.</summary>
    public override string ToString() => $"{Contents.Description} for {string.Join(", ", Series)}";
}
