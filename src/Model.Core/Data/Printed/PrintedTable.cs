namespace Mgarch.Core;

/// <summary>What a paper prints beside its estimates.</summary>
internal sealed record PrintedTable
{
    public const string Observations = "observations", LogLikelihood = "logLikelihood", Aic = "aic", Sbc = "sbc", Hqc = "hqc";

    public static readonly PrintedTable Empty = new();

    /// <summary>The names of the figures that belong to the whole fit.</summary>
    public static readonly ValueArray<string> Totals = [Observations, LogLikelihood, Aic, Sbc, Hqc];

    /// <summary>The decimals of every estimate, where the file states them.</summary>
    public int? Decimals { get; init; }

    /// <summary>Likewise their significant digits.</summary>
    public int? Digits { get; init; }

    public ValueArray<PrintedEntry> Entries { get; init; }

    public PrintedNumber? Find(FigureKind kind, string name) => Entry(kind, name)?.Number;

    /// <summary>The same figure, with the unit of its last digit.</summary>
    public PrintedEntry? Entry(FigureKind kind, string name) => Entries.FirstOrDefault(entry => entry.Kind == kind && entry.Name == name);
}

/// <summary>One figure of a paper's table.</summary>
/// <param name="Kind">What it measures.</param>
/// <param name="Name">Its parameter, or one of <see cref="PrintedTable.Totals"/>.</param>
/// <param name="Number">The figure as it was typed.</param>
internal sealed record PrintedEntry(FigureKind Kind, string Name, PrintedNumber Number)
{
    /// <summary>A p-value that is computed as 2(1 − Φ) is no finer than this, and R prints "&lt; 2e-16" for all below it.</summary>
    private const double FinestPValue = 2.3e-16;

    /// <summary>A count is exact, and a p-value of 0 stands for one below 0.001.</summary>
    public double Unit => this switch
    {
        { Kind: FigureKind.Total, Name: PrintedTable.Observations } => 0,
        { Kind: FigureKind.PValue, Number.Value: 0 } => Math.Min(Number.Unit, 1e-3),
        { Kind: FigureKind.PValue } when Number.Unit < FinestPValue || Number.Value < FinestPValue => FinestPValue,
        _ => Math.Min(Number.Unit, Number.Text.AsSpan().ContainsAny('e', 'E') ? double.MaxValue : 1),
    };
}
