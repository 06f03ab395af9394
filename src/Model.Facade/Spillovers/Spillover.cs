namespace Mgarch;

/// <summary>Who affects whom: in the mean, in the variance, and in the forecast errors. See <see cref="Model.Spillover"/>.</summary>
public sealed class Spillover
{
    internal Spillover(Fit fit, SpilloverOptions options) => (Fit, Options) = (fit, options);

    /// <summary>The fit without any restriction on spillover.</summary>
    public Fit Fit { get; }

    /// <summary>The options used, with the window and the bootstrap filled in.</summary>
    public SpilloverOptions Options { get; }

    /// <summary>The tests of each ordered pair.</summary>
    public ValueArray<SpilloverDirection> Directions { get; internal init; }

    /// <summary>The connectedness over the whole sample; null for a mean that is not linear.</summary>
    public Connectedness? Connectedness { get; internal init; }

    /// <summary>The same in each rolling window, from the mean alone by least squares.</summary>
    public ValueArray<Connectedness> Rolling { get; internal init; }

    /// <summary>
    /// The connectedness among the logarithms of the fitted variances, by a VAR with the mean's number of lags, and at least one.
    /// It is null where a variance is constant.
    /// </summary>
    public Connectedness? VolatilityConnectedness { get; internal init; }

    /// <summary>The same in each rolling window. The variances are those of the one fit to the whole sample.</summary>
    public ValueArray<Connectedness> RollingVolatility { get; internal init; }

    /// <summary>The response of the covariance to one shock; null where the covariance is constant.</summary>
    public VolatilityResponse? Response { get; internal init; }

    /// <summary>What a reader should know, the fit's own warnings first.</summary>
    public ValueArray<string> Warnings { get; internal init; }

    /// <summary>What was found, in plain words.</summary>
    public ValueArray<Decision> Findings => SpilloverWords.Of(this);

    /// <summary>The best model without spillover, where the fitted form has tests of its own.</summary>
    internal Rival? Rival { get; init; }

    /// <summary>The findings, their tables and the warnings, as plain text.</summary>
    public string Summary() => this.ToDocument().ToString();

    /// <summary>The tests, the connectedness and the response, to write as Markdown, LaTeX or CSV.</summary>
    public IReadOnlyList<ResultTable> Tables() => ResultTables.Warned(SpilloverDocument.Describe(this, null),
    [
        SpilloverTables.Mean(this), SpilloverTables.Scores(this), SpilloverTables.OfForm(this), .. ConnectednessTables.OfSeries(this),
        .. ConnectednessTables.OfVariances(this), SpilloverTables.Response(this), ResultTables.IfAny(FitTables.Wald(Fit)),
    ]);

    /// <summary>The report that the tool writes: one HTML page that needs nothing outside itself.</summary>
    /// <param name="cancellation">Ends the work with an <see cref="OperationCanceledException"/>.</param>
    public string ToHtml(CancellationToken cancellation = default) => this.ToDocument().ToHtml(cancellation);

    /// <inheritdoc cref="Summary"/>
    public override string ToString() => Summary();
}
