namespace Mgarch.Core;

/// <summary>What a node of a graph, or an instruction of a kernel, does.</summary>
internal enum Op : byte
{
    Constant,

    /// <summary>A number that is given from outside. Its <see cref="Role"/> says which.</summary>
    Symbol,

    /// <summary>A value that is carried from one date to the next.</summary>
    Carry,

    /// <summary>The sum of a value over the dates.</summary>
    Sum,

    /// <summary>The sum of a value's logarithm over the dates, which takes one logarithm in all.</summary>
    SumOfLogs,

    Add,
    Subtract,
    Multiply,
    Divide,
    Negate,
    Sqrt,
    Exp,
    Log,

    /// <summary>Whether A is below B. It is a mask, which only <see cref="Select"/> and <see cref="And"/> may read.</summary>
    Less,

    /// <summary>B where A holds, and otherwise C.</summary>
    Select,

    // Functions that a kernel computes one lane at a time.
    LogGamma,
    Digamma,
    NormalCdf,
    Sin,
    Cos,

    // The rest occur in kernels alone.
    MultiplyAdd,
    And,
    Or,

    /// <summary>The sign and the exponent of a double, moved to its lowest bits.</summary>
    ShiftExponent,

    Move,
    ReadInput,
    ReadRow,
    WriteRow,
}

/// <summary>What a symbol stands for.</summary>
internal enum Role : byte
{
    Parameter,

    /// <summary>A moment that is set from the sample.</summary>
    Target,

    /// <summary>An entry of vech S, from which a recursion starts.</summary>
    StartMoment,

    /// <summary>The factor by which a series' units change.</summary>
    Scale,

    /// <summary>What a carry held when its loop ended.</summary>
    Final,

    // The rest change with the date.
    Shock,

    /// <summary>An entry of vech H_t.</summary>
    Covariance,

    /// <summary>An entry of y_{t−1}, or of an earlier y after those.</summary>
    Value,

    Regressor,

    /// <summary>An entry of a hidden state at t, before its definition is known.</summary>
    State,

    /// <summary>What some term was on the date before.</summary>
    Lag,

    /// <summary>A column of a kernel's data.</summary>
    Input,
}
