using System.Buffers;
using System.Runtime.CompilerServices;

namespace Mgarch.Core;

/// <summary>
/// A kernel's work array: one row for each series or matrix element, over the dates. Rows are whole vectors long and have a
/// margin on both sides, so that a lag or a lead is only a shifted span.
/// </summary>
internal sealed class DateRows
{
    /// <summary>Up to here a sum keeps the order, and so the last bits, that a seed's simulation rests on.</summary>
    public const int FewRows = 100;

    /// <summary>The pool rounds a size up to a power of two and keeps the array, which wastes too much beyond this.</summary>
    private const int MostBorrowed = 1 << 20;

    private const int Tile = Simd.Width * Simd.Width;

    private readonly int origin;
    private double[] cells;
    private bool isBorrowed;

    public DateRows(int rows, int dates, int margin = 0)
        : this(rows, dates, margin, isBorrowed: false)
    {
    }

    private DateRows(int rows, int dates, int margin, bool isBorrowed)
    {
        (Rows, Dates, Width) = (rows, dates, WidthOf(dates));
        // The spare vector keeps the rows from falling into one set of the cache.
        Stride = Width + 2 * Simd.RoundUp(margin) + Simd.Width;
        int count = checked(rows * Stride + Simd.Width);
        this.isBorrowed = isBorrowed && count <= MostBorrowed;
        cells = this.isBorrowed ? ArrayPool<double>.Shared.Rent(count) : new double[count];
        if (this.isBorrowed)
            Array.Clear(cells, 0, count);
        origin = Simd.AlignedStart(cells) + Simd.RoundUp(margin);
    }

    private DateRows(DateRows whole, int row) =>
        (Rows, Dates, Width, Stride, cells, origin) = (1, whole.Dates, whole.Width, whole.Stride, whole.cells,
            whole.origin + row * whole.Stride);

    public int Rows { get; }

    public int Dates { get; }

    /// <summary>The dates, rounded up to whole tiles of eight vectors.</summary>
    public int Width { get; }

    public int Stride { get; }

    /// <summary>The first date of the first row, for loops that use pointers.</summary>
    public ref double Origin => ref cells[origin];

    public Span<double> this[int row] => Window(row, 0, Width);

    /// <summary>The row, <paramref name="lag"/> dates earlier; a negative lag is a lead.</summary>
    public Span<double> Lagged(int row, int lag) => Window(row, -lag, Width);

    /// <summary>The row without the padding after the last date.</summary>
    public Span<double> Observed(int row) => Window(row, 0, Dates);

    public Span<double> Padding(int row) => Window(row, Dates, Width - Dates);

    public Span<double> Window(int row, int first, int count) => cells.AsSpan(origin + row * Stride + first, count);

    public ref double At(int row, int date) => ref cells[origin + row * Stride + date];

    /// <summary>One row as an array of its own, sharing this one's cells.</summary>
    public DateRows Row(int row) => new(this, row);

    /// <summary>
    /// Rows of zeros from the runtime's pool. The arrays of a long sample go on the large-object heap, where each few
    /// megabytes that are allocated bring on a full collection.
    /// </summary>
    public static DateRows Borrow(int rows, int dates, int margin = 0) => new(rows, dates, margin, isBorrowed: true);

    /// <summary>Ends the use of these arrays, and of their rows. One that is never returned is only collected.</summary>
    public static void Return(params IEnumerable<DateRows?> arrays)
    {
        foreach (DateRows? array in arrays)
        {
            if (array is not { isBorrowed: true })
                continue;
            ArrayPool<double>.Shared.Return(array.cells);
            (array.cells, array.isBorrowed) = ([], false);
        }
    }

    public static int WidthOf(int dates) => (dates + Tile - 1) / Tile * Tile;

    /// <summary>The columns of a matrix that has one row for each date.</summary>
    [MethodImpl(Simd.Hot)]
    public static DateRows FromColumns(Matrix byDates)
    {
        var array = new DateRows(byDates.Columns, byDates.Rows);
        ReadOnlySpan<double> entries = byDates.Span;
        for (int t = 0, k = 0; t < array.Dates; t++)
            for (int i = 0; i < array.Rows; i++)
                array.At(i, t) = entries[k++];
        return array;
    }

    [MethodImpl(Simd.Hot)]
    public Matrix ToMatrix()
    {
        var entries = new double[Dates * Rows];
        for (int t = 0, k = 0; t < Dates; t++)
            for (int i = 0; i < Rows; i++)
                entries[k++] = At(i, t);
        return new(Dates, Rows, entries);
    }

    /// <summary>(1/T) Σ x_t x_t'. With many rows it takes products in blocks, and the padding must be zero.</summary>
    public Matrix SecondMoments()
    {
        if (Rows <= FewRows)
            return Symmetric.Create(Rows, (i, j) => Simd.Dot(Observed(i), Observed(j)) / Dates);
        var sums = new double[Rows * Rows];
        DateRowProducts.Cross(sums, this, this, lag: 0);
        Simd.Scale(sums, 1.0 / Dates, sums);
        return new(Rows, Rows, sums);
    }
}
