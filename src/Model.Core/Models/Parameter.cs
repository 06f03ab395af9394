namespace Mgarch.Core;

/// <summary>The name of a parameter before the series have names: alpha1 of series 0, say.</summary>
/// <param name="Stem">The name in the literature, with its lag.</param>
/// <param name="Series">The series that it belongs to. Four of them are a row pair and a column pair of a VECH matrix.</param>
public sealed record Symbol(string Stem, params ValueArray<int> Series)
{
    /// <summary>The name in the literature, with its lag.</summary>
    public string Stem { get; init => field = Shapes.NotNull(value, nameof(Stem)); } =
        Shapes.NotNull(Stem, nameof(Stem));

    /// <summary>The full name, such as <c>alpha1[DAX]</c>, <c>rho[SMI,DAX]</c> or <c>A1[SMI:DAX,DAX:DAX]</c>.</summary>
    public string Name(ValueArray<string> names)
    {
        foreach (int series in Series.Span)
            if ((uint)series >= (uint)names.Count)
                throw Shapes.Fault($"names has length {names.Count}; {Stem} needs names[{series}]. Name every series.");
        return Series switch
        {
            [] => Stem,
            _ when Stem.IndexOf('[', StringComparison.Ordinal) is > 0 and var label =>
                $"{Stem[..label]}[{string.Join(',', Series.Map(i => names[i]))},{Stem[(label + 1)..]}",
            [var i, var j, var k, var l] => $"{Stem}[{names[i]}:{names[j]},{names[k]}:{names[l]}]",
            _ => $"{Stem}[{string.Join(',', Series.Map(i => names[i]))}]",
        };
    }

    /// <summary>The stem with its lag; <paramref name="index"/> counts from 0.</summary>
    internal static string Lagged(string stem, int index) => Invariant($"{stem}{index + 1}");

    /// <summary>The symbol of a one-series form, once that form is the margin of a series.</summary>
    internal Symbol ForSeries(int series) => new(Stem, series);
}

/// <summary>A parameter and its value.</summary>
/// <param name="Symbol">Its name.</param>
/// <param name="Value">Its value.</param>
public readonly record struct Parameter(Symbol Symbol, double Value)
{
    /// <summary>Its name.</summary>
    public Symbol Symbol { get; init => field = Shapes.NotNull(value, nameof(Symbol)); } =
        Shapes.NotNull(Symbol, nameof(Symbol));

    /// <summary>A parameter of the given series.</summary>
    public Parameter(string stem, double value, params ValueArray<int> series)
        : this(new Symbol(Shapes.NotNull(stem, nameof(stem)), series), value)
    {
    }

    /// <summary>The lower triangle, in vech's order.</summary>
    internal static ValueArray<Parameter> OfTriangle(string stem, Matrix matrix, bool diagonal = true) =>
        Vech.Cells(matrix.Rows, diagonal).Map(cell => new Parameter(stem, matrix[cell.Row, cell.Column], cell.Row, cell.Column));

    internal static ValueArray<Parameter> OfLags(string stem, ValueArray<double> lags, ValueArray<int> series) =>
        lags.Map((value, i) => new Parameter(Symbol.Lagged(stem, i), value, series));
}

/// <summary>Hands out a packed vector piece by piece.</summary>
internal sealed class Unpacker
{
    private readonly ValueArray<double> values;
    private int next;

    public Unpacker(ValueArray<double> values, int expected) =>
        this.values = values.Count == expected
            ? values
            : throw new ArgumentException(Invariant($"There are {values.Count} values for {expected} parameters."), nameof(values));

    public double One() => values[next++];

    public ValueArray<double> Take(int count)
    {
        next += count;
        return values.Slice(next - count, count);
    }

    public Matrix Symmetric(int size) => Vech.Inverse(Take(Vech.Length(size)));

    public Matrix ByRows(int rows, int columns) => new(rows, columns, Take(rows * columns).ToArray());
}
