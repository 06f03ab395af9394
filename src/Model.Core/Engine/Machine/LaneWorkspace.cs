using System.Runtime.CompilerServices;

namespace Mgarch.Core;

/// <summary>
/// One thread's memory for a schedule. It runs a set of parameters in each lane of a vector: a recursion is serial in time, but the
/// sets are independent. A lane's results are the same to the bit whatever the other lanes hold, however many lanes there are, and
/// whether the schedule is compiled or interpreted.
/// </summary>
internal abstract unsafe class LaneWorkspace
{
    private readonly CompiledLoop?[]? code;

    /// <param name="schedule">The schedule.</param>
    /// <param name="dates">The number of dates.</param>
    /// <param name="inputs">The data, with a row for each date. Workspaces that only read them may share them.</param>
    /// <param name="compiledWidth">The doubles in a vector of the compiled code.</param>
    /// <param name="interprets">Whether to interpret even where code could be emitted.</param>
    protected LaneWorkspace(Schedule schedule, int dates, double[] inputs, int compiledWidth, bool interprets)
    {
        interprets |= !RuntimeFeature.IsDynamicCodeCompiled;
        (Schedule, Dates, Inputs) = (schedule, dates, inputs);
        Layout = new(schedule.Inputs, schedule.Columns, interprets ? Simd.Width : compiledWidth);
        code = interprets ? null : schedule.Code(Layout.Lanes);
    }

    public double[] Inputs { get; }

    /// <summary>How many sets of parameters one run takes.</summary>
    public abstract int Lanes { get; }

    protected Schedule Schedule { get; }

    protected MemoryLayout Layout { get; }

    protected int Dates { get; }

    /// <summary>The length of the array in which the routines keep a row for each date.</summary>
    protected int RowCells => checked(Dates * Layout.RowLength + Simd.Width);

    /// <summary>Sets parameters in every lane, so that an idle lane holds no stale values that would slow the others.</summary>
    public abstract void SetAll(ReadOnlySpan<double> values, int first = 0);

    /// <summary>Works out the sum over the dates and its gradient, in every lane.</summary>
    public abstract void Run();

    /// <summary>Sets the parameters of one lane.</summary>
    public void Set(int lane, ReadOnlySpan<double> values)
    {
        Span<double> slots = SlotsOf(lane);
        for (int k = 0; k < values.Length; k++)
            slots[k * Simd.Width] = values[k];
    }

    public double Value(int lane) => SlotsOf(lane)[Schedule.ValueSlot * Simd.Width];

    public void ReadGradient(int lane, Span<double> gradient)
    {
        Span<double> slots = SlotsOf(lane);
        for (int k = 0; k < gradient.Length; k++)
            gradient[k] = slots[Schedule.GradientSlots[k] * Simd.Width];
    }

    /// <summary>A frame in double precision, from the given lane of its first slot on. Slot k is then k vectors further.</summary>
    protected abstract Span<double> SlotsOf(int lane);

    /// <summary>A frame has one vector for each of the schedule's slots.</summary>
    protected Memory<double> NewFrame() => Simd.Aligned(new double[(Schedule.Slots + 1) * Simd.Width]);

    /// <summary>Writes the schedule's constants, and its last parameter, which is the number of dates.</summary>
    protected void SetConstants()
    {
        foreach (var (slot, value) in Schedule.Constants)
            SetAll([value], slot);
        SetAll([Dates], Schedule.Parameters - 1);
    }

    /// <summary>The compiled code of a routine; null where it is to be interpreted.</summary>
    protected CompiledLoop? CodeOf(int routine) => code?[routine];

    /// <summary>The inputs and the row of the date on which a routine begins: the last date if it runs backwards.</summary>
    protected void MoveToFirstDate(Routine routine, ref double* inputs, ref double* row)
    {
        long first = routine.Sweep == Sweep.Backward ? Dates - 1 : 0;
        inputs += first * Layout.Inputs;
        row += first * Layout.RowLength;
    }
}
