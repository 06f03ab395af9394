namespace Mgarch.Core;

/// <summary>
/// One thread's workspace for a <see cref="ModelKernel"/> in single precision. It gives no terms. It takes sixteen
/// points on every processor, in as many passes as that needs, so that a search goes the same way on all.
/// </summary>
internal sealed class SingleLikelihood(SingleWorkspace workspace) : ILaneLikelihood
{
    public int Lanes => SingleWorkspace.MostLanes;

    public void Evaluate(ReadOnlySpan<Evaluation> evaluations)
    {
        for (int first = 0; first < evaluations.Length; first += workspace.Lanes)
            InOnePass(evaluations[first..Math.Min(first + workspace.Lanes, evaluations.Length)]);
    }

    private void InOnePass(ReadOnlySpan<Evaluation> evaluations)
    {
        workspace.SetAll(evaluations[^1].Theta);
        for (int lane = 0; lane < evaluations.Length; lane++)
            workspace.Set(lane, evaluations[lane].Theta);
        workspace.Run();
        for (int lane = 0; lane < evaluations.Length; lane++)
        {
            workspace.ReadGradient(lane, evaluations[lane].Gradient);
            evaluations[lane].Value = Likelihood.Defined(workspace.Value(lane), evaluations[lane].Gradient);
        }
    }
}
