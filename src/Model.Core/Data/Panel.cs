using System.Runtime.CompilerServices;
using System.Text.Json.Serialization;
using Mgarch.Core;

namespace Mgarch;

/// <summary>Named series of one length, oldest first, with no gaps. It remembers the transforms that made it.</summary>
public sealed record Panel
{
    /// <summary>Makes a panel from its columns.</summary>
    /// <param name="names">One distinct name for each series.</param>
    /// <param name="columns">The series.</param>
    /// <param name="dates">One rising date for each row, or none.</param>
    /// <exception cref="MgarchException">The shapes disagree, a name or a date repeats, or a value is not finite.</exception>
    [JsonConstructor]
    public Panel(ValueArray<string> names, ValueArray<ValueArray<double>> columns, ValueArray<DateTime> dates = default)
    {
        (Names, Columns, Dates) = (names, columns, dates);
        if ((ShapeFault() ?? DateFault() ?? ValueFault()) is { } error)
            throw new MgarchException(error);
    }

    /// <summary>The same from plain arrays, as F# writes them.</summary>
    /// <param name="names">The name of each series.</param>
    /// <param name="columns">The values of each series.</param>
    /// <param name="dates">The date of each row, if they have any.</param>
    [OverloadResolutionPriority(-1)]
    public Panel(string[] names, double[][] columns, params DateTime[] dates)
        : this(
            ValueArray.Create<string>(Shapes.NotNull(names, nameof(names))),
            [.. Shapes.NoNulls<double[]>(Shapes.NotNull(columns, nameof(columns)), nameof(columns)).Select(ValueArray.Of)],
            ValueArray.Create<DateTime>(Shapes.NotNull(dates, nameof(dates))))
    {
    }

    /// <summary>The names of the series.</summary>
    public ValueArray<string> Names { get; internal init; }

    /// <summary>The series, in the order of their names.</summary>
    public ValueArray<ValueArray<double>> Columns { get; internal init; }

    /// <summary>The date of each row; empty where the data have none.</summary>
    public ValueArray<DateTime> Dates { get; internal init; }

    /// <summary>The number of rows.</summary>
    public int Rows => Columns[0].Count;

    /// <summary>The number, counted from 1, that the first row had before rows were dropped or lost to a transform.</summary>
    public int FirstRow { get; internal init; } = 1;

    /// <summary>What was assumed or left out when the data were read: formats, titles, holidays, rows with gaps and so on.</summary>
    public ValueArray<string> Notes { get; init => field = Shapes.NoNulls(value, nameof(Notes)); }

    /// <summary>The transforms that were applied, in words: "log returns, in percent", say, or "untransformed".</summary>
    public string Transformation => Transform.Describe(Transforms);

    /// <summary>What looked wrong when the data were read, such as a 9999 that may be a code for a missing value.</summary>
    public ValueArray<string> Warnings { get; init => field = Shapes.NoNulls(value, nameof(Warnings)); }

    /// <summary>The transforms that were applied, in order.</summary>
    internal ValueArray<Transform> Transforms { get; init; }

    /// <summary>The data before the first transform, with all their rows and columns.</summary>
    internal Panel? Origin { get; init; }

    /// <summary>The columns that were made from the dates.</summary>
    internal ValueArray<CalendarColumn> FromCalendar { get; init; }

    /// <summary>The columns that the user keeps out of every transform.</summary>
    internal ValueArray<string> Kept { get; init; }

    /// <summary>Whether Box-Cox's λ was estimated from these data, so that a backtest must estimate it again in each window.</summary>
    internal bool HasEstimatedLambda { get; init; }

    /// <summary>The series with this name, in any letter case.</summary>
    /// <exception cref="MgarchException">There is none.</exception>
    public ValueArray<double> this[string name] =>
        Columns[IndexOf(Names, Shapes.NotNull(name, nameof(name))).OrThrow()];

    /// <summary>A panel of one series.</summary>
    public static Panel FromSeries(double[] values, string name = "y")
    {
        ArgumentNullException.ThrowIfNull(values);
        ArgumentNullException.ThrowIfNull(name);
        return new([name], [values]);
    }

    /// <summary>A panel with one row for each date and one column for each series, named y1, y2, … by default.</summary>
    public static Panel FromArray(double[,] values, params string[] names)
    {
        ArgumentNullException.ThrowIfNull(values);
        ArgumentNullException.ThrowIfNull(names);
        Shapes.NoNulls<string>(names, nameof(names));
        int n = values.GetLength(1);
        return new(names.Length > 0 ? names : ValueArray.Generate(n, i => Invariant($"y{i + 1}")),
            ValueArray.Generate(n, i => ValueArray.Generate(values.GetLength(0), t => values[t, i])));
    }

    /// <summary>The values, one row for each date.</summary>
    public Matrix ToMatrix() => Matrix.Create(Rows, Columns.Count, (t, i) => Columns[i][t]);

    /// <summary>A row's ISO 8601 date, or its number where the data have no dates.</summary>
    public string Label(int row) => Dates.Count > 0 ? Iso(Dates[row]) : Invariant($"{FirstRow + row}");

    internal static string Iso(DateTime date) =>
        date.TimeOfDay == TimeSpan.Zero ? Invariant($"{date:yyyy-MM-dd}") : Invariant($"{date:yyyy-MM-ddTHH:mm:ss.FFFFFFF}");

    /// <summary>An exact match wins over one that differs in letter case.</summary>
    internal static Optional.Option<int, Error> IndexOf(ValueArray<string> names, string name)
    {
        int exact = names.Span.IndexOf(name);
        int found = exact >= 0 ? exact : names.Span.IndexOf(name.Trim(), StringComparer.OrdinalIgnoreCase);
        return found >= 0 ? Result.Ok(found) : Result.Fail<int>(new Error.UnknownSeries(name, names));
    }

    internal string Place(int row) => Dates.Count > 0 ? Label(row) : "row " + Label(row);

    internal ValueArray<double> Row(int row) => Columns.Map(column => column[row]);

    /// <summary>The rows and columns of the origin that this panel was computed from.</summary>
    internal Panel Untransformed()
    {
        int lost = Transforms.Sum(transform => transform.Lags);
        return Origin?.Choose(Names).OrThrow().Slice(FirstRow - lost - Origin.FirstRow, Rows + lost) ?? this;
    }

    /// <summary>
    /// The same data, once these columns are known to be series. A column of zeros and ones is otherwise taken for a dummy and left out
    /// of the percent transform; as a series it is transformed.
    /// </summary>
    internal Panel WithSeries(ValueArray<string> series)
    {
        var transforms = Transform.ForSeries(Transforms, series);
        if (transforms == Transforms)
            return this;
        Panel again = Transform.ApplyAll(transforms, Untransformed()).OrThrow();
        return this with { Transforms = transforms, Columns = again.Columns };
    }

    /// <summary>Later rows of the same series, which keep their numbers. If they have no dates, neither has the result.</summary>
    internal Panel Append(Panel later) => later.Rows == 0 ? this : this with
    {
        Columns = Columns.Map<ValueArray<double>>((column, i) => [.. column, .. later.Columns[i]]),
        Dates = Dates.Count > 0 && later.Dates.Count > 0 ? [.. Dates, .. later.Dates] : [],
        FirstRow = later.FirstRow - Rows,
    };

    internal Panel Slice(int first, int count) => this with
    {
        Columns = Columns.Map(column => column.Slice(first, count)),
        Dates = Dates.Count > 0 ? Dates.Slice(first, count) : [],
        FirstRow = FirstRow + first,
    };

    internal Optional.Option<Panel, Error> Choose(ValueArray<string> names) =>
        Result.All(names.Select(name => IndexOf(Names, name)))
            .Map(chosen => this with { Names = chosen.Map(i => Names[i]), Columns = chosen.Map(i => Columns[i]) })
            .FlatMap(panel => Result.Unless(panel.ShapeFault(), () => panel));

    /// <summary>The columns of zeros and ones, unless there are no others.</summary>
    internal ValueArray<string> Dummies() =>
        Names.Where((_, i) => Columns[i].Contains(0) && !Columns[i].Span.ContainsAnyExcept(0, 1)).ToArray() is var found
            && found.Length < Names.Count
            ? found
            : [];

    /// <summary>The columns that returns, Box-Cox and percent leave alone.</summary>
    internal ValueArray<string> Spared() => [.. Dummies().Union(FromCalendar.Map(made => made.Name).Concat(Kept).Intersect(Names))];

    internal Panel Without(ValueArray<string> names) => names.Count == 0 ? this : this with
    {
        Names = [.. Names.Except(names)],
        Columns = [.. Columns.Where((_, i) => !names.Contains(Names[i]))],
    };

    internal Error? ValueFault() => FirstFault(x => double.IsFinite(x) ? null : Invariant($"{x} is not a finite number. Correct it."));

    internal Error? ConstantFault() =>
        Columns.Index().Where(y => !y.Item.Span.ContainsAnyExcept(y.Item[0])).Select(y => new Error.ConstantSeries(Names[y.Index]))
            .FirstOrDefault();

    /// <summary>The first value of which <paramref name="fault"/> has something to say.</summary>
    internal Error? FirstFault(Func<double, string?> fault)
    {
        for (int i = 0; i < Columns.Count; i++)
            for (int t = 0; t < Rows; t++)
                if (fault(Columns[i][t]) is { } reason)
                    return new Error.BadValue(Names[i], Place(t), reason);
        return null;
    }

    private Error.InvalidData? ShapeFault() =>
        Columns.Count == 0 ? new("A panel needs at least one series.")
        : Names.Count != Columns.Count ? new(Invariant($"There are {Names.Count} names for {Columns.Count} series. Give one each."))
        : Names.Any(string.IsNullOrWhiteSpace) ? new("A series has no name. Give each one a name.")
        : Names.CountBy(name => name).FirstOrDefault(name => name.Value > 1).Key is { } twice
            ? new($"The series {twice} appears twice. Use each name once.")
        : Columns.Any(column => column.Count != Rows)
            ? new($"The series have different lengths: {Columns.Map(column => column.Count)}. Give each one value for each row.")
        : Dates.Count > 0 && Dates.Count != Rows ? new(Invariant($"There are {Dates.Count} dates for {Rows} rows. Give one each."))
        : null;

    private Error.InvalidData? DateFault()
    {
        for (int t = 1; t < Dates.Count; t++)
            if (Dates[t] <= Dates[t - 1])
                return new($"The date {Label(t)} follows {Label(t - 1)}. Give each date once, oldest first.");
        return null;
    }
}
