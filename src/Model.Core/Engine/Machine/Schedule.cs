using System.Runtime.CompilerServices;

namespace Mgarch.Core;

/// <summary>The routines for a sum over the dates and its gradient. Threads share it, and each has a workspace.</summary>
internal sealed class Schedule(
    SumOverDates sum, Assembler assembler, int forward, int columns, HashSet<int> written, int value, int[] gradient)
{
    /// <summary>The rows hold the terms, the outputs, the adjoints of the free inputs, and then the tape.</summary>
    public const int TermColumn = 0, FirstOutput = 1;

    private readonly Dictionary<int, CompiledLoop?[]> code = [];

    public int Parameters { get; } = sum.Parameters;

    public int Inputs { get; } = sum.Inputs;

    public Precision Precision { get; } = sum.Precision;

    public int Columns { get; } = columns;

    public int Slots { get; } = assembler.Slots;

    public (int Slot, double Value)[] Constants { get; } = [.. assembler.Constants];

    public Routine[] Routines { get; } = [.. assembler.Routines];

    /// <summary>How many of the routines come before the way back.</summary>
    public int ForwardRoutines => forward;

    public int ValueSlot => value;

    public ReadOnlySpan<int> GradientSlots => gradient;

    /// <summary>Whether anything is written in a column of terms or of adjoints. If not, it stands for zeros.</summary>
    public bool Writes(int column) => written.Contains(column);

    /// <summary>Each loop as machine code, for rows with this many lanes; null where code cannot be emitted.</summary>
    public CompiledLoop?[]? Code(int lanes)
    {
        if (!RuntimeFeature.IsDynamicCodeSupported)
            return null;
        lock (code)
        {
            return code.TryGetValue(lanes, out var loops)
                ? loops
                : code[lanes] = Emitter.Compile(Routines, new(Inputs, Columns, lanes), Precision);
        }
    }
}
