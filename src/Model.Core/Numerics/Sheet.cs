using System.Runtime.CompilerServices;

namespace Mgarch.Core;

/// <summary>
/// A kernel's work array: one row for each series or matrix element, over the dates. Rows are whole vectors long and have a
/// margin on both sides, so that a lag or a lead is only a shifted span.
/// </summary>
internal sealed class Sheet
{
    private const int Tile = Simd.Width * Simd.Width;

    private readonly double[] cells;
    private readonly int origin;

    public Sheet(int rows, int dates, int margin = 0)
    {
        (Rows, Dates, Width) = (rows, dates, WidthOf(dates));
        // The spare vector keeps the rows from falling into one set of the cache.
        Stride = Width + 2 * Simd.RoundUp(margin) + Simd.Width;
        cells = new double[checked(rows * Stride + Simd.Width)];
        origin = AlignedStart(cells) + Simd.RoundUp(margin);
    }

    private Sheet(Sheet whole, int row) =>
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

    /// <summary>One row as a sheet of its own, sharing this one's cells.</summary>
    public Sheet Row(int row) => new(this, row);

    public static int WidthOf(int dates) => (dates + Tile - 1) / Tile * Tile;

    /// <summary>The columns of a matrix that has one row for each date.</summary>
    public static Sheet Of(Matrix byDates)
    {
        var sheet = new Sheet(byDates.Columns, byDates.Rows);
        for (int t = 0; t < byDates.Rows; t++)
            for (int i = 0; i < byDates.Columns; i++)
                sheet.At(i, t) = byDates[t, i];
        return sheet;
    }

    public Matrix ToMatrix() => Matrix.Create(Dates, Rows, (t, i) => At(i, t));

    /// <summary>(1/T) Σ x_t x_t'.</summary>
    public Matrix SecondMoments() => Symmetric.Create(Rows, (i, j) => Simd.Dot(Observed(i), Observed(j)) / Dates);

    /// <summary>A vector that straddles two cache lines loads at half speed. If the array moves later, only speed is lost.</summary>
    private static unsafe int AlignedStart(double[] array) => (int)(-(nint)Unsafe.AsPointer(ref array[0]) & 63) / sizeof(double);
}
