using System.Buffers;
using System.Runtime.CompilerServices;

namespace Mgarch.Core;

/// <summary>
/// One thread's memory for a schedule. It runs a set of parameters in each lane of a vector: a recursion is serial
/// in time, but the sets are independent. A lane's results are the same to the bit whatever the others hold, however
/// many lanes there are, and whether the schedule is compiled or interpreted.
/// </summary>
internal sealed unsafe class Workspace
{
    private readonly Schedule schedule;
    private readonly CompiledLoop?[]? code;
    private readonly MemoryLayout layout;
    private readonly int dates;
    private readonly Memory<double> frame;
    private Memory<double> rows;

    /// <param name="schedule">The schedule.</param>
    /// <param name="dates">The number of dates.</param>
    /// <param name="inputs">The data, with a row for each date. Workspaces that only read them may share them.</param>
    /// <param name="inLanes">Whether it is for as many sets of parameters as the processor's vectors hold, or for one.</param>
    /// <param name="interprets">Whether to interpret even where code could be emitted.</param>
    public Workspace(Schedule schedule, int dates, double[] inputs, bool inLanes, bool interprets = false)
    {
        interprets |= !RuntimeFeature.IsDynamicCodeCompiled;
        (this.schedule, this.dates, Inputs) = (schedule, dates, inputs);
        layout = new(schedule.Inputs, schedule.Columns, interprets ? Simd.Width : inLanes ? VectorMethods.Widest : MemoryLayout.Narrowest);
        code = interprets ? null : schedule.Code(layout.Lanes);
        frame = Simd.Aligned(new double[(schedule.Slots + 1) * Simd.Width]);
        foreach (var (slot, value) in schedule.Constants.Append((schedule.Parameters - 1, dates)))
            Slot(slot).Fill(value);
    }

    public double[] Inputs { get; }

    public int Lanes => layout.Lanes;

    private int RowCells => checked(dates * layout.RowLength + Simd.Width);

    /// <summary>
    /// Takes the rows from the runtime's pool for one evaluation, where they would otherwise be the workspace's own. They
    /// are by far its largest part, and a fit makes many workspaces.
    /// </summary>
    public Loan BorrowRows()
    {
        double[] cells = ArrayPool<double>.Shared.Rent(RowCells);
        rows = Simd.Aligned(cells);
        return new(this, cells);
    }

    /// <summary>Sets parameters in every lane, so that no lane that is idle holds what would slow the others.</summary>
    public void SetAll(ReadOnlySpan<double> values, int first = 0)
    {
        for (int k = 0; k < values.Length; k++)
            Slot(first + k).Fill(values[k]);
    }

    public void Set(int lane, ReadOnlySpan<double> values)
    {
        Span<double> slots = frame.Span;
        for (int k = 0; k < values.Length; k++)
            slots[k * Simd.Width + lane] = values[k];
    }

    /// <summary>Runs up to the outputs.</summary>
    public void Forward() => Run(0, schedule.ForwardRoutines);

    public void Backward() => Run(schedule.ForwardRoutines, schedule.Routines.Length);

    public double Value(int lane) => Slot(schedule.ValueSlot)[lane];

    public void ReadGradient(int lane, Span<double> gradient)
    {
        for (int k = 0; k < gradient.Length; k++)
            gradient[k] = Slot(schedule.GradientSlots[k])[lane];
    }

    /// <summary>Copies one lane of a column of the rows.</summary>
    [MethodImpl(Simd.Hot)]
    public void Read(int column, int lane, Span<double> byDate)
    {
        Span<double> cells = rows.Span[(column * layout.Lanes + lane)..];
        for (int t = 0, step = layout.RowLength; t < dates; t++)
            byDate[t] = cells[t * step];
    }

    /// <summary>Adds a column of terms or of adjoints, from the first lane.</summary>
    [MethodImpl(Simd.Hot)]
    public void AddTo(int column, Span<double> byDate)
    {
        Span<double> cells = rows.Span[(column * layout.Lanes)..];
        for (int t = 0, step = layout.RowLength, count = schedule.Writes(column) ? dates : 0; t < count; t++)
            byDate[t] += cells[t * step];
    }

    /// <summary>Fills one column of a schedule's inputs.</summary>
    [MethodImpl(Simd.Hot)]
    public static void Write(double[] inputs, int columns, int column, ReadOnlySpan<double> byDate)
    {
        for (int t = 0; t < byDate.Length; t++)
            inputs[t * columns + column] = byDate[t];
    }

    private Span<double> Slot(int slot) => frame.Span.Slice(slot * Simd.Width, Simd.Width);

    private void Run(int from, int to)
    {
        if (rows.IsEmpty)
            rows = Simd.Aligned(new double[RowCells]);
        fixed (double* slots = frame.Span, data = Inputs, cells = rows.Span)
        {
            for (int k = from; k < to; k++)
            {
                Routine routine = schedule.Routines[k];
                int first = routine.Sweep == Sweep.Backward ? dates - 1 : 0;
                double* inputs = data + (long)first * layout.Inputs, row = cells + (long)first * layout.RowLength;
                if (code?[k] is { } loop)
                    loop.Run(slots, inputs, row, dates);
                else
                    Interpreter.Run<double>(routine, layout, slots, inputs, row, routine.Sweep == Sweep.Once ? 1 : dates);
            }
        }
    }

    /// <summary>Rows that go back to the pool when it is disposed. No cell of them is read before it is written.</summary>
    internal readonly ref struct Loan(Workspace workspace, double[] cells)
    {
        public void Dispose()
        {
            workspace.rows = default;
            ArrayPool<double>.Shared.Return(cells);
        }
    }
}
