namespace Mgarch;

/// <summary>A whole study of some series, from unit roots to forecasts, with the reason for each decision.</summary>
public sealed class Study
{
    internal Study()
    {
    }

    /// <summary>The data before any transform, the held-out rows included.</summary>
    public required Panel Data { get; init; }

    /// <summary>The series on the scale of the forecasts: as returns where those were asked for, and otherwise as they came.</summary>
    public required Panel Outcomes { get; init; }

    /// <summary>The series as they were modelled, after the transforms.</summary>
    public required DataDescription Description { get; init; }

    /// <summary>What was decided at each step, and why.</summary>
    public required ValueArray<Decision> Decisions { get; init; }

    /// <summary>The criteria of each order of the mean, from 0. It is empty where a given mean's orders cannot be compared.</summary>
    public required ValueArray<LagCriteria> LagSelection { get; init; }

    /// <summary>The covariance forms that were tried, the best first.</summary>
    public required ValueArray<Candidate> Candidates { get; init; }

    /// <summary>The chosen model's fit.</summary>
    public required Fit Fit { get; init; }

    /// <summary>The tests of its standardised residuals.</summary>
    public required FitDiagnostics Diagnostics { get; init; }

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

    /// <summary>The decisions and the tables, as plain text.</summary>
    public string Summary() => StudySummary.Of(this);

    /// <summary>The report that the tool writes: one HTML page that needs nothing outside itself.</summary>
    /// <param name="cancellation">Ends the work with an <see cref="OperationCanceledException"/>.</param>
    public string ToHtml(CancellationToken cancellation = default) => Report.HtmlReport.Of(() => Report.Subject.Of(this), cancellation);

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

/// <summary>Forecasts of rows that the fit has not seen.</summary>
/// <param name="Outcomes">Those rows, on the scale of the forecasts.</param>
/// <param name="Forecast">The forecasts of them all from the end of the fitted rows.</param>
/// <param name="Scores">The scores of those forecasts, for each series.</param>
/// <param name="OneStepScores">The scores of forecasting each row from the one before, with the same parameters.</param>
public sealed record Holdout(Panel Outcomes, Forecast Forecast, ValueArray<ForecastScore> Scores, ValueArray<ForecastScore> OneStepScores);

/// <summary>How one series' forecasts fared.</summary>
/// <param name="Name">The series.</param>
/// <param name="Rmse">The root mean squared error.</param>
/// <param name="Mae">The mean absolute error.</param>
/// <param name="Coverage">The share of the outcomes that lay inside their intervals.</param>
public sealed record ForecastScore(string Name, double Rmse, double Mae, double Coverage)
{
    internal static ValueArray<ForecastScore> Of(Panel outcomes, ValueArray<ForecastStep> steps) => outcomes.Names.Map((name, i) =>
    {
        var y = outcomes.Columns[i];
        var errors = steps.Map((step, t) => y[t] - step.Mean[i]);
        double covered = steps.Where((step, t) => !(y[t] < step.Lower[i] || y[t] > step.Upper[i])).Count();
        return new ForecastScore(name, Simd.RootMeanSquare(errors.Span), errors.Average(Math.Abs), covered / steps.Count);
    });
}
