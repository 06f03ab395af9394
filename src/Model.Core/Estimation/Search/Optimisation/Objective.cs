namespace Mgarch.Core;

/// <summary>A likelihood in the coordinates of a region.</summary>
internal sealed class Objective(ILikelihood likelihood, Region region, CancellationToken cancellation)
{
    private readonly ChainRule chainRule = new(region);

    /// <summary>The step for differences of the gradient, which is longer where that is itself a difference.</summary>
    public double Step => likelihood.IsExact ? Curvature.ExactStep : 2e-4;

    public Point At(double[] x) => Answer(new(x)).Point;

    /// <summary>The point at x + length · direction.</summary>
    public Point Along(double[] x, double length, ReadOnlySpan<double> direction) =>
        Answer(Trial.Along(x, length, direction)).Point;

    /// <summary>Answers each trial of a task as it is asked.</summary>
    public void Run(IEnumerable<Trial> task)
    {
        foreach (Trial trial in task)
            Answer(trial);
    }

    public Trial Answer(Trial trial)
    {
        cancellation.ThrowIfCancellationRequested();
        Evaluation evaluation = chainRule.Begin(trial);
        evaluation.Value = likelihood.Evaluate(evaluation.Theta, evaluation.Gradient, evaluation.Terms);
        chainRule.End(trial);
        return trial;
    }
}

/// <summary>Takes one trial from coordinates x to parameters θ, and the gradient back by the chain rule.</summary>
internal sealed class ChainRule(Region region)
{
    private readonly Tape tape = new();
    private readonly Real[] inputs = new Real[region.Coordinates];
    private readonly Evaluation evaluation = new(region.Size);
    private Real[] outputs = [];

    public Evaluation Begin(Trial trial)
    {
        tape.Start(trial.X, inputs);
        outputs = region.Map(inputs);
        for (int k = 0; k < outputs.Length; k++)
            evaluation.Theta[k] = outputs[k].Value;
        evaluation.Terms = trial.Terms;
        return evaluation;
    }

    /// <summary>Answers the trial, once its evaluation has been filled in.</summary>
    public void End(Trial trial)
    {
        trial.Point = new(trial.X, evaluation.Value, new double[trial.X.Length]);
        if (trial.Point.IsValid)
            tape.Pull(outputs, evaluation.Gradient, trial.Point.Gradient);
        if (trial.ByTheta.Length > 0)
            evaluation.Gradient.CopyTo(trial.ByTheta, 0);
    }
}
