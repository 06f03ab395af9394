namespace Mgarch;

/// <summary>A model fitted to data. Every figure is in the data's units.</summary>
public sealed partial class Fit
{
    private readonly Lazy<FittedModel> model;

    internal Fit(Estimate estimate, Panel data, FitOptions options)
    {
        (Estimate, Data) = (estimate, data);
        Options = options with { Method = estimate.Method, StandardErrors = estimate.Errors, Fixed = estimate.Fixed, Remembered = [] };
        persistences = new(() => PersistenceEstimate.ForEachPart(estimate));
        tests = new(() => Options.Hypotheses.Map(Test));
        impliedVech = new(() => Core.ImpliedVech.Estimates(estimate));
        model = new(() =>
        {
            var values = new ModelWithState(
                Series, Form.Mean, Form.Covariance, Form.Distribution, Options.StartUp, data.Transforms,
                Estimates: estimate.Covariance.Value, Method: estimate.Method, Iterated: Options.Iterate);
            values = values with
            {
                // A file lists the dummies and then the harmonics.
                FromCalendar = [.. data.FromCalendar.IntersectBy(values.Regressors, made => made.Name).OrderBy(made => made is Harmonic)],
                FixedNames = estimate.Fixed.Map(each => each.Name),
            };
            values = TargetingTables() is [_, ..] tables ? values.TargetOn(tables) : values;
            return new(Replay.Run(values, data).OrThrow());
        });
    }

    /// <summary>The fitted model with its transforms and its last state, to save, continue, forecast or simulate.</summary>
    public FittedModel Model => model.Value;

    /// <summary>The data that were fitted: the series, then any regressors.</summary>
    public Panel Data { get; }

    /// <summary>The series on the scale of the forecasts: before differencing and Box-Cox, while returns stay returns.</summary>
    public Panel Outcomes => Transform.ApplyAll(Levels.Kept(Data.Transforms), Data.Untransformed()).OrThrow().Select([.. Series]);

    /// <summary>The fitted mean, covariance form and distribution.</summary>
    public ModelForm Form => Estimate.Model;

    /// <summary>The options used, with the estimator filled in and each fixed parameter by its full name.</summary>
    public FitOptions Options { get; }

    /// <summary>The names of the series.</summary>
    public ValueArray<string> Series => Residuals.Names;

    /// <summary>The number of dates in the likelihood.</summary>
    public int Observations => Residuals.Rows;

    /// <summary>How the search ended.</summary>
    public FitStatus Status => Estimate.Status;

    /// <summary>Whether the estimates were checked to be a maximum.</summary>
    public bool Converged => Status == FitStatus.Converged;

    /// <summary>The log-likelihood of the reported parameters, constant included. See <see cref="IsComposite"/>.</summary>
    public double LogLikelihood => Estimate.LogLikelihood;

    /// <summary>
    /// Whether the log-likelihood is composite: N/2 times the mean over pairs of series. It cannot be compared with a full one, and
    /// the information criteria are null.
    /// </summary>
    public bool IsComposite => Options.Method == Method.Composite;

    /// <summary>For each search, how many starting points reached the maximum, and the other local maxima that came close.</summary>
    public ValueArray<SearchReport> Searches => Estimate.Searches;

    /// <summary>
    /// Whether two eigenvalues of a full BEKK's B, each of modulus above 0.3, differ in angle by more than 45°, so that the impulse
    /// responses zigzag. It is null for a form without a full B. See <see cref="FitOptions.Maximum"/>.
    /// </summary>
    public bool? Oscillates => Form.Covariance.Oscillates();

    /// <summary>
    /// Where the fit oscillates, how far below it in log-likelihood the best regular maximum of a short search lies. It is null
    /// where none was found, or none was looked for, as in a warm refit.
    /// </summary>
    public double? RegularShortfall => Searches is [.., { RegularShortfall: < double.PositiveInfinity and var gap }] ? gap : null;

    /// <summary>The estimates and their standard errors.</summary>
    public ValueArray<ParameterEstimate> Parameters => Estimate.Parameters;

    /// <summary>
    /// What is set from the sample's moments and not estimated by likelihood, such as DCC's Q̄. It has no standard errors.
    /// </summary>
    public ValueArray<ParameterEstimate> Targeted
    {
        get
        {
            int variances = TargetedVariances;
            return Form.Covariance.Targeted.Map((p, k) =>
                new ParameterEstimate(p.Symbol.Name(Series), k < variances ? ModelPart.Variance : ModelPart.Correlation, p.Value, null));
        }
    }

    /// <summary>
    /// The number of parameters that the information criteria count; targeted correlations are among them, and what is fixed is not.
    /// </summary>
    public int ParameterCount => Form.ParameterCount - Estimate.LostParameters;

    /// <summary>Akaike's criterion, −2ℓ + 2k.</summary>
    public double? Aic => By(Criterion.Aic);

    /// <summary>Schwarz's Bayesian criterion, −2ℓ + k log T.</summary>
    public double? Sbc => By(Criterion.Sbc(Observations));

    /// <summary>Hannan and Quinn's criterion, −2ℓ + 2k log log T.</summary>
    public double? Hqc => By(Criterion.Hqc(Observations));

    /// <summary>The form's <see cref="CovarianceForm.Persistence"/>, under the model's own errors.</summary>
    public double Persistence => Fading.Persistence;

    /// <summary>What a reader of the estimates should know: boundaries, missing standard errors, missing guarantees.</summary>
    public ValueArray<string> Warnings => Estimate.Warnings;

    /// <summary>ε_t = y_t − μ_t, dated as the data are.</summary>
    public Panel Residuals => Estimate.Residuals;

    internal Estimate Estimate { get; }

    /// <summary>How many of the <see cref="Targeted"/> moments, from the first, belong to the variances.</summary>
    internal int TargetedVariances => Form.Covariance switch
    {
        { Stages.HasMargins: true } form => form.TargetedCount - form.Stages.Last.TargetedCount,
        { CorrelationParameters: > 0 } => 0,
        var form => form.TargetedCount,
    };

    internal Fading Fading => Fading.Of(Form.Covariance, Form.Distribution);

    internal Conditioning Conditioning => Form.ConditioningOn(Data, Options.StartUp);

    /// <summary>The parameter with this name, such as <c>alpha1[DAX]</c>.</summary>
    /// <exception cref="KeyNotFoundException">There is none; the message lists the nearest names.</exception>
    public ParameterEstimate this[string name] => NamedEstimates.ByKey(Parameters.Concat(Targeted), name);

    /// <summary>The parameter with this name, such as <c>alpha1[DAX]</c>.</summary>
    /// <exception cref="MgarchException">There is none; the message lists the nearest names.</exception>
    public ParameterEstimate Parameter(string name) => NamedEstimates.Find(Parameters.Concat(Targeted), name);

    /// <summary>H_t for each row of <see cref="Residuals"/>, computed as it is read, so that only one is held at a time.</summary>
    public IEnumerable<Matrix> Covariances() => Form.Covariance.PathGiven(Residuals.ToMatrix(), Conditioning);

    /// <summary>The conditional correlation matrix for each row of <see cref="Residuals"/>, computed as it is read.</summary>
    public IEnumerable<Matrix> Correlations() => Covariances().Select(Symmetric.ToCorrelation);

    /// <inheritdoc cref="FittedModel.Forecast(int, double, Panel)"/>
    public Forecast Forecast(int horizon = 20, double level = 0.95, Panel? regressors = null) => Model.Forecast(horizon, level, regressors);

    /// <summary>Quantiles, values at risk and expected shortfalls from seeded paths. It resamples this fit's own residuals.</summary>
    /// <inheritdoc cref="FittedModel.ForecastBySimulation(int, double, Portfolio, SimulationOptions, Panel, Panel)"/>
    public SimulatedForecast ForecastBySimulation(
        int horizon = 10, double level = 0.95, Portfolio? portfolio = null, SimulationOptions? options = null, Panel? regressors = null) =>
        Model.ForecastBySimulation(horizon, level, portfolio, options, regressors, options?.Resample == true ? Data : null);

    /// <summary>Tests the standardised residuals.</summary>
    /// <param name="lags">The lags to test; by default 12, or twice the mean's if that is more.</param>
    /// <exception cref="MgarchException">The lags are below 1.</exception>
    public FitDiagnostics Diagnose(int? lags = null) => FitDiagnostics.Run(Estimate, Data, Options.StartUp, lags);

    /// <summary>The report that the tool writes: one HTML page that needs nothing outside itself.</summary>
    /// <param name="lags">The lags to test, as in <see cref="Diagnose"/>.</param>
    /// <param name="cancellation">Ends the work with an <see cref="OperationCanceledException"/>.</param>
    public string ToHtml(int? lags = null, CancellationToken cancellation = default) =>
        this.ToDocument(Diagnose(lags)).ToHtml(cancellation);

    /// <summary>The estimates and the warnings, as plain text.</summary>
    public string Summary() => TextRenderer.Render(FitDocument.Describe(this, diagnostics: null));

    /// <inheritdoc cref="Summary"/>
    public override string ToString() => Summary();

    internal static Fit Of(
        ModelForm template, Panel data, FitOptions options, bool warm, IProgress<FitProgress>? progress, CancellationToken cancellation)
    {
        var runner = new Runner(options.Threads ?? Environment.ProcessorCount, progress, cancellation);
        return new(Estimator.Fit(template, data, options, runner, warm).OrThrow(), data, options);
    }

    /// <summary>See <see cref="ModelWithState.TargetedOn"/>. A margin is targeted on its residuals, and a correlation on z.</summary>
    private ValueArray<Matrix> TargetingTables()
    {
        Stages stages = Form.Covariance.Stages;
        DateRows Shocks() => DateRows.FromColumns(Residuals.ToMatrix());
        return
        [
            .. from part in stages.Parts.Index()
               where part.Item.IsTargetedOnlyByData()
               let isMargin = part.Index < stages.Margins.Count
               select (isMargin ? Shocks().Row(part.Index) : stages.Standardise(Shocks(), Conditioning)).ToMatrix(),
        ];
    }

    private double? By(Criterion criterion) => IsComposite ? null : criterion.ValueAt(LogLikelihood, ParameterCount);
}
