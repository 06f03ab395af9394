namespace Mgarch;

/// <summary>The tests of whether one series affects another directly.</summary>
public sealed record SpilloverDirection
{
    /// <summary>The series that sends.</summary>
    public required string From { get; init; }

    /// <summary>The series that receives.</summary>
    public required string To { get; init; }

    /// <summary>"From -> To".</summary>
    public string Name => $"{From} -> {To}";

    /// <summary>Granger causality in the mean, by a Wald test; null where the mean has no such coefficient.</summary>
    public HypothesisTest? Mean { get; init; }

    /// <summary>
    /// The verdict on the variance: whether <see cref="Score"/> rejects at 5%. False means that no spillover is shown, and not
    /// that there is none. It is null where the verdict is withheld, and the test's caution then says why.
    /// </summary>
    public bool? SpillsOver => Score is { PValue: not null } test ? test.Rejects() : null;

    /// <summary>
    /// The score test that the sender's past adds nothing to the forecast of the receiver's variance, given the other series'.
    /// It assumes nothing about the correlation, and does not depend on the fitted form.
    /// </summary>
    public HypothesisTest? Score { get; init; }

    /// <summary>
    /// The fitted form's own tests that neither the sender's shocks nor its volatility enter the variance; null where the form has
    /// no spillovers. They hold only if the data follow that form.
    /// </summary>
    public SpilloverTests? Variance { get; init; }

    /// <summary>That its shocks do not.</summary>
    public SpilloverTests? Shocks { get; init; }

    /// <summary>That its volatility does not.</summary>
    public SpilloverTests? Volatility { get; init; }
}

/// <summary>Several tests of one hypothesis about a variance. Those that need refits or a bootstrap are null without.</summary>
public sealed record SpilloverTests
{
    /// <summary>Wald's, with the fit's kind of standard error. It rejects too often, most of all in a short sample.</summary>
    public required HypothesisTest Wald { get; init; }

    /// <summary>Twice the loss of log-likelihood in a refit. It rejects far too often if the tails are heavier than the model's.</summary>
    public HypothesisTest? LikelihoodRatio { get; init; }

    /// <summary>The same, divided by the factor by which such tails inflate it.</summary>
    public HypothesisTest? ScaledLikelihoodRatio { get; init; }

    /// <summary>Wald's, with its p-value from a bootstrap under the hypothesis.</summary>
    public HypothesisTest? BootstrapWald { get; init; }

    /// <summary>The scaled likelihood ratio, likewise.</summary>
    public HypothesisTest? BootstrapLikelihoodRatio { get; init; }

    /// <summary>
    /// The one that holds its size best. For both channels together that is <see cref="SpilloverDirection.Score"/>, and for one
    /// alone the scaled likelihood ratio, or else Wald's.
    /// </summary>
    public HypothesisTest Preferred => Score ?? BestOfForm;

    internal HypothesisTest? Score { get; init; }

    /// <summary>The best of the form's own: the bootstrap's likelihood ratio, or else the scaled one, or else Wald's.</summary>
    internal HypothesisTest BestOfForm =>
        new[] { BootstrapLikelihoodRatio, ScaledLikelihoodRatio }.FirstOrDefault(test => test?.PValue is not null) ?? Wald;
}
