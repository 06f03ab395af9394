using System.Diagnostics.CodeAnalysis;
using System.Reflection.Emit;
using System.Runtime.CompilerServices;

namespace Mgarch.Core;

/// <summary>Compiles a stretch of a loop's body into a method that runs it over some dates.</summary>
[RequiresDynamicCode("It emits code. Where that is not possible, the interpreter runs the routines.")]
internal sealed class Emitter
{
    /// <summary>The JIT stops keeping values in registers in a method that has over a thousand of them.</summary>
    private const int LongestMethod = 700;

    /// <summary>More carries than this would only crowd the registers.</summary>
    private const int MostCarriesInRegisters = 12;

    private const short Frame = 0, Inputs = 1, Row = 2, Dates = 3;

    private readonly DynamicMethod method =
        new("formula", null, [typeof(nint), typeof(nint), typeof(nint), typeof(int)], typeof(Emitter).Module, true);
    private readonly Dictionary<int, LocalBuilder> locals = [];
    private readonly VectorMethods vector;
    private readonly MemoryLayout layout;
    private readonly ILGenerator il;

    private Emitter(VectorMethods vector, MemoryLayout layout)
    {
        (this.vector, this.layout, il) = (vector, layout, method.GetILGenerator());
        method.InitLocals = false;
    }

    /// <summary>Each routine that is a loop, and null for the others.</summary>
    public static CompiledLoop?[] Compile(IEnumerable<Routine> routines, MemoryLayout layout)
    {
        var vector = VectorMethods.UpTo(layout.Lanes);
        return [.. routines.Select(routine => routine.Sweep == Sweep.Once ? null : Compile(routine, vector, layout))];
    }

    private static CompiledLoop Compile(Routine routine, VectorMethods vector, MemoryLayout layout)
    {
        var body = routine.Instructions;
        int direction = routine.Sweep == Sweep.Backward ? -1 : 1, count = (body.Length + LongestMethod - 1) / LongestMethod;
        Instruction[][] stretches = [.. body.Chunk((body.Length + count - 1) / count)];

        // A carry is read before it is moved to. The frame holds what passes between stretches, or between dates.
        var homes = new Dictionary<int, int>();
        var inFrame = new HashSet<int>();
        foreach (var (k, stretch) in stretches.Index())
        {
            foreach (var instruction in stretch)
            {
                inFrame.UnionWith(instruction.Operands.Where(slot => instruction.GoesLaneByLane || homes.GetValueOrDefault(slot, -1) != k));
                if (instruction.Op != Op.WriteRow)
                    homes[instruction.Target] = k;
                if (instruction.GoesLaneByLane || instruction.Op == Op.Move)
                    inFrame.Add(instruction.Target);
            }
        }
        int[] carries = [.. body.Where(instruction => instruction.Op == Op.Move).Select(instruction => instruction.Target)];
        bool keepsCarries = count == 1 && carries.Length <= MostCarriesInRegisters && !body.Any(each => each.GoesLaneByLane);
        var methods = Array.ConvertAll(stretches, stretch =>
            new Emitter(vector, layout).Emit(stretch, inFrame, keepsCarries ? carries : [], direction));
        return new(methods, vector.Lanes, direction * layout.Inputs, direction * layout.RowLength);
    }

    private CompiledLoop.Stretch Emit(Instruction[] stretch, HashSet<int> inFrame, int[] carries, int direction)
    {
        foreach (int carry in carries)
        {
            Load(carry);
            il.Emit(OpCodes.Stloc, locals[carry] = il.DeclareLocal(vector.Type));
        }
        Label nextDate = il.DefineLabel();
        il.MarkLabel(nextDate);
        foreach (var instruction in stretch)
            Emit(instruction, toFrame: inFrame.Contains(instruction.Target) && !carries.Contains(instruction.Target));
        Advance(Inputs, direction * layout.Inputs * sizeof(double));
        Advance(Row, direction * layout.RowLength * sizeof(double));
        Advance(Dates, -1);
        il.Emit(OpCodes.Ldarg, Dates);
        il.Emit(OpCodes.Brtrue, nextDate);
        foreach (int carry in carries)
            Store(Frame, carry * Simd.Width, () => Load(carry));
        il.Emit(OpCodes.Ret);
        return method.CreateDelegate<CompiledLoop.Stretch>();
    }

    private void Emit(Instruction instruction, bool toFrame)
    {
        var (op, target, a, _, _) = instruction;
        if (op == Op.WriteRow)
        {
            Store(Row, target * layout.Lanes, () => Load(a));
        }
        else if (instruction.GoesLaneByLane)
        {
            il.Emit(OpCodes.Ldc_I4, (int)op);
            Address(Frame, a * Simd.Width);
            Address(Frame, target * Simd.Width);
            il.Emit(OpCodes.Ldc_I4, vector.Lanes);
            il.Emit(OpCodes.Call, ((Action<int, nint, nint, int>)Interpreter.LaneByLane).Method);
        }
        else if (op == Op.Move && toFrame)
        {
            Store(Frame, target * Simd.Width, () => Load(a));
        }
        else
        {
            Push(instruction);
            il.Emit(OpCodes.Stloc, locals.TryGetValue(target, out var local) ? local : locals[target] = il.DeclareLocal(vector.Type));
            if (toFrame)
                Store(Frame, target * Simd.Width, () => Load(target));
        }
    }

    /// <summary>Leaves an instruction's result on the stack.</summary>
    private void Push(Instruction instruction)
    {
        foreach (int operand in instruction.Operands)
            Load(operand);
        switch (instruction.Op)
        {
            case Op.Move:
                return;
            case Op.ReadRow:
                Address(Row, instruction.A * layout.Lanes);
                il.Emit(OpCodes.Ldobj, vector.Type);
                return;
            case Op.ReadInput:
                Address(Inputs, instruction.A);
                il.Emit(OpCodes.Ldind_R8);
                break;
        }
        foreach (var (k, call) in vector[instruction.Op].Index())
        {
            if (instruction.Op == Op.ShiftExponent && k == 1)
                il.Emit(OpCodes.Ldc_I4, 52);
            il.Emit(OpCodes.Call, call);
        }
    }

    private void Load(int slot)
    {
        if (locals.TryGetValue(slot, out var local))
        {
            il.Emit(OpCodes.Ldloc, local);
            return;
        }
        Address(Frame, slot * Simd.Width);
        il.Emit(OpCodes.Ldobj, vector.Type);
    }

    private void Store(short argument, int offset, Action push)
    {
        Address(argument, offset);
        push();
        il.Emit(OpCodes.Stobj, vector.Type);
    }

    private void Address(short argument, int offset)
    {
        il.Emit(OpCodes.Ldarg, argument);
        il.Emit(OpCodes.Ldc_I4, offset * sizeof(double));
        il.Emit(OpCodes.Add);
    }

    private void Advance(short argument, int step)
    {
        il.Emit(OpCodes.Ldarg, argument);
        il.Emit(OpCodes.Ldc_I4, step);
        il.Emit(OpCodes.Add);
        il.Emit(OpCodes.Starg, argument);
    }
}

/// <summary>A loop over the dates in machine code.</summary>
/// <param name="stretches">The methods that make up its body.</param>
/// <param name="width">The lanes that they run at once.</param>
/// <param name="inputStep">How far the inputs of the next date in its direction lie.</param>
/// <param name="rowStep">Likewise for the rows.</param>
internal sealed unsafe class CompiledLoop(CompiledLoop.Stretch[] stretches, int width, int inputStep, int rowStep)
{
    public delegate void Stretch(nint frame, nint inputs, nint row, int dates);

    /// <summary>Where the processor's vectors are narrower than the lanes in use, it goes over the dates several times.</summary>
    [MethodImpl(Simd.Hot)]
    public void Run(double* frame, double* inputs, double* row, int dates, int lanes)
    {
        for (int lane = 0; lane < lanes; lane += width)
        {
            int datesAtOnce = stretches.Length == 1 ? dates : 1;
            for (long t = 0; t < dates; t += datesAtOnce)
                foreach (Stretch stretch in stretches)
                    stretch((nint)(frame + lane), (nint)(inputs + t * inputStep), (nint)(row + t * rowStep + lane), datesAtOnce);
        }
    }
}
