using System.Buffers;
using System.Runtime.CompilerServices;

namespace Mgarch.Core;

/// <summary>A workspace in double precision. It can run forward alone, and its rows can be read afterwards.</summary>
internal sealed unsafe class Workspace : LaneWorkspace
{
    private readonly Memory<double> frame;
    private Memory<double> rows;

    /// <param name="schedule">The Schedule.</param>
    /// <param name="dates">The number of dates.</param>
    /// <param name="inputs">The data, with a row for each date.</param>
    /// <param name="inLanes">Whether it is for as many sets of parameters as the processor's vectors hold, or for one.</param>
    /// <param name="interprets">Whether to interpret even where code could be emitted.</param>
    public Workspace(Schedule schedule, int dates, double[] inputs, bool inLanes, bool interprets = false)
        : base(schedule, dates, inputs, inLanes ? VectorMethods.Widest : MemoryLayout.Narrowest, interprets)
    {
        frame = NewFrame();
        SetConstants();
    }

    public override int Lanes => Layout.Lanes;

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

    public override void SetAll(ReadOnlySpan<double> values, int first = 0)
    {
        for (int k = 0; k < values.Length; k++)
            frame.Span.Slice((first + k) * Simd.Width, Simd.Width).Fill(values[k]);
    }

    public override void Run() => Run(0, Schedule.Routines.Length);

    /// <summary>Runs up to the outputs.</summary>
    public void Forward() => Run(0, Schedule.ForwardRoutines);

    /// <summary>Runs the rest, which gives the gradient.</summary>
    public void Backward() => Run(Schedule.ForwardRoutines, Schedule.Routines.Length);

    /// <summary>Copies one lane of a column of the rows.</summary>
    [MethodImpl(Simd.Hot)]
    public void Read(int column, int lane, Span<double> byDate)
    {
        Span<double> cells = rows.Span[(column * Layout.Lanes + lane)..];
        for (int t = 0, step = Layout.RowLength; t < Dates; t++)
            byDate[t] = cells[t * step];
    }

    /// <summary>Adds a column of terms or of adjoints, from the first lane.</summary>
    [MethodImpl(Simd.Hot)]
    public void AddTo(int column, Span<double> byDate)
    {
        Span<double> cells = rows.Span[(column * Layout.Lanes)..];
        for (int t = 0, step = Layout.RowLength, count = Schedule.Writes(column) ? Dates : 0; t < count; t++)
            byDate[t] += cells[t * step];
    }

    /// <summary>Fills one column of a schedule's inputs.</summary>
    [MethodImpl(Simd.Hot)]
    public static void Write(double[] inputs, int columns, int column, ReadOnlySpan<double> byDate)
    {
        for (int t = 0; t < byDate.Length; t++)
            inputs[t * columns + column] = byDate[t];
    }

    protected override Span<double> SlotsOf(int lane) => frame.Span[lane..];

    private void Run(int from, int to)
    {
        if (rows.IsEmpty)
            rows = Simd.Aligned(new double[RowCells]);
        fixed (double* slots = frame.Span, data = Inputs, cells = rows.Span)
        {
            for (int k = from; k < to; k++)
            {
                Routine routine = Schedule.Routines[k];
                double* inputs = data, row = cells;
                MoveToFirstDate(routine, ref inputs, ref row);
                if (CodeOf(k) is { } loop)
                    loop.Run(slots, inputs, row, Dates);
                else
                    Interpreter.Run<double>(routine, Layout, slots, inputs, row, routine.Sweep == Sweep.Once ? 1 : Dates);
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
