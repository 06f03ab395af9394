using System.Diagnostics.CodeAnalysis;

namespace Mgarch;

/// <summary>A model to fit: a mean, a covariance form and a distribution. Any three combine.</summary>
/// <example><code>Fit fit = new Model(Mean.Constant(), Variance.Dcc()).Fit(prices.LogReturns());</code></example>
/// <param name="mean">The conditional mean.</param>
/// <param name="variance">The conditional covariance.</param>
/// <param name="distribution">The distribution of the errors; normal by default.</param>
public sealed class Model(Mean mean, Variance variance, Distribution? distribution = null)
{
    private readonly Mean mean = Shapes.NotNull(mean, nameof(mean));
    private readonly Variance variance = Shapes.NotNull(variance, nameof(variance));

    private Customs OwnParts => new([variance], mean.Recipe.Source, distribution);

    /// <summary>Opens a model file, saved by a fit or typed from a paper.</summary>
    /// <param name="path">The file.</param>
    /// <param name="custom">Any forms of your own that it may hold.</param>
    /// <exception cref="MgarchException">The file cannot be read, or has a mistake; the message gives its place.</exception>
    public static FittedModel Load(string path, params Variance[] custom)
    {
        ArgumentNullException.ThrowIfNull(path);
        ArgumentNullException.ThrowIfNull(custom);
        Shapes.NoNulls<Variance>(custom, nameof(custom));
        return ModelReader.FromFile(path, new(custom));
    }

    /// <summary>Opens a model file that holds a mean, a form or a distribution of your own.</summary>
    /// <param name="path">The file.</param>
    /// <param name="custom">A model with those parts, such as the one that was fitted.</param>
    /// <exception cref="MgarchException">The file cannot be read, or has a mistake; the message gives its place.</exception>
    public static FittedModel Load(string path, Model custom)
    {
        ArgumentNullException.ThrowIfNull(path);
        ArgumentNullException.ThrowIfNull(custom);
        return ModelReader.FromFile(path, custom.OwnParts);
    }

    /// <summary>Reads a model file from a stream of UTF-8, or of UTF-16 with its mark, to its end. The stream is left open.</summary>
    /// <param name="stream">The file's bytes.</param>
    /// <param name="custom">A model with any parts of your own that it holds.</param>
    /// <exception cref="MgarchException">The text has a mistake; the message gives its place.</exception>
    public static FittedModel Read(Stream stream, Model? custom = null)
    {
        ArgumentNullException.ThrowIfNull(stream);
        return ModelReader.FromStream(stream, "the model", custom?.OwnParts ?? new([]));
    }

    /// <summary>Reads the text of a model file that holds a mean, a form or a distribution of your own.</summary>
    /// <param name="json">The text.</param>
    /// <param name="custom">A model with those parts, such as the one that was fitted.</param>
    /// <exception cref="MgarchException">The text has a mistake; the message gives its place.</exception>
    public static FittedModel Parse(string json, Model custom)
    {
        ArgumentNullException.ThrowIfNull(json);
        ArgumentNullException.ThrowIfNull(custom);
        return ModelReader.FromText(json, "the model", custom.OwnParts);
    }

    /// <summary>Reads the text of a model file.</summary>
    /// <param name="json">The text.</param>
    /// <param name="custom">Any forms of your own that it may hold.</param>
    /// <exception cref="MgarchException">The text has a mistake; the message gives its place.</exception>
    public static FittedModel Parse(string json, params Variance[] custom)
    {
        ArgumentNullException.ThrowIfNull(json);
        ArgumentNullException.ThrowIfNull(custom);
        Shapes.NoNulls<Variance>(custom, nameof(custom));
        return ModelReader.FromText(json, "the model", new(custom));
    }

    /// <summary>Estimates the model. A search that ends badly still returns its best point: see <see cref="Fit.Status"/>.</summary>
    /// <param name="data">The series.</param>
    /// <param name="options">The estimator, the start-up rule and the kind of standard error.</param>
    /// <param name="progress">Told how far the fit has come, possibly from other threads.</param>
    /// <param name="cancellation">Ends the fit with an <see cref="OperationCanceledException"/>.</param>
    /// <exception cref="MgarchException">The model cannot be fitted to these data.</exception>
    public Fit Fit(
        Panel data, FitOptions? options = null, IProgress<FitProgress>? progress = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(data);
        var (template, ordered) = Template(data);
        return Mgarch.Fit.Of(template, ordered, options ?? new(), warm: false, progress, cancellation);
    }

    /// <summary>Estimates the model on one series, which is named y.</summary>
    /// <inheritdoc cref="Fit(Panel, FitOptions?, IProgress{FitProgress}?, CancellationToken)"/>
    public Fit Fit(
        double[] data, FitOptions? options = null, IProgress<FitProgress>? progress = null,
        CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(data);
        return Fit(Panel.FromSeries(data), options, progress, cancellation);
    }

    /// <summary>Estimates the model on an array with one row for each date. Its series are named y1, y2, …</summary>
    /// <inheritdoc cref="Fit(Panel, FitOptions?, IProgress{FitProgress}?, CancellationToken)"/>
    public Fit Fit(
        double[,] data, FitOptions? options = null, IProgress<FitProgress>? progress = null,
        CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(data);
        return Fit(Panel.FromArray(data), options, progress, cancellation);
    }

    /// <summary>Estimates the model, or says why it cannot be fitted to these data.</summary>
    public bool TryFit(
        Panel data,
        [NotNullWhen(true)] out Fit? fit,
        [NotNullWhen(false)] out Error? error,
        FitOptions? options = null,
        IProgress<FitProgress>? progress = null,
        CancellationToken cancellation = default)
    {
        try
        {
            (fit, error) = (Fit(data, options, progress, cancellation), null);
            return true;
        }
        catch (MgarchException failure)
        {
            (fit, error) = (null, failure.Error);
            return false;
        }
    }

    /// <summary>
    /// Refits the model on a moving window, forecasts from each later row, and scores the forecasts. The data's transforms, an estimated
    /// Box-Cox λ, centres and data-based weights are all found again in each window. A window that fails does not stop the run.
    /// </summary>
    /// <param name="data">The series.</param>
    /// <param name="options">The window, the horizon, the portfolio and the estimator.</param>
    /// <param name="progress">Told how many windows are done, possibly from other threads.</param>
    /// <param name="cancellation">Ends the backtest with an <see cref="OperationCanceledException"/>.</param>
    /// <exception cref="MgarchException">The options do not suit the data, or no window gives a forecast.</exception>
    public Backtest Backtest(
        Panel data, BacktestOptions? options = null, IProgress<FitProgress>? progress = null,
        CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(data);
        return Backtester.Run(this, data, options ?? new(), progress, cancellation);
    }

    /// <summary>
    /// Fits the model and says who affects whom: Granger causality in the mean, spillover in the variance, connectedness and a
    /// volatility impulse response. The usual model is <c>new Model(Mean.Var(1), Variance.Bekk())</c>.
    /// </summary>
    /// <param name="data">The series.</param>
    /// <param name="options">The tests, the bootstrap, the window, the shock and the estimator.</param>
    /// <param name="progress">Told how far the work has come, possibly from other threads.</param>
    /// <param name="cancellation">Ends the work with an <see cref="OperationCanceledException"/>.</param>
    /// <exception cref="MgarchException">The options do not suit the data, or the model cannot be fitted to them.</exception>
    public Spillover Spillover(
        Panel data, SpilloverOptions? options = null, IProgress<FitProgress>? progress = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(data);
        options ??= new();
        var runner = new Runner(options.Fit.Threads ?? Environment.ProcessorCount, progress, cancellation);
        return new SpilloverStudy(mean, Template(data), options, runner).Run();
    }

    /// <summary>
    /// Fits the model and gives each pair's hedge ratio and weight of least variance, with their effectiveness beside that of a constant
    /// hedge, in the sample and on a holdout. The usual model is <c>new Model(Mean.Constant(), Variance.Dcc())</c>.
    /// </summary>
    /// <param name="data">The returns.</param>
    /// <param name="options">The holdout and the estimator.</param>
    /// <param name="progress">Told how far the work has come, possibly from other threads.</param>
    /// <param name="cancellation">Ends the work with an <see cref="OperationCanceledException"/>.</param>
    /// <exception cref="MgarchException">The options do not suit the data, or the model cannot be fitted to them.</exception>
    public Hedge Hedge(
        Panel data, HedgeOptions? options = null, IProgress<FitProgress>? progress = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(data);
        return new Hedger(this, options ?? new(), progress, cancellation).Run(data);
    }

    /// <summary>The text of a commented model file with a named blank for each value, to fill in from a paper and audit.</summary>
    /// <param name="columns">The names of the series, and of any regressors.</param>
    /// <exception cref="MgarchException">The names do not suit the model.</exception>
    public string BlankFile(params string[] columns)
    {
        ArgumentNullException.ThrowIfNull(columns);
        Require.That(mean.Recipe.Weights?.ReadsValues != true,
            "Cross-correlation weights come from data. Ask for uniform ones, and type the paper's weights in their place.");
        return ModelTemplate.Of(this, Shapes.NoNulls<string>(columns, nameof(columns)));
    }

    /// <summary>The template for these data, and the data with the series first and the regressors last.</summary>
    internal (ModelForm Template, Panel Data) Template(Panel data)
    {
        var others = variance.IsOpen
            ? Columns.Regressors(mean.SeriesIn(data).Length, n => variance.Template(n).Regressors)
            : [];
        var (form, ordered) = mean.Template(data, others);
        if (ordered.Kept.Concat(Delay.In(ordered.Transforms).Map(lag => lag.Name)).Concat(ordered.FromCalendar.Map(made => made.Name))
            .Intersect(ordered.Names[..form.Dimension]).FirstOrDefault() is { } stray)
            throw new MgarchException(
                new Error.InvalidData($"{stray} is meant to be a regressor, and is not one. Make it one, or leave it out."));
        if (ordered.Transforms.SelectMany(t => t.Except).Intersect(ordered.Names[..form.Dimension]).FirstOrDefault() is { } dummy)
            throw new MgarchException(
                new Error.InvalidData($"{dummy} holds only 0 and 1, and was not transformed. Make it a regressor, or leave it out."));
        CovarianceForm covariance = variance.Template(form.Dimension);
        var read = form.Regressors.Union(covariance.Regressors, StringComparer.OrdinalIgnoreCase);
        Require.That(read.SequenceEqual(ordered.Names[form.Dimension..], StringComparer.OrdinalIgnoreCase),
            "The regressors that a formula reads must not depend on the number of series. Give them fixed names.");
        return (new(form, covariance, distribution ?? Distribution.Normal), WithWholeDummies(ordered, form));
    }

    /// <summary>Differencing a mean's equation differences its dummies. The variance's own dummies stay as they are.</summary>
    private static Panel WithWholeDummies(Panel data, MeanForm mean)
    {
        var ofVariance = data.Names[(mean.Dimension + mean.Regressors.Count)..];
        if (ofVariance.Count == 0 || !data.Transforms.Any(transform => transform is Difference))
            return data;
        Panel raw = data.Untransformed();
        return data.Again(raw, ofVariance.Intersect(raw.Spared()).Aggregate(data.Transforms, (transforms, name) =>
            MadeColumns.Sparing(transforms, name, transform => transform is Difference)));
    }
}
