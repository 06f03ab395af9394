using Optional;

namespace Mgarch.Core;

/// <summary>
/// Liptser and Shiryaev's filter for a hidden θ and an observed x. The two <see cref="FilterEquation"/>s are linear in θ and their
/// coefficients are any functions of the observed past, so θ is normal given that past even where x itself is far from normal.
/// </summary>
public static class ConditionallyGaussian
{
    /// <summary>A sum this much smaller than its terms is rounding error.</summary>
    private const double Cancellation = 1e-14;

    /// <summary>Takes in one observation.</summary>
    /// <param name="state">m(t) and γ(t).</param>
    /// <param name="coefficients">The coefficients of this step.</param>
    /// <param name="observation">x(t+1).</param>
    /// <exception cref="MgarchException">A shape is wrong, a number is not finite, γ is not a covariance, or V is singular.</exception>
    public static FilterStep Step(FilterState state, FilterCoefficients coefficients, ValueArray<double> observation)
    {
        ArgumentNullException.ThrowIfNull(state);
        ArgumentNullException.ThrowIfNull(coefficients);
        if (FilterChecks.Fault(state) is { } fault)
            throw new MgarchException(fault);
        return Advance(state, coefficients, observation, place: "").OrThrow();
    }

    /// <summary>Takes in each observation in turn.</summary>
    /// <param name="start">m(0) and γ(0).</param>
    /// <param name="observations">x(1), x(2), …, one in each row.</param>
    /// <param name="coefficients">The coefficients of the next step, given the steps so far, oldest first. They are not copied.</param>
    /// <param name="cancellation">Ends the run with an <see cref="OperationCanceledException"/>.</param>
    /// <exception cref="MgarchException">A shape is wrong, a number is not finite, γ is not a covariance, or V is singular.</exception>
    public static FilterPath Filter(
        FilterState start,
        Matrix observations,
        Func<ReadOnlySpan<FilterStep>, FilterCoefficients> coefficients,
        CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(start);
        ArgumentNullException.ThrowIfNull(observations);
        ArgumentNullException.ThrowIfNull(coefficients);
        if (FilterChecks.Fault(start) is { } fault)
            throw new MgarchException(fault);
        var steps = new FilterStep[observations.Rows];
        for (int t = 0; t < steps.Length; t++)
        {
            cancellation.ThrowIfCancellationRequested();
            FilterState state = t == 0 ? start : steps[t - 1].State;
            steps[t] = Advance(state, coefficients(steps.AsSpan(0, t)), observations.Row(t), Invariant($"Observation {t + 1}: ")).OrThrow();
        }
        return new(new(steps));
    }

    private static Option<FilterStep, Error> Advance(FilterState state, FilterCoefficients coefficients, ValueArray<double> x, string place)
    {
        const string Overflow = "The filter overflows. Change the units, or use a hidden equation that does not explode.";
        if (FilterChecks.Fault(coefficients, state.Mean.Count, x) is { } fault)
            return Fail(place, fault.Reason);
        var (m, gamma) = state;
        var (hidden, observed) = coefficients;
        Matrix variance = Covariance(observed.A1, gamma, observed.B1, observed.B2);
        if (!variance.IsFinite)
            return Fail(place, Overflow);
        if (Factor(variance, observed, gamma) is not { } factor)
        {
            return Fail(place, "The innovation's covariance V is singular: the past fixes some combination of the observed series. "
                + "Give each series noise of its own in B1 or B2, or leave one out.");
        }

        Matrix cross = hidden.B1 * observed.B1.Transpose() + hidden.B2 * observed.B2.Transpose()
            + hidden.A1 * gamma * observed.A1.Transpose();
        Matrix whitening = Symmetric.InvertLower(factor), gain = cross * whitening.Transpose() * whitening;
        var innovation = (observed.A1 * m).Map((expected, i) => x[i] - observed.A0[i] - expected);
        ValueArray<double> correction = gain * innovation, whitened = whitening * innovation;
        double density = Gaussian.LogDensity(Simd.Dot(whitened.Span, whitened.Span), x.Count)
            - 0.5 * Symmetric.LogDeterminantFromFactor(factor);

        // γ(t+1) = a1 γ a1' + b1 b1' + b2 b2' − c V⁻¹ c'. It is computed in Joseph's form, which cannot give a negative variance:
        // each coefficient of the hidden equation is replaced by itself less the gain times that of the observed equation.
        Matrix Unexplained(Func<FilterEquation, Matrix> part) => Remainder(part(hidden), gain * part(observed));
        var next = new FilterState(
            (hidden.A1 * m).Map((carried, i) => hidden.A0[i] + carried + correction[i]),
            Covariance(Unexplained(e => e.A1), gamma, Unexplained(e => e.B1), Unexplained(e => e.B2)));
        return double.IsFinite(density) && next.Mean.All(double.IsFinite) && next.Covariance.IsFinite
            ? Result.Ok(new FilterStep(coefficients, x, innovation, variance, density, next))
            : Fail(place, Overflow);
    }

    private static Matrix Covariance(Matrix a1, Matrix gamma, Matrix b1, Matrix b2) =>
        Symmetric.Congruence(a1, gamma) + Symmetric.Gram(b1) + Symmetric.Gram(b2);

    /// <summary>
    /// whole − explained, with differences at the level of rounding set to zero. A state that an observation reveals exactly must be left
    /// with no variance, or a later singular V would go unnoticed.
    /// </summary>
    private static Matrix Remainder(Matrix whole, Matrix explained) => Matrix.Create(whole.Rows, whole.Columns, (i, j) =>
        whole[i, j] - explained[i, j] is var rest && Math.Abs(rest) <= Cancellation * Math.Abs(whole[i, j]) ? 0 : rest);

    /// <summary>The Cholesky factor of V, or null where a pivot is lost in the rounding of the terms that made it.</summary>
    private static Matrix? Factor(Matrix variance, FilterEquation observed, Matrix gamma)
    {
        if (Symmetric.Cholesky(variance) is not { } factor)
            return null;
        for (int i = 0; i < factor.Rows; i++)
        {
            double reach = Arrays.Sum(gamma.Rows, k => Math.Abs(observed.A1[i, k]) * Math.Sqrt(Math.Abs(gamma[k, k])));
            if (factor[i, i] * factor[i, i] <= Cancellation * (variance[i, i] + reach * reach))
                return null;
        }
        return factor;
    }

    private static Option<FilterStep, Error> Fail(string place, string reason) =>
        Result.Fail<FilterStep>(new Error.InvalidModel(place + reason));
}
