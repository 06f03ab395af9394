namespace Mgarch.Core;

/// <summary>What a node tells the recorder that is given it. No mark changes a value.</summary>
internal abstract record Mark
{
    /// <summary>The node is a symbol of one run of one formula. Its index means something else in any other.</summary>
    /// <param name="Run">What stands for that run.</param>
    /// <param name="Formula">The formula's description.</param>
    /// <param name="Name">What the author calls the symbol.</param>
    public sealed record Declared(object Run, string Formula, string Name) : Mark;

    /// <summary>The node comes from the lower triangle of a matrix, so the upper triangle must agree.</summary>
    public sealed record FromSymmetric(Term Matrix) : Mark;
}
