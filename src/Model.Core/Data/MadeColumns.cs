namespace Mgarch.Core;

/// <summary>A regressor that is another column some dates ago.</summary>
internal sealed record LaggedColumn(string Source, int Dates)
{
    public string Name => Invariant($"{Source}(-{Dates})");
}

/// <summary>
/// Lags some columns. Before any transform each is a plain copy of its source, so that a model's recent rows hold the
/// values that are still to act.
/// </summary>
internal sealed record Delay(ValueArray<LaggedColumn> Columns) : Transform
{
    public override string Description => "with " + string.Join(", ", Columns.Map(column => column.Name));

    public override int Lags => Columns.Max(column => column.Dates);

    public static ValueArray<LaggedColumn> In(ValueArray<Transform> transforms) =>
        [.. transforms.OfType<Delay>().SelectMany(delay => delay.Columns)];

    protected override double At(ValueArray<double> y, int t) => y[t];

    protected override int DelayOf(string column) => Columns.FirstOrDefault(lagged => lagged.Name == column)?.Dates ?? 0;
}

/// <summary>Adds columns to data that may be transformed already, by going back to their origin.</summary>
internal static class MadeColumns
{
    /// <summary>Refuses a column that is made from dates, for data that have none.</summary>
    public static Error? DatesFault(this Panel data, CalendarColumn column) =>
        data.Dates.Count == 0 ? new Error.InvalidData($"{column.Title} is made from dates, and the data have none.") : null;

    /// <summary>Adds a dummy or a harmonic. Such a column is differenced and delayed, and is left out of the other transforms.</summary>
    public static Panel With(this Panel data, CalendarColumn column)
    {
        if (data.DatesFault(column) is { } undated)
            throw new MgarchException(undated);
        Panel raw = data.Untransformed();
        raw = Adding(raw, column.Name, column.On(raw.Dates)) with { FromCalendar = [.. raw.FromCalendar.Union([column])] };
        return data.Again(raw, Sparing(data.Transforms, column.Name, transform => transform is not (Difference or Delay)));
    }

    /// <summary>Adds a copy of a column, which is to be lagged. A transform that skips the source skips the copy too.</summary>
    public static Panel WithCopy(this Panel data, LaggedColumn column)
    {
        Panel raw = data.Untransformed();
        string source = raw.Names[Panel.IndexOf(raw.Names, column.Source).OrThrow()];
        raw = Adding(raw, column.Name, raw[source]) with { Kept = raw.Kept.Contains(source) ? [.. raw.Kept, column.Name] : raw.Kept };
        return data.Again(raw, Sparing(data.Transforms, column.Name, transform => transform.Except.Contains(source)));
    }

    /// <summary>The raw data under these transforms, with the notes and warnings of <paramref name="data"/>.</summary>
    public static Panel Again(this Panel data, Panel raw, ValueArray<Transform> transforms) =>
        Transform.ApplyAll(transforms, raw).OrThrow() with
        {
            Notes = data.Notes,
            Warnings = data.Warnings,
            HasEstimatedLambda = data.HasEstimatedLambda,
        };

    /// <summary>The same transforms, where those that <paramref name="spares"/> picks also skip this column.</summary>
    public static ValueArray<Transform> Sparing(ValueArray<Transform> transforms, string column, Func<Transform, bool> spares) =>
        transforms.Map(each => spares(each) ? each with { Except = [.. each.Except.Union([column])] } : each);

    private static Panel Adding(Panel raw, string name, ValueArray<double> values) =>
        raw.Names.Contains(name, StringComparer.OrdinalIgnoreCase)
            ? throw new MgarchException(new Error.InvalidData($"The data have a column {name} already. Give the new one another name."))
            : raw with { Names = [.. raw.Names, name], Columns = [.. raw.Columns, values] };
}
