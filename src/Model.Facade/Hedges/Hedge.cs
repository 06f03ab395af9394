namespace Mgarch;

/// <summary>What hedges what, and how well. See <see cref="Model.Hedge"/>.</summary>
public sealed class Hedge
{
    internal Hedge(Fit fit, ValueArray<HedgePair> pairs, int holdout, ValueArray<string> warnings) =>
        (Fit, Pairs, Holdout, Warnings) = (fit, pairs, holdout, warnings);

    /// <summary>The fit to all the rows, which gives the ratios and the weights.</summary>
    public Fit Fit { get; }

    /// <summary>Each ordered pair.</summary>
    public ValueArray<HedgePair> Pairs { get; }

    /// <summary>The number of rows in the holdout; 0 if there is none.</summary>
    public int Holdout { get; }

    /// <summary>What a reader should know, the fit's own warnings first.</summary>
    public ValueArray<string> Warnings { get; }

    /// <summary>What was found, in plain words.</summary>
    public ValueArray<Decision> Findings => HedgeWords.Findings(this);

    /// <summary>The findings, their tables and the warnings, as plain text.</summary>
    public string Summary() => this.ToDocument().ToString();

    /// <summary>The ratios, the weights and their effectiveness, to write as Markdown, LaTeX or CSV.</summary>
    public IReadOnlyList<ResultTable> Tables() => ResultTables.Warned(
        HedgeDocument.Describe(this, null),
        HedgeTables.Ratios(this), HedgeTables.Weights(this), HedgeTables.Effectiveness(this), ResultTables.IfAny(FitTables.Wald(Fit)));

    /// <summary>The report that the tool writes: one HTML page that needs nothing outside itself.</summary>
    /// <param name="cancellation">Ends the work with an <see cref="OperationCanceledException"/>.</param>
    public string ToHtml(CancellationToken cancellation = default) => this.ToDocument().ToHtml(cancellation);

    /// <inheritdoc cref="Summary"/>
    public override string ToString() => Summary();
}
