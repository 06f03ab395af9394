using System.Diagnostics.CodeAnalysis;

namespace Mgarch.Core;

/// <summary>
/// Checks of shape and structure. Each returns its argument, or throws an error that names it and says what it must be.
/// None looks at whether values are admissible, which is for an audit to judge.
/// </summary>
/// <remarks>
/// A record's constructor checks every property. After <c>with</c>, a rule about one property is checked by its
/// <c>init</c> accessor. A rule between properties is checked by the <c>get</c> accessor of the dependent one, since
/// <c>with</c> sets them one at a time. So no member can compute from an inconsistent record.
/// </remarks>
internal static class Shapes
{
    /// <summary>The reason for the size of a covariance, or of anything like it.</summary>
    public const string BySeries = "a row and a column for each series";

    /// <summary>
    /// Entries that should be equal may differ by this share, as those of a product such as A S A' do.
    /// </summary>
    private const double Rounding = 1e-10;

    public static MgarchException Fault(FormattableString reason) => new(new Error.InvalidModel(Invariant(reason)));

    /// <summary>Here and below, the name may start with the record's, as in "Bekk.C".</summary>
    public static T NotNull<T>([NotNull] T? value, string name)
        where T : class => value ?? throw new ArgumentNullException(name[(name.LastIndexOf('.') + 1)..]);

    public static ValueArray<T> NoNulls<T>(ValueArray<T> items, string name)
        where T : class
    {
        for (int k = 0; k < items.Count; k++)
            if (items[k] is null)
                throw Fault($"{name}[{k}] is null. Give every entry a value.");
        return items;
    }

    public static T Defined<T>(T value, string name)
        where T : struct, Enum => Enum.IsDefined(value)
            ? value
            : throw Fault($"{name} is {value}; it must be one of {string.Join(", ", Enum.GetNames<T>())}.");

    public static int AtLeast(int value, int least, string name) =>
        value >= least ? value : throw Fault($"{name} is {value}; it must be at least {least}.");

    public static ValueArray<T> NotEmpty<T>(ValueArray<T> items, string name, string each = "series") =>
        items.Count > 0 ? items : throw Fault($"{name} is empty; it must have one entry for each {each}.");

    public static ValueArray<T> Length<T>(ValueArray<T> items, int count, string name, string each = "series") =>
        items.Count == count
            ? items
            : throw Fault(
                $"{name} has length {items.Count}; it must have length {count}, with one entry for each {each}.");

    /// <summary>Vectors that each have one entry for each series.</summary>
    public static ValueArray<ValueArray<double>> Lengths(
        ValueArray<ValueArray<double>> vectors, int series, string name)
    {
        for (int k = 0; k < vectors.Count; k++)
            if (vectors[k].Count != series)
                Length(vectors[k], series, Invariant($"{name}[{k}]"));
        return vectors;
    }

    public static Matrix Size([NotNull] Matrix? matrix, int rows, int columns, string name, string layout = BySeries) =>
        NotNull(matrix, name).Rows == rows && matrix.Columns == columns
            ? matrix
            : throw Fault($"{name} is {matrix.Shape}; it must be {rows} × {columns}, with {layout}.");

    /// <summary>Square matrices of one size.</summary>
    public static ValueArray<Matrix> Sizes(ValueArray<Matrix> matrices, int size, string name, string layout = BySeries)
    {
        for (int k = 0; k < matrices.Count; k++)
            if (matrices[k] is not { } matrix || matrix.Rows != size || matrix.Columns != size)
                Size(NoNulls(matrices, name)[k], size, size, Invariant($"{name}[{k}]"), layout);
        return matrices;
    }

    public static Matrix Square([NotNull] Matrix? matrix, string name) =>
        NotNull(matrix, name).Rows == matrix.Columns && matrix.Rows > 0
            ? matrix
            : throw Fault($"{name} is {matrix.Shape}; it must be square, and at least 1 × 1.");

    public static Matrix Symmetric([NotNull] Matrix? matrix, string name)
    {
        Square(matrix, name);
        for (int i = 0; i < matrix.Rows; i++)
            for (int j = 0; j < i; j++)
                if (!IsMirrored(matrix, i, j))
                    throw Fault(
                        $"{Entry(matrix, i, j, name)} and {Entry(matrix, j, i, name)}; {name} must be symmetric.");
        return matrix;
    }

    public static ValueArray<Matrix> Symmetric(ValueArray<Matrix> matrices, string name) =>
        NoNulls(matrices, name).Map((matrix, k) => Symmetric(matrix, Invariant($"{name}[{k}]")));

    /// <summary>A symmetric matrix with a unit diagonal. It need not be definite.</summary>
    public static Matrix Correlation([NotNull] Matrix? matrix, string name)
    {
        Symmetric(matrix, name);
        for (int i = 0; i < matrix.Rows; i++)
            if (DiffersFromOne(matrix[i, i]))
                throw Fault($"{Entry(matrix, i, i, name)}; a correlation matrix must have 1 on its diagonal.");
        return matrix;
    }

    /// <summary>
    /// Whether entries (i, j) and (j, i) agree but for rounding, on the scale of their row and column.
    /// </summary>
    public static bool IsMirrored(Matrix matrix, int i, int j)
    {
        double entry = matrix[i, j], mirror = matrix[j, i];
        if (entry.Equals(mirror))
            return true;
        double scale = Math.Max(Math.Abs(entry), Math.Sqrt(Math.Abs(matrix[i, i])) * Math.Sqrt(Math.Abs(matrix[j, j])));
        return double.IsFinite(entry - mirror) && Math.Abs(entry - mirror) <= Rounding * scale;
    }

    /// <summary>NaN is a value and not a structure: a search's trial point may hold one.</summary>
    public static bool DiffersFromOne(double entry) => Math.Abs(entry - 1) > Rounding;

    /// <inheritdoc cref="DiffersFromOne"/>
    public static bool Differs(double entry, double expected) => Math.Abs(entry - expected) > 0;

    /// <summary>Such as "Ccc.R[1, 0] is 0.5".</summary>
    public static string Entry(Matrix matrix, int i, int j, string name) =>
        Invariant($"{name}[{i}, {j}] is {matrix[i, j]}");
}
