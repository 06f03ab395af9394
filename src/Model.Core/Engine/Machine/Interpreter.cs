using System.Numerics;
using System.Runtime.CompilerServices;

namespace Mgarch.Core;

/// <summary>Runs a routine a vector at a time. It serves for what runs once, and wherever code cannot be emitted.</summary>
internal static unsafe class Interpreter
{
    /// <summary>T is double or float. The inputs are double in either case, and the layout counts in doubles.</summary>
    [MethodImpl(Simd.Hot)]
    public static void Run<T>(Routine routine, MemoryLayout layout, double* frame, double* inputs, double* row, int dates)
        where T : unmanaged, INumber<T>
    {
        var slots = (Vector512<T>*)frame;
        int direction = routine.Sweep == Sweep.Backward ? -1 : 1;
        int fractionBits = (typeof(T) == typeof(float) ? Precision.Single : Precision.Double).FractionBits;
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
                    case Op.MultiplyAdd: slots[i.Target] = MultiplyAdd(slots[i.A], slots[i.B], slots[i.C]); break;
                    case Op.Negate: slots[i.Target] = -slots[i.A]; break;
                    case Op.Sqrt: slots[i.Target] = Vector512.Sqrt(slots[i.A]); break;
                    case Op.Exp: slots[i.Target] = Exp(slots[i.A]); break;
                    case Op.Log: slots[i.Target] = Log(slots[i.A]); break;
                    case Op.Less: slots[i.Target] = Vector512.LessThan(slots[i.A], slots[i.B]); break;
                    case Op.Select: slots[i.Target] = Vector512.ConditionalSelect(slots[i.A], slots[i.B], slots[i.C]); break;
                    case Op.And: slots[i.Target] = slots[i.A] & slots[i.B]; break;
                    case Op.Or: slots[i.Target] = slots[i.A] | slots[i.B]; break;
                    case Op.ShiftExponent: slots[i.Target] = slots[i.A] >>> fractionBits; break;
                    case Op.Move: slots[i.Target] = slots[i.A]; break;
                    case Op.ReadInput: slots[i.Target] = Vector512.Create(T.CreateTruncating(inputs[i.A])); break;
                    case Op.ReadRow: slots[i.Target] = ((Vector512<T>*)row)[i.A]; break;
                    case Op.WriteRow: ((Vector512<T>*)row)[i.Target] = slots[i.A]; break;
                    default: LaneByLane<T>((int)i.Op, (nint)(slots + i.A), (nint)(slots + i.Target), Vector512<T>.Count); break;
                }
            }
        }
    }

    /// <summary>A function that vectors lack. Idle lanes repeat their neighbour, and then cost nothing.</summary>
    public static void LaneByLane<T>(int op, nint operand, nint result, int lanes)
        where T : unmanaged, INumber<T>
    {
        T* x = (T*)operand, y = (T*)result;
        for (int lane = 0; lane < lanes; lane++)
        {
            y[lane] = lane > 0 && x[lane] == x[lane - 1]
                ? y[lane - 1]
                : T.CreateTruncating(Arithmetic.Apply((Op)op, double.CreateTruncating(x[lane]), 0, 0));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<T> MultiplyAdd<T>(Vector512<T> a, Vector512<T> b, Vector512<T> c) => typeof(T) == typeof(float)
        ? Vector512.MultiplyAddEstimate(a.AsSingle(), b.AsSingle(), c.AsSingle()).As<float, T>()
        : Vector512.MultiplyAddEstimate(a.AsDouble(), b.AsDouble(), c.AsDouble()).As<double, T>();

    private static Vector512<T> Exp<T>(Vector512<T> x) =>
        typeof(T) == typeof(float) ? Vector512.Exp(x.AsSingle()).As<float, T>() : Vector512.Exp(x.AsDouble()).As<double, T>();

    private static Vector512<T> Log<T>(Vector512<T> x) =>
        typeof(T) == typeof(float) ? Vector512.Log(x.AsSingle()).As<float, T>() : Vector512.Log(x.AsDouble()).As<double, T>();
}
