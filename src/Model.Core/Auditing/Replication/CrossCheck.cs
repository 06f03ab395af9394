namespace Mgarch.Core;

/// <summary>
/// Checks a paper's figures against each other, without data. Each stands for an interval, and two agree if theirs can meet.
/// </summary>
internal sealed class CrossCheck(ModelWithState model, PrintedPrecision precision)
{
    /// <summary>Where the sample's length is not printed, p-values may come from a t with as few degrees of freedom as this.</summary>
    private const double LeastFreedom = 30;

    private readonly PrintedTable table = model.Reported;

    private double? Observations => table.Find(FigureKind.Total, PrintedTable.Observations)?.Value;

    private Dictionary<string, (double Value, double Unit)> Estimates => field ??= model.Parameters
        .Zip(precision.Units, (parameter, unit) =>
            (Name: parameter.Symbol.Name(model.Columns), parameter.Value, Unit: unit))
        .DistinctBy(each => each.Name)
        .ToDictionary(each => each.Name, each => (each.Value, each.Unit > 0 ? each.Unit : OwnUnit(each.Value)));

    private Dictionary<string, double[]> Nulls => field ??= NullValues.ByName(model);

    public static IEnumerable<Finding> Findings(ValueArray<ReportedFigure> figures)
    {
        var odd = figures.Where(figure => figure.Agrees == false)
            .Select(figure => Invariant($"{figure.Label} is {figure.Printed} where the others imply {figure.Computed:G6}"));
        if (odd.Any())
            yield return new("table-inconsistent", $"The paper's figures disagree with each other: {Core.Findings.List(odd)}.");
    }

    public ValueArray<ReportedFigure> Figures() => table.Entries.Map(entry => entry switch
    {
        { Kind: FigureKind.TRatio } => AgainstEitherNull(entry, Ratio),
        { Kind: FigureKind.PValue } => AgainstEitherNull(entry, PValue),
        { Kind: FigureKind.Total, Name: PrintedTable.Aic or PrintedTable.Sbc or PrintedTable.Hqc } => Criterion(entry),
        _ => TableFormulas.Check(entry, []),
    });

    private static ReportedFigure Between(PrintedEntry entry, double computed, double least, double most, string? note = null)
    {
        double printed = entry.Number.Value;
        bool agrees = PrintedNumber.IsWithin(printed - Math.Clamp(printed, least, most), entry.Unit);
        return new(entry.Kind, entry.Name, printed, double.IsFinite(computed) ? computed : null, agrees, note);
    }

    /// <summary>
    /// The unit of an estimate's own last digit. Elsewhere one digit counts as exact, which would blame a table for rounding.
    /// </summary>
    private double OwnUnit(double value) => value == 0 ? 0 : model.Digits.Of(value).Unit;

    /// <summary>The check against 0, unless only the one against the parameter's neutral value agrees.</summary>
    private ReportedFigure AgainstEitherNull(PrintedEntry entry, Func<PrintedEntry, double, ReportedFigure> check)
    {
        var figures = Array.ConvertAll(Nulls[entry.Name], origin =>
        {
            ReportedFigure figure = check(entry, origin);
            return figure with { Note = TableFormulas.Join(figure.Note, NullValues.Note(origin)) };
        });
        return Array.Find(figures, figure => figure.Agrees == true) ?? figures[0];
    }

    /// <summary>|t| = |θ − θ₀| / s.e., with the least and the most that their digits allow.</summary>
    private (double Size, double Least, double Most)? ImpliedRatio(string name, double origin)
    {
        if (table.Entry(FigureKind.StandardError, name) is not { } error)
            return null;
        var (size, unit) = (Math.Abs(Estimates[name].Value - origin), Estimates[name].Unit);
        double least = Math.Max(size - unit, 0) / (error.Number.Value + error.Unit);
        double most = error.Number.Value > error.Unit ? (size + unit) / (error.Number.Value - error.Unit) : double.PositiveInfinity;
        return (size / error.Number.Value, least, most);
    }

    /// <summary>Checks a t-ratio against its estimate and standard error. Some papers print its absolute value.</summary>
    private ReportedFigure Ratio(PrintedEntry entry, double origin) => ImpliedRatio(entry.Name, origin) is not var (size, least, most)
        ? TableFormulas.Check(entry, [])
        : entry.Number.Value < 0 && Estimates[entry.Name].Value <= origin ? Between(entry, -size, -most, -least)
        : Between(entry, size, least, most);

    /// <summary>
    /// Checks a p-value against its ratio. It may come from the normal, or from Student's t with T − k degrees of freedom.
    /// </summary>
    private ReportedFigure PValue(PrintedEntry entry, double origin)
    {
        var ratio = table.Entry(FigureKind.TRatio, entry.Name) is { } t && Math.Abs(t.Number.Value) is var printed
            ? (printed, Math.Max(printed - t.Unit, 0), printed + t.Unit)
            : ImpliedRatio(entry.Name, origin);
        if (ratio is not var (size, least, most) || double.IsNaN(size))
            return TableFormulas.Check(entry, []);
        ReportedFigure normal = Between(entry, PValues.OfRatio(size), PValues.OfRatio(most), PValues.OfRatio(least));
        double freedom = Math.Max(Observations - model.Parameters.Count ?? LeastFreedom, 1);
        ReportedFigure student = Between(
            entry, PValues.OfRatio(size, Observations is null ? null : freedom), PValues.OfRatio(most),
            PValues.OfRatio(least, freedom), Observations is null ? "a t distribution would give it" : "from Student's t");
        return normal.Agrees == false && student.Agrees == true ? student : normal;
    }

    /// <summary>Without T, a criterion that is far smaller than ℓ is one per observation, and cannot be checked.</summary>
    private ReportedFigure Criterion(PrintedEntry entry)
    {
        if (table.Entry(FigureKind.Total, PrintedTable.LogLikelihood) is not { } total
            || Observations is null && 10 * Math.Abs(entry.Number.Value) < Math.Abs(total.Number.Value))
            return TableFormulas.Check(entry, []);
        return TableFormulas.Check(entry, TableFormulas.OfCriterion(entry.Name, model, new(total.Number.Value, total.Unit), Observations));
    }
}
