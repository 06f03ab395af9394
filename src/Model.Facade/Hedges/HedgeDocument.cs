using Mgarch.Report;

namespace Mgarch;

/// <summary>Describes a study of hedges.</summary>
internal static class HedgeDocument
{
    public static Outline Describe(Hedge hedge, FitDiagnostics? diagnostics) => FitDocument.About(
        "Hedges between", hedge.Fit, hedge.Warnings,
        _ => [new("Findings", new Facts(hedge.Findings)), .. Pairs(hedge), .. FitDocument.Behind(hedge.Fit, diagnostics)]);

    /// <summary>Of many pairs, the long tables come after all the pictures.</summary>
    private static Section[] Pairs(Hedge hedge)
    {
        var charts = new HedgeCharts(hedge);
        Picture ratios = new(charts.Ratios), weights = new(charts.Weights);
        return charts.DrawsEveryPair
            ?
            [
                new("Hedge ratios", ratios, HedgeTables.Ratios(hedge)),
                new("Weights", weights, HedgeTables.Weights(hedge)),
                new("Effectiveness", HedgeTables.Effectiveness(hedge)),
            ]
            :
            [
                new("Effectiveness", new Picture(charts.Effectiveness)),
                new("Hedge ratios", ratios),
                new("Weights", weights),
                new("Every pair", HedgeTables.Ratios(hedge), HedgeTables.Weights(hedge), HedgeTables.Effectiveness(hedge)),
            ];
    }
}
