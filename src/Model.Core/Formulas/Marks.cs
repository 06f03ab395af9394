namespace Mgarch.Core;

/// <summary>The node is a symbol of one run of one formula. Its index means something else in any other.</summary>
/// <param name="Run">What stands for that run.</param>
/// <param name="Formula">The formula's description.</param>
/// <param name="Name">What the author calls the symbol.</param>
internal sealed record DeclaredSymbol(object Run, string Formula, string Name) : Mark;

/// <summary>The node comes from the lower triangle of a matrix, so the upper triangle must agree.</summary>
internal sealed record FromSymmetric(Term Matrix) : Mark;
