namespace Mgarch.Core;

/// <summary>The tests of a fit's recursions against no dynamics.</summary>
/// <param name="OfParts">One for each of the form's <see cref="Stages.Parts"/>; null for a part without a memory.</param>
/// <param name="OfInnerCorrelation">That of a correlation within a form without margins; mostly null.</param>
internal sealed record Dynamics(ValueArray<DynamicsTest?> OfParts, DynamicsTest? OfInnerCorrelation)
{
    public ValueArray<DynamicsTest> All => [.. OfParts.Append(OfInnerCorrelation).OfType<DynamicsTest>()];
}
