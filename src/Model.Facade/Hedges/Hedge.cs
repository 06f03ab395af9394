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
    public ValueArray<Decision> Findings => HedgeSummary.Findings(this);

    /// <summary>The findings and their tables, as plain text.</summary>
    public string Summary() => string.Join<object>('\n', [FitSummary.Heading(Fit), TextTable.OfSteps(Findings), .. Tables()]);

    /// <summary>The ratios, the weights and their effectiveness, to write as Markdown, LaTeX or CSV.</summary>
    public IReadOnlyList<ResultTable> Tables() =>
    [
        .. new[] { HedgeSummary.Ratios(this), HedgeSummary.Weights(this), HedgeSummary.Effectiveness(this), ResultTables.Tests(Fit) }
            .OfType<ResultTable>(),
    ];

    /// <summary>The report that the tool writes: one HTML page that needs nothing outside itself.</summary>
    /// <param name="cancellation">Ends the work with an <see cref="OperationCanceledException"/>.</param>
    public string ToHtml(CancellationToken cancellation = default) => Report.HedgeReport.Of(this, cancellation);

    /// <inheritdoc cref="Summary"/>
    public override string ToString() => Summary();
}
