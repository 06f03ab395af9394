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

    /// <summary>That neither its shocks nor its volatility enter the variance; null where the form has no spillovers.</summary>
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

    /// <summary>The one that holds its size best: the bootstrap's likelihood ratio, or else the scaled one, or else Wald's.</summary>
    public HypothesisTest Preferred =>
        new[] { BootstrapLikelihoodRatio, ScaledLikelihoodRatio }.FirstOrDefault(test => test?.PValue is not null) ?? Wald;
}
