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
        workspace.Forward();
        workspace.Backward();
        return Read(workspace, 0, gradient, terms);
    }

    public void Evaluate(ReadOnlySpan<Evaluation> evaluations)
    {
        Workspace workspace = Choose(wantsTerms: evaluations[0].Terms.Count > 0);
        using var rows = workspace.BorrowRows();
        for (int first = 0; first < evaluations.Length; first += workspace.Lanes)
            InOnePass(workspace, evaluations[first..Math.Min(first + workspace.Lanes, evaluations.Length)]);
    }

    private static void InOnePass(Workspace workspace, ReadOnlySpan<Evaluation> evaluations)
    {
        workspace.SetAll(evaluations[^1].Theta);
        for (int lane = 0; lane < evaluations.Length; lane++)
            workspace.Set(lane, evaluations[lane].Theta);
        workspace.Forward();
        workspace.Backward();
        for (int lane = 0; lane < evaluations.Length; lane++)
            evaluations[lane].Value = Read(workspace, lane, evaluations[lane].Gradient, evaluations[lane].Terms);
    }

    private static double Read(Workspace workspace, int lane, Span<double> gradient, Span<double> terms)
    {
        workspace.ReadGradient(lane, gradient);
        if (!terms.IsEmpty)
            workspace.Read(Schedule.TermColumn, lane, terms);
        return Likelihood.Defined(workspace.Value(lane), gradient);
    }

    private Workspace Choose(bool wantsTerms) => wantsTerms ? withTerms ??= create(true) : quick ??= create(false);
}
