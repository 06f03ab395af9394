namespace Mgarch.Core;

/// <summary>
/// One thread's workspace for a <see cref="ModelKernel"/> in single precision. It gives no terms. It takes sixteen
/// points on every processor, in as many passes as that needs, so that a search goes the same way on all.
/// </summary>
internal sealed class SingleLikelihood(SingleWorkspace workspace) : ILaneLikelihood
{
    public int Lanes => SingleWorkspace.MostLanes;

    public void Evaluate(ReadOnlySpan<Evaluation> evaluations) => ModelLikelihood.Evaluate(workspace, evaluations);
}
