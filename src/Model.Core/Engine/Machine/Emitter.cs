using System.Diagnostics.CodeAnalysis;
using System.Reflection.Emit;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;

namespace Mgarch.Core;

/// <summary>Compiles a stretch of a loop's body into a method that runs it over some dates.</summary>
[RequiresDynamicCode("It emits code. Where that is not possible, the interpreter runs the routines.")]
internal sealed class Emitter
{
    /// <summary>The JIT stops optimising a method that is much longer.</summary>
    private const int LongestMethod = 900;

    /// <summary>The registers that carries must leave for the rest, or else stay in the frame.</summary>
    private const int WorkingRegisters = 6;

    private const short Frame = 0, Inputs = 1, Row = 2, Dates = 3;

    private readonly DynamicMethod method =
        new("formula", null, [typeof(nint), typeof(nint), typeof(nint), typeof(int)], typeof(Emitter).Module, true);
    private readonly LocalBuilder[] registers;
    private readonly VectorMethods vector;
    private readonly MemoryLayout layout;
    private readonly Precision precision;
    private readonly ILGenerator il;

    private Emitter(MemoryLayout layout, Precision precision)
    {
        (this.layout, this.precision) = (layout, precision);
        (vector, il) = (VectorMethods.For(layout.Lanes, precision), method.GetILGenerator());
        registers = Arrays.Generate(Registers, _ => il.DeclareLocal(vector.Type));
        method.InitLocals = false;
    }

    /// <summary>The processor's vector registers, less two for the JIT's own use.</summary>
    private static int Registers => (Avx512F.IsSupported || AdvSimd.IsSupported ? 32 : 16) - 2;

    /// <summary>Each routine that is a loop, and null for the others.</summary>
    public static CompiledLoop?[] Compile(IEnumerable<Routine> routines, MemoryLayout layout, Precision precision) =>
        [.. routines.Select(routine => routine.Sweep == Sweep.Once ? null : Compile(routine, layout, precision))];

    private static CompiledLoop Compile(Routine routine, MemoryLayout layout, Precision precision)
    {
        var body = routine.Instructions;
        int direction = routine.Sweep == Sweep.Backward ? -1 : 1, count = (body.Length + LongestMethod - 1) / LongestMethod;
        int length = (body.Length + count - 1) / count;
        bool keepsCarries = count == 1 && routine.Carries.Length <= Registers - WorkingRegisters
            && !body.Any(each => each.GoesLaneByLane);
        int[] carries = keepsCarries ? routine.Carries : [];
        var methods = from stretch in RegisterPlan.Place(body, Registers, carries, length).Chunk(length)
                      select new Emitter(layout, precision).Emit(stretch, carries, direction);
        return new([.. methods], direction * layout.Inputs, direction * layout.RowLength);
    }

    private CompiledLoop.Stretch Emit(PlacedInstruction[] stretch, int[] carries, int direction)
    {
        int firstCarry = Registers - carries.Length;
        foreach (var (k, carry) in carries.Index())
        {
            Load(new(Slot: carry));
            il.Emit(OpCodes.Stloc, registers[firstCarry + k]);
        }
        Label nextDate = il.DefineLabel();
        il.MarkLabel(nextDate);
        foreach (PlacedInstruction instruction in stretch)
            Emit(instruction);
        Advance(Inputs, direction * layout.Inputs * sizeof(double));
        Advance(Row, direction * layout.RowLength * sizeof(double));
        Advance(Dates, -1);
        il.Emit(OpCodes.Ldarg, Dates);
        il.Emit(OpCodes.Brtrue, nextDate);
        foreach (var (k, carry) in carries.Index())
            Store(Frame, carry * Simd.Width, () => Load(new(firstCarry + k)));
        il.Emit(OpCodes.Ret);
        return method.CreateDelegate<CompiledLoop.Stretch>();
    }

    private void Emit(PlacedInstruction placed)
    {
        var (instruction, operands, result) = placed;
        foreach (Place operand in operands.Where(operand => operand is { Register: >= 0, Slot: >= 0 }))
        {
            Load(new(Slot: operand.Slot));
            il.Emit(OpCodes.Stloc, registers[operand.Register]);
        }
        if (instruction.Op == Op.WriteRow)
        {
            Store(Row, instruction.Target * layout.Lanes, () => Load(operands[0]));
        }
        else if (instruction.GoesLaneByLane)
        {
            il.Emit(OpCodes.Ldc_I4, (int)instruction.Op);
            Address(Frame, operands[0].Slot * Simd.Width);
            Address(Frame, result.Slot * Simd.Width);
            il.Emit(OpCodes.Ldc_I4, precision.IsSingle ? 2 * vector.Width : vector.Width);
            Action<int, nint, nint, int> apply = precision.IsSingle ? Interpreter.LaneByLane<float> : Interpreter.LaneByLane<double>;
            il.Emit(OpCodes.Call, apply.Method);
        }
        else if (result.Register < 0)
        {
            Store(Frame, result.Slot * Simd.Width, () => Push(instruction, operands));
        }
        else
        {
            Push(instruction, operands);
            il.Emit(OpCodes.Stloc, registers[result.Register]);
            if (result.Slot >= 0)
                Store(Frame, result.Slot * Simd.Width, () => Load(result));
        }
    }

    /// <summary>Leaves an instruction's result on the stack.</summary>
    private void Push(Instruction instruction, Place[] operands)
    {
        foreach (Place operand in operands)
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
                if (precision.IsSingle)
                    il.Emit(OpCodes.Conv_R4);
                break;
            case Op.ShiftExponent:
                il.Emit(OpCodes.Ldc_I4, precision.FractionBits);
                break;
        }
        il.Emit(OpCodes.Call, vector[instruction.Op]);
    }

    private void Load(Place place)
    {
        if (place.Register >= 0)
        {
            il.Emit(OpCodes.Ldloc, registers[place.Register]);
            return;
        }
        Address(Frame, place.Slot * Simd.Width);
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
/// <param name="inputStep">How far the inputs of the next date in its direction lie.</param>
/// <param name="rowStep">Likewise for the rows.</param>
internal sealed unsafe class CompiledLoop(CompiledLoop.Stretch[] stretches, int inputStep, int rowStep)
{
    public delegate void Stretch(nint frame, nint inputs, nint row, int dates);

    [MethodImpl(Simd.Hot)]
    public void Run(double* frame, double* inputs, double* row, int dates)
    {
        int datesAtOnce = stretches.Length == 1 ? dates : 1;
        for (long t = 0; t < dates; t += datesAtOnce)
            foreach (Stretch stretch in stretches)
                stretch((nint)frame, (nint)(inputs + t * inputStep), (nint)(row + t * rowStep), datesAtOnce);
    }
}
