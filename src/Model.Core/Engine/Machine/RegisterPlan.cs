namespace Mgarch.Core;

/// <summary>Where an instruction finds an operand or leaves its result.</summary>
/// <param name="Register">The register, or −1 for none.</param>
/// <param name="Slot">The slot of the frame, or −1 for none. With both, the value is copied from one to the other.</param>
internal record struct Place(int Register = -1, int Slot = -1);

/// <summary>An instruction, with a place for each operand and for its result.</summary>
internal sealed record PlacedInstruction(Instruction Instruction, Place[] Operands, Place Result);

/// <summary>
/// Decides which values of a loop's body stay in registers, by Belady's rule: the value that is needed last gives way.
/// Left to itself the JIT spills more, and to a stack that is not aligned for vectors, which takes twice as long.
/// </summary>
internal sealed class RegisterPlan
{
    private const int Never = int.MaxValue;

    private readonly Instruction[] body;
    private readonly Dictionary<int, Queue<int>> uses = [];

    /// <summary>The register of each carry that keeps one for the whole loop.</summary>
    private readonly Dictionary<int, int> carried;

    /// <summary>The value in each of the other registers, or −1.</summary>
    private readonly int[] contents;

    private RegisterPlan(Instruction[] body, int registers, int[] carries)
    {
        (this.body, contents) = (body, Arrays.Generate(registers - carries.Length, _ => -1));
        carried = carries.Index().ToDictionary(carry => carry.Item, carry => contents.Length + carry.Index);
        foreach (var (k, instruction) in body.Index())
            foreach (int value in instruction.Operands)
                (uses.TryGetValue(value, out var later) ? later : uses[value] = []).Enqueue(k);
    }

    /// <param name="body">The instructions of one date.</param>
    /// <param name="registers">How many there are.</param>
    /// <param name="carries">The carries that keep a register from date to date. They take the last ones, in order.</param>
    /// <param name="stretch">After this many instructions a method ends, and the registers are lost.</param>
    public static PlacedInstruction[] Place(Instruction[] body, int registers, int[] carries, int stretch) =>
        WithSharedSlots(new RegisterPlan(body, registers, carries).Assign(stretch));

    private PlacedInstruction[] Assign(int stretch)
    {
        var placed = new PlacedInstruction[body.Length];
        foreach (var (k, instruction) in body.Index())
        {
            if (k % stretch == 0 || instruction.GoesLaneByLane)
                Array.Fill(contents, -1);
            int[] values = instruction.Operands;
            Place[] operands = Array.ConvertAll(values, value => instruction.GoesLaneByLane ? new(Slot: value) : Read(value, values));
            foreach (int value in values)
                uses[value].Dequeue();
            placed[k] = new(instruction, operands, Write(instruction));
        }
        return placed;
    }

    private Place Read(int value, int[] operands)
    {
        if (carried.TryGetValue(value, out int own))
            return new(own);
        if (Array.IndexOf(contents, value) is >= 0 and var register)
            return new(register);
        int again = uses[value].Skip(1).FirstOrDefault(Never);
        return new(Take(value, again, spared: operands), value);
    }

    private Place Write(Instruction instruction)
    {
        int value = instruction.Target;
        return instruction.Op == Op.WriteRow ? new(-1)
            : carried.TryGetValue(value, out int own) ? new(own)
            : instruction.GoesLaneByLane ? new(Slot: value)
            : new(Take(value, NextUse(value), spared: []), value);
    }

    /// <summary>
    /// Gives the value the register whose present value is needed latest, and returns that register. Returns −1 where every register's
    /// value is needed sooner than the new one.
    /// </summary>
    private int Take(int value, int needed, int[] spared)
    {
        int register = -1;
        for (int r = 0; r < contents.Length; r++)
            if (NextUse(contents[r]) is var next && next > needed && !spared.Contains(contents[r]))
                (register, needed) = (r, next);
        if (register >= 0)
            contents[register] = value;
        return register;
    }

    private int NextUse(int value) => uses.TryGetValue(value, out var later) && later.TryPeek(out int k) ? k : Never;

    /// <summary>
    /// A result is stored only if it is read from the frame later, and a slot serves again after that, so that the frame
    /// stays in the processor's first cache. A carry keeps its own slot.
    /// </summary>
    private static PlacedInstruction[] WithSharedSlots(PlacedInstruction[] body)
    {
        var lastRead = new Dictionary<int, int>();
        foreach (var (k, each) in body.Index())
            foreach (Place operand in each.Operands)
                lastRead[operand.Slot] = k;
        var (shared, free) = (new Dictionary<int, int>(), new Stack<int>());
        for (int k = 0; k < body.Length; k++)
        {
            var (instruction, operands, result) = body[k];
            Place[] moved = Array.ConvertAll(operands, each => each with { Slot = shared.GetValueOrDefault(each.Slot, each.Slot) });
            if (result.Slot >= 0 && instruction.Op != Op.Move)
            {
                result.Slot = !lastRead.ContainsKey(result.Slot) ? -1
                    : shared[result.Slot] = free.TryPop(out int spare) ? spare : result.Slot;
            }
            foreach (Place operand in operands)
                if (lastRead[operand.Slot] == k && shared.Remove(operand.Slot, out int slot))
                    free.Push(slot);
            body[k] = new(instruction, moved, result);
        }
        return body;
    }
}
