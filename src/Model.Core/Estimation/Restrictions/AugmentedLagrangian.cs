namespace Mgarch.Core;

/// <summary>
/// A likelihood with some parameters fixed. It is searched over the region of all the parameters, so that no form needs a region for each
/// subset. ℓ is taken at θ̃, which is θ with the fixed entries at their values v. The fixed entries of θ itself then only tell whether θ̃
/// is admissible, and a penalty draws them to v:
///   ℓ(θ̃) − Σ_k (λ_k c_k + w_k c_k² / 2), where c_k = θ_k − v_k.
/// Inside the region the penalty vanishes at the maximum. On the boundary the multipliers λ make c zero, as in Hestenes and Powell's
/// method.
/// </summary>
/// <param name="Problem">ℓ.</param>
/// <param name="FixedEntries">The fixed entries.</param>
internal sealed record AugmentedLagrangian(IProblem Problem, ValueArray<FixedEntry> FixedEntries) : IProblem
{
    /// <summary>The weights w of the quadratic penalty; 0 by default.</summary>
    public ValueArray<double> Weights { get; init; } = ValueArray.Repeat(0.0, FixedEntries.Count);

    /// <summary>The Lagrange multipliers λ; 0 by default.</summary>
    public ValueArray<double> Multipliers { get; init; } = ValueArray.Repeat(0.0, FixedEntries.Count);

    public string Description => Problem.Description;

    public int Dates => Problem.Dates;

    public int Means => Problem.Means;

    public bool HasLanes => Problem.HasLanes;

    /// <summary>c: how far each fixed entry of θ is from its value.</summary>
    public ValueArray<double> Departures(double[] theta)
    {
        double[] imposed = FixedEntry.Impose(FixedEntries, theta);
        return FixedEntries.Map(entry => theta[entry.Place] - imposed[entry.Place]);
    }

    /// <summary>
    /// The Lagrangian at a maximum in a region, whose curvature gives the standard errors. Its multipliers make its
    /// gradient vanish: with A = ∂c/∂x', they solve AA'λ = A ∂ℓ(θ̃)/∂x.
    /// </summary>
    public AugmentedLagrangian AtOptimalMultipliers(Region region, double[] theta)
    {
        double[] x = region.Locate(theta);
        Point point = Use(likelihood => new Objective(likelihood, region, CancellationToken.None).At(x));
        if (!point.IsValid || x.Length == 0)
            return this;
        Matrix a = Differences.Jacobian(at => Departures(region.At(at)).ToArray(), x, 1e-6);

        // On a fold a row of A vanishes, and its multiplier is then left at 0.
        Matrix gram = Symmetric.Gram(a) + 1e-10 * Matrix.Identity(FixedEntries.Count);
        return this with { Multipliers = LinearSystem.Solve(gram, a * point.Gradient) ?? Multipliers };
    }

    public T Use<T>(Func<ILikelihood, T> work) => Problem.Use(likelihood => work(new OnePoint(likelihood, this)));

    public void UseLanes(Action<ILaneLikelihood> work) =>
        Problem.UseLanes(likelihood => work(new InLanes(likelihood, this)));

    /// <summary>Returns the penalty, and turns the gradient of ℓ at θ̃ into the gradient of ℓ less the penalty at θ.</summary>
    private double Penalty(ReadOnlySpan<double> theta, double[] imposed, Span<double> gradient)
    {
        double penalty = 0;
        for (int k = 0; k < FixedEntries.Count; k++)
        {
            FixedEntry entry = FixedEntries[k];
            double departure = theta[entry.Place] - imposed[entry.Place];
            double pull = Multipliers[k] + Weights[k] * departure;
            penalty += 0.5 * (Multipliers[k] + pull) * departure;
            if (entry.Function is { } value)
            {
                Matrix slopes = Differences.Jacobian(own => [value(own)], imposed[entry.Reads], 1e-5);
                Simd.AddScaled(gradient[entry.Reads], gradient[entry.Place] + pull, slopes.Span);
            }
            gradient[entry.Place] = -pull;
        }
        return penalty;
    }

    private sealed class OnePoint(ILikelihood likelihood, AugmentedLagrangian problem) : ILikelihood
    {
        public bool IsExact => likelihood.IsExact;

        public double Evaluate(ReadOnlySpan<double> theta, Span<double> gradient, Span<double> terms)
        {
            double[] imposed = FixedEntry.Impose(problem.FixedEntries, theta);
            double value = likelihood.Evaluate(imposed, gradient, terms);
            return Defined(value - problem.Penalty(theta, imposed, gradient));
        }
    }

    private sealed class InLanes(ILaneLikelihood likelihood, AugmentedLagrangian problem) : ILaneLikelihood
    {
        public void Evaluate(ReadOnlySpan<Evaluation> evaluations)
        {
            double[][] thetas = Array.ConvertAll(evaluations.ToArray(), each => each.Theta.ToArray());
            foreach (Evaluation each in evaluations)
                FixedEntry.Impose(problem.FixedEntries, each.Theta).CopyTo(each.Theta, 0);
            likelihood.Evaluate(evaluations);
            for (int lane = 0; lane < evaluations.Length; lane++)
            {
                Evaluation each = evaluations[lane];
                each.Value = Defined(each.Value - problem.Penalty(thetas[lane], each.Theta, each.Gradient));
            }
        }
    }

    private static double Defined(double value) => double.IsFinite(value) ? value : double.NegativeInfinity;
}
