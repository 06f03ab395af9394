using Mgarch.Core;
using Optional;

namespace Mgarch;

/// <summary>How much of each series is held: fixed weights, or a rule that finds them from a covariance.</summary>
public sealed record Portfolio
{
    private readonly ValueArray<double> given;
    private readonly bool minimises;

    private Portfolio(ValueArray<double> given, bool minimises) => (this.given, this.minimises) = (given, minimises);

    /// <summary>1/N of each series.</summary>
    public static Portfolio Equal { get; } = new([], minimises: false);

    /// <summary>Σ⁻¹1 / 1'Σ⁻¹1: the weights that sum to 1 and have the least variance. Some may be negative.</summary>
    public static Portfolio MinimumVariance { get; } = new([], minimises: true);

    /// <summary>The weights that were given to <see cref="FromWeights"/>; empty where a rule finds them.</summary>
    public ValueArray<double> FixedWeights => given;

    /// <summary>Whether this is <see cref="MinimumVariance"/>.</summary>
    public bool MinimisesVariance => minimises;

    /// <summary>One weight for each series, in their order. They are used as given: they may be negative, and need not sum to 1.</summary>
    /// <exception cref="MgarchException">A weight is not finite, or all are zero.</exception>
    public static Portfolio FromWeights(params double[] weights)
    {
        ArgumentNullException.ThrowIfNull(weights);
        ValueArray<double> given = weights;
        return given.All(double.IsFinite) && given.Any(weight => weight != 0)
            ? new(given, minimises: false)
            : throw Shapes.Fault($"The portfolio's weights are {given}; they must be finite, and not all zero.");
    }

    /// <summary>
    /// Σ_ij / Σ_jj in row i and column j: how much of series j to sell for each unit of series i held, to leave the least variance.
    /// </summary>
    /// <exception cref="MgarchException">The matrix is not a positive definite covariance.</exception>
    public static Matrix HedgeRatios(Matrix covariance)
    {
        ArgumentNullException.ThrowIfNull(covariance);
        return Factor(covariance)
            .Map(_ => Matrix.Create(covariance.Rows, covariance.Rows, (i, j) => covariance[i, j] / covariance[j, j]))
            .OrThrow();
    }

    /// <summary>The weights for series with this covariance, such as a forecast's or one of a fit's.</summary>
    /// <exception cref="MgarchException">The matrix is not a positive definite covariance, or does not match fixed weights.</exception>
    public ValueArray<double> WeightsFor(Matrix covariance)
    {
        ArgumentNullException.ThrowIfNull(covariance);
        return Weigh(covariance).Map(found => found.Weights).OrThrow();
    }

    /// <summary>w'Σw, for the weights of <see cref="WeightsFor"/>.</summary>
    /// <inheritdoc cref="WeightsFor" path="/exception"/>
    public double VarianceFor(Matrix covariance)
    {
        ArgumentNullException.ThrowIfNull(covariance);
        return Weigh(covariance).Map(found => found.Variance).OrThrow();
    }

    /// <summary>The weights or the rule, in words.</summary>
    public override string ToString() => minimises ? "minimum variance" : given.Count == 0 ? "equal weights" : $"weights {given}";

    internal Error? Fault(int series) => given.Count == 0 || given.Count == series ? null : new Error.InvalidModel(
        Invariant($"The portfolio needs one weight for each of the {series} series, and has {given.Count}. Give them in their order."));

    internal Option<(ValueArray<double> Weights, double Variance), Error> Weigh(Matrix covariance) =>
        Factor(covariance).FlatMap(factor => Result.Unless(Fault(factor.Rows), () =>
        {
            var weights = given.Count > 0 ? given : ValueArray.Repeat(1.0 / factor.Rows, factor.Rows);
            if (minimises)
            {
                var direction = Symmetric.InverseFromFactor(factor) * weights;
                double total = direction.Sum();
                weights = direction.Map(weight => weight / total);
            }
            // |L'w|² cannot round below zero, as w'Σw can for a close hedge.
            return (weights, (factor.Transpose() * weights).Sum(x => x * x));
        }));

    /// <summary>The Cholesky factor of a matrix that is symmetric up to rounding.</summary>
    private static Option<Matrix, Error> Factor(Matrix s)
    {
        bool isSquare = s.Rows > 0 && s.Rows == s.Columns;
        bool isSymmetric = isSquare && s.IsFinite && (s - s.Transpose()).LargestEntry <= 1e-12 * s.LargestEntry;
        Matrix? factor = isSymmetric ? Symmetric.Cholesky(s) : null;
        return factor is not null
            ? Result.Ok(factor)
            : Result.Fail<Matrix>(new Error.InvalidData(
                $"The {s.Shape} matrix is not a covariance. "
                + "Give one that is symmetric, finite and positive definite."));
    }
}
