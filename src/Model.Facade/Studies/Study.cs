namespace Mgarch;

/// <summary>A whole study of some series, from unit roots to forecasts, with the reason for each decision.</summary>
public sealed class Study
{
    internal Study()
    {
    }

    /// <summary>The data before any transform, the held-out rows included.</summary>
    public required Panel Data { get; init => field = Shapes.NotNull(value, nameof(Data)); }

    /// <summary>The series on the scale of the forecasts: as returns where those were asked for, and otherwise as they came.</summary>
    public required Panel Outcomes { get; init => field = Shapes.NotNull(value, nameof(Outcomes)); }

    /// <summary>The series as they were modelled, after the transforms.</summary>
    public required DataDescription Description { get; init => field = Shapes.NotNull(value, nameof(Description)); }

    /// <summary>What was decided at each step, and why.</summary>
    public required ValueArray<Decision> Decisions { get; init; }

    /// <summary>The criteria of each order of the mean, from 0. It is empty where a given mean's orders cannot be compared.</summary>
    public required ValueArray<LagCriteria> LagSelection { get; init; }

    /// <summary>The spatial weights that were compared, the best first. It is empty without locations.</summary>
    public ValueArray<WeightScore> Weights { get; init; }

    /// <summary>The covariance forms that were tried, some with other errors too, the best first.</summary>
    public required ValueArray<Candidate> Candidates { get; init; }

    /// <summary>The chosen model's fit.</summary>
    public required Fit Fit { get; init => field = Shapes.NotNull(value, nameof(Fit)); }

    /// <summary>The tests of its standardised residuals.</summary>
    public required FitDiagnostics Diagnostics { get; init => field = Shapes.NotNull(value, nameof(Diagnostics)); }

    /// <summary>The forecasts from the end of the data, the held-out rows included; null if future regressors are missing.</summary>
    public required Forecast? Forecast { get; init; }

    /// <summary>The forecasts of the held-out rows, and their scores; null without a holdout.</summary>
    public required Holdout? Holdout { get; init; }

    /// <summary>What a reader should know about the data, the fit and the forecasts.</summary>
    public required ValueArray<string> Warnings { get; init; }

    /// <summary>Describes, transforms, chooses a mean and a covariance form, checks the residuals and forecasts.</summary>
    /// <param name="data">The series.</param>
    /// <param name="options">What is not left to the study.</param>
    /// <param name="progress">Told how far the study has come, possibly from other threads.</param>
    /// <param name="cancellation">Ends the study with an <see cref="OperationCanceledException"/>.</param>
    /// <exception cref="MgarchException">No model can be fitted to these data.</exception>
    public static Study Of(
        Panel data, StudyOptions? options = null, IProgress<FitProgress>? progress = null,
        CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(data);
        return new Analyst(options ?? new(), progress, cancellation).Study(data);
    }

    /// <summary>The decisions, the tables and the warnings, as plain text.</summary>
    public string Summary() => this.ToDocument().ToString();

    /// <summary>The report that the tool writes: one HTML page that needs nothing outside itself.</summary>
    /// <param name="cancellation">Ends the work with an <see cref="OperationCanceledException"/>.</param>
    public string ToHtml(CancellationToken cancellation = default) => this.ToDocument().ToHtml(cancellation);

    /// <inheritdoc cref="Summary"/>
    public override string ToString() => Summary();
}

/// <summary>One step of a study.</summary>
/// <param name="Step">Its name, such as "Unit roots".</param>
/// <param name="Text">What was decided and why, in plain words.</param>
public sealed record Decision(string Step, string Text);

/// <summary>A covariance form that a study tried.</summary>
/// <param name="Description">The form.</param>
/// <param name="Fit">Its fit, if it could be fitted.</param>
/// <param name="Error">Why it could not.</param>
public sealed record Candidate(string Description, Fit? Fit, Error? Error);

/// <summary>How well a space-time mean fits with one kind of spatial weights, under a constant covariance.</summary>
public sealed record WeightScore
{
    /// <summary>The kind, such as "inverse-distance".</summary>
    public required string Name { get; init; }

    /// <summary>The log-likelihood.</summary>
    public required double LogLikelihood { get; init; }

    /// <summary>The mean's parameters. Weights that are taken from the data count.</summary>
    public required int Parameters { get; init; }

    /// <inheritdoc cref="LagCriteria.Aicc"/>
    public required double Aicc { get; init; }

    /// <summary>The root mean square of the residuals of all the series.</summary>
    public required double Rmse { get; init; }
}
