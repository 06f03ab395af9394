namespace Mgarch.Core;

/// <summary>One thread's workspaces for a <see cref="ModelKernel"/>.</summary>
/// <param name="create">Makes one that writes each date's term, or one that does not and is quicker.</param>
internal sealed class ModelLikelihood(Func<bool, Workspace> create) : ILikelihood, ILaneLikelihood
{
    private Workspace? quick, withTerms;

    public bool IsExact => true;

    public double Evaluate(ReadOnlySpan<double> theta, Span<double> gradient, Span<double> terms)
    {
        Workspace workspace = Choose(wantsTerms: !terms.IsEmpty);
        using var rows = workspace.BorrowRows();
        workspace.SetAll(theta);
        workspace.Run();
        return Read(workspace, 0, gradient, terms);
    }

    public void Evaluate(ReadOnlySpan<Evaluation> evaluations)
    {
        Workspace workspace = Choose(wantsTerms: evaluations[0].Terms.Count > 0);
        using var rows = workspace.BorrowRows();
        Evaluate(workspace, evaluations);
    }

    /// <summary>Answers the evaluations in as many runs as the workspace's lanes need.</summary>
    public static void Evaluate(LaneWorkspace workspace, ReadOnlySpan<Evaluation> evaluations)
    {
        for (int first = 0; first < evaluations.Length; first += workspace.Lanes)
        {
            var batch = evaluations[first..Math.Min(first + workspace.Lanes, evaluations.Length)];
            workspace.SetAll(batch[^1].Theta);
            for (int lane = 0; lane < batch.Length; lane++)
                workspace.Set(lane, batch[lane].Theta);
            workspace.Run();
            for (int lane = 0; lane < batch.Length; lane++)
                batch[lane].Value = Read(workspace, lane, batch[lane].Gradient, batch[lane].Terms);
        }
    }

    /// <summary>One lane's ℓ and gradient, and each date's term if it is wanted. Only double precision keeps the terms.</summary>
    private static double Read(LaneWorkspace workspace, int lane, Span<double> gradient, Span<double> terms)
    {
        workspace.ReadGradient(lane, gradient);
        if (!terms.IsEmpty && workspace is Workspace inDoubles)
            inDoubles.Read(Schedule.TermColumn, lane, terms);
        return Likelihood.Defined(workspace.Value(lane), gradient);
    }

    private Workspace Choose(bool wantsTerms) => wantsTerms ? withTerms ??= create(true) : quick ??= create(false);
}
