using System.Runtime.CompilerServices;

namespace Mgarch.Core;

/// <summary>Runs a routine a vector at a time. It serves for what runs once, and wherever code cannot be emitted.</summary>
internal static unsafe class Interpreter
{
    [MethodImpl(Simd.Hot)]
    public static void Run(Routine routine, MemoryLayout layout, double* frame, double* inputs, double* row, int dates)
    {
        var slots = (Lanes*)frame;
        int direction = routine.Sweep == Sweep.Backward ? -1 : 1;
        for (int t = 0; t < dates; t++, inputs += direction * layout.Inputs, row += direction * layout.RowLength)
        {
            foreach (ref readonly Instruction i in routine.Instructions.AsSpan())
            {
                switch (i.Op)
                {
                    case Op.Add: slots[i.Target] = slots[i.A] + slots[i.B]; break;
                    case Op.Subtract: slots[i.Target] = slots[i.A] - slots[i.B]; break;
                    case Op.Multiply: slots[i.Target] = slots[i.A] * slots[i.B]; break;
                    case Op.Divide: slots[i.Target] = slots[i.A] / slots[i.B]; break;
                    case Op.MultiplyAdd: slots[i.Target] = Simd.Fma(slots[i.A], slots[i.B], slots[i.C]); break;
                    case Op.Negate: slots[i.Target] = -slots[i.A]; break;
                    case Op.Sqrt: slots[i.Target] = Vector512.Sqrt(slots[i.A]); break;
                    case Op.Exp: slots[i.Target] = Vector512.Exp(slots[i.A]); break;
                    case Op.Log: slots[i.Target] = Vector512.Log(slots[i.A]); break;
                    case Op.Less: slots[i.Target] = Vector512.LessThan(slots[i.A], slots[i.B]); break;
                    case Op.Select: slots[i.Target] = Vector512.ConditionalSelect(slots[i.A], slots[i.B], slots[i.C]); break;
                    case Op.And: slots[i.Target] = slots[i.A] & slots[i.B]; break;
                    case Op.Or: slots[i.Target] = slots[i.A] | slots[i.B]; break;
                    case Op.ShiftExponent: slots[i.Target] = slots[i.A] >>> 52; break;
                    case Op.Move: slots[i.Target] = slots[i.A]; break;
                    case Op.ReadInput: slots[i.Target] = Vector512.Create(inputs[i.A]); break;
                    case Op.ReadRow: slots[i.Target] = ((Lanes*)row)[i.A]; break;
                    case Op.WriteRow: ((Lanes*)row)[i.Target] = slots[i.A]; break;
                    default: LaneByLane((int)i.Op, (nint)(slots + i.A), (nint)(slots + i.Target), Simd.Width); break;
                }
            }
        }
    }

    /// <summary>A function that vectors lack. Idle lanes repeat their neighbour, and then cost nothing.</summary>
    public static void LaneByLane(int op, nint operand, nint result, int lanes)
    {
        double* x = (double*)operand, y = (double*)result;
        for (int lane = 0; lane < lanes; lane++)
            y[lane] = lane > 0 && x[lane] == x[lane - 1] ? y[lane - 1] : Arithmetic.Apply((Op)op, x[lane], 0, 0);
    }
}
