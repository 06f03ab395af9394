using System.Buffers;
using System.Runtime.CompilerServices;

namespace Mgarch.Core;

/// <summary>
/// A workspace whose loops over the dates run in single precision, and so in twice the lanes. What is worked out only once stays in
/// double precision: a loop's operands are rounded before it runs, and its carries are read back after it.
/// </summary>
internal sealed unsafe class SingleWorkspace : LaneWorkspace
{
    /// <summary>The floats in one slot of a frame.</summary>
    public const int MostLanes = 2 * Simd.Width;

    /// <summary>The frame of the loops, and the frames in double precision of the first eight lanes and of the rest.</summary>
    private readonly Memory<double> rounded, lower, upper;

    public SingleWorkspace(Schedule schedule, int dates, double[] inputs, bool interprets = false)
        : base(schedule, dates, inputs, VectorMethods.Widest, interprets)
    {
        (rounded, lower, upper) = (NewFrame(), NewFrame(), NewFrame());
        SetConstants();
    }

    public override int Lanes => 2 * Layout.Lanes;

    public override void SetAll(ReadOnlySpan<double> values, int first = 0)
    {
        Span<Lanes> low = lower.Span.AsLanes(), high = upper.Span.AsLanes();
        for (int k = 0; k < values.Length; k++)
            low[first + k] = high[first + k] = Vector512.Create(values[k]);
    }

    [MethodImpl(Simd.Hot)]
    public override void Run()
    {
        double[] cells = ArrayPool<double>.Shared.Rent(RowCells);
        fixed (double* frame = rounded.Span, low = lower.Span, high = upper.Span, data = Inputs, rows = Simd.Aligned(cells).Span)
        {
            for (int k = 0; k < Schedule.Routines.Length; k++)
            {
                Routine routine = Schedule.Routines[k];
                if (routine.Sweep == Sweep.Once)
                {
                    Interpreter.Run<double>(routine, Layout, low, data, rows, 1);
                    if (Lanes > Simd.Width)
                        Interpreter.Run<double>(routine, Layout, high, data, rows, 1);
                    continue;
                }
                foreach (int slot in routine.Given)
                    ((Vector512<float>*)frame)[slot] = Vector512.Narrow(((Lanes*)low)[slot], ((Lanes*)high)[slot]);
                double* input = data, row = rows;
                MoveToFirstDate(routine, ref input, ref row);
                if (CodeOf(k) is { } loop)
                    loop.Run(frame, input, row, Dates);
                else
                    Interpreter.Run<float>(routine, Layout, frame, input, row, Dates);
                foreach (int slot in routine.Carries)
                    (((Lanes*)low)[slot], ((Lanes*)high)[slot]) = Vector512.Widen(((Vector512<float>*)frame)[slot]);
            }
        }
        ArrayPool<double>.Shared.Return(cells);
    }

    protected override Span<double> SlotsOf(int lane) => (lane < Simd.Width ? lower : upper).Span[(lane % Simd.Width)..];
}
