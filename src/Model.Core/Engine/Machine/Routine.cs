namespace Mgarch.Core;

/// <summary>One operation on whole vectors. The numbers are slots of the frame, except as the operation says.</summary>
/// <param name="Op">The operation. Reading an input or a row has its column in A, and writing a row has it in Target.</param>
/// <param name="Target">Where the result goes.</param>
/// <param name="A">The first operand.</param>
/// <param name="B">The second.</param>
/// <param name="C">The third.</param>
internal readonly record struct Instruction(Op Op, int Target, int A, int B = 0, int C = 0)
{
    /// <summary>The slots that it reads.</summary>
    public int[] Operands => Op switch
    {
        Op.ReadInput or Op.ReadRow => [],
        Op.Select or Op.MultiplyAdd => [A, B, C],
        Op.Add or Op.Subtract or Op.Multiply or Op.Divide or Op.Less or Op.And or Op.Or => [A, B],
        _ => [A],
    };

    public bool GoesLaneByLane => Op is >= Op.LogGamma and <= Op.Cos;
}

/// <summary>How often a routine runs.</summary>
internal enum Sweep
{
    Once,
    Forward,
    Backward,
}

/// <summary>Instructions that run once, or on every date in turn.</summary>
internal sealed record Routine(Sweep Sweep, Instruction[] Instructions)
{
    /// <summary>The slots that a loop moves on from date to date, and leaves its results in.</summary>
    public int[] Carries => field ??= [.. Instructions.Where(each => each.Op == Op.Move).Select(each => each.Target)];

    /// <summary>The slots that must be filled before a loop runs: its carries, and what it reads and never writes.</summary>
    public int[] Given => field ??=
    [
        .. Instructions.SelectMany(each => each.Operands)
            .Except(Instructions.Where(each => each.Op != Op.WriteRow).Select(each => each.Target)).Union(Carries),
    ];
}

/// <summary>
/// Where a routine finds its numbers. The frame has eight lanes in every slot. The inputs have a row for each date,
/// and one number in each column, which all lanes share. The rows hold each date's tape and outputs,
/// with a number for each lane. Sizes are in doubles, each of which holds two lanes in single precision.
/// </summary>
/// <param name="Inputs">The columns of the inputs.</param>
/// <param name="Columns">The columns of the rows.</param>
/// <param name="Lanes">The lanes in each column of the rows.</param>
internal readonly record struct MemoryLayout(int Inputs, int Columns, int Lanes)
{
    /// <summary>One set of parameters runs in the narrowest vector, which is as fast as a scalar and never branches.</summary>
    public const int Narrowest = 2;

    public int RowLength => Columns * Lanes;
}
