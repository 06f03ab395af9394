using System.Buffers;
using System.Runtime.CompilerServices;

namespace Mgarch.Core;

/// <summary>
/// One thread's memory for a schedule whose loops run in single precision, with as many lanes as the processor's
/// vectors hold. What is worked out once stays in double precision: a loop's operands are rounded before it runs, and
/// its carries are read back after it. As in a <see cref="Workspace"/>, a lane's results depend on nothing outside it.
/// </summary>
internal sealed unsafe class SingleWorkspace
{
    /// <summary>The floats in one slot of a frame.</summary>
    public const int MostLanes = 2 * Simd.Width;

    private readonly Schedule schedule;
    private readonly CompiledLoop?[]? code;
    private readonly MemoryLayout layout;
    private readonly int dates;
    private readonly double[] inputs;

    /// <summary>The frame of the loops, and the frames in double precision of the first eight lanes and of the rest.</summary>
    private readonly Memory<double> rounded, lower, upper;

    /// <inheritdoc cref="Workspace(Schedule, int, double[], bool, bool)"/>
    public SingleWorkspace(Schedule schedule, int dates, double[] inputs, bool interprets = false)
    {
        interprets |= !RuntimeFeature.IsDynamicCodeCompiled;
        (this.schedule, this.dates, this.inputs) = (schedule, dates, inputs);
        layout = new(schedule.Inputs, schedule.Columns, interprets ? Simd.Width : VectorMethods.Widest);
        code = interprets ? null : schedule.Code(layout.Lanes);
        (rounded, lower, upper) = (NewFrame(), NewFrame(), NewFrame());
        foreach (var (slot, value) in schedule.Constants.Append((schedule.Parameters - 1, dates)))
            SetAll([value], slot);

        Memory<double> NewFrame() => Simd.Aligned(new double[(schedule.Slots + 1) * Simd.Width]);
    }

    public int Lanes => 2 * layout.Lanes;

    /// <inheritdoc cref="Workspace.SetAll"/>
    public void SetAll(ReadOnlySpan<double> values, int first = 0)
    {
        Span<Lanes> low = lower.Span.AsLanes(), high = upper.Span.AsLanes();
        for (int k = 0; k < values.Length; k++)
            low[first + k] = high[first + k] = Vector512.Create(values[k]);
    }

    public void Set(int lane, ReadOnlySpan<double> values)
    {
        Span<double> slots = SlotsOf(lane);
        for (int k = 0; k < values.Length; k++)
            slots[k * Simd.Width] = values[k];
    }

    /// <summary>Works out the sum and its gradient in every lane.</summary>
    [MethodImpl(Simd.Hot)]
    public void Run()
    {
        double[] cells = ArrayPool<double>.Shared.Rent(checked(dates * layout.RowLength + Simd.Width));
        fixed (double* frame = rounded.Span, low = lower.Span, high = upper.Span, data = inputs, rows = Simd.Aligned(cells).Span)
        {
            for (int k = 0; k < schedule.Routines.Length; k++)
            {
                Routine routine = schedule.Routines[k];
                if (routine.Sweep == Sweep.Once)
                {
                    Interpreter.Run<double>(routine, layout, low, data, rows, 1);
                    if (Lanes > Simd.Width)
                        Interpreter.Run<double>(routine, layout, high, data, rows, 1);
                    continue;
                }
                foreach (int slot in routine.Given)
                    ((Vector512<float>*)frame)[slot] = Vector512.Narrow(((Lanes*)low)[slot], ((Lanes*)high)[slot]);
                long first = routine.Sweep == Sweep.Backward ? dates - 1 : 0;
                double* input = data + first * layout.Inputs, row = rows + first * layout.RowLength;
                if (code?[k] is { } loop)
                    loop.Run(frame, input, row, dates);
                else
                    Interpreter.Run<float>(routine, layout, frame, input, row, dates);
                foreach (int slot in routine.Carries)
                    (((Lanes*)low)[slot], ((Lanes*)high)[slot]) = Vector512.Widen(((Vector512<float>*)frame)[slot]);
            }
        }
        ArrayPool<double>.Shared.Return(cells);
    }

    public double Value(int lane) => SlotsOf(lane)[schedule.ValueSlot * Simd.Width];

    public void ReadGradient(int lane, Span<double> gradient)
    {
        Span<double> slots = SlotsOf(lane);
        for (int k = 0; k < gradient.Length; k++)
            gradient[k] = slots[schedule.GradientSlots[k] * Simd.Width];
    }

    private Span<double> SlotsOf(int lane) => (lane < Simd.Width ? lower : upper).Span[(lane % Simd.Width)..];
}
