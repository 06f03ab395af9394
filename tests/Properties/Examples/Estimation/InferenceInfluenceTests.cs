using static Mgarch.Properties.Expect;

namespace Mgarch.Properties.Examples;

/// <summary>Influence functions of a quadratic likelihood, which can be worked out on paper.</summary>
public sealed class InferenceInfluenceTests
{
    /// <summary>Four dates of two scores, whose outer product J is diag(4, 16).</summary>
    private static readonly double[][] Scores = [[1, -1, 1, -1], [2, 2, -2, -2]];

    [Fact]
    public void An_estimates_influence_is_its_scores_over_the_information()
    {
        // The inverse of [2 1; 1 1] is [1 −1; −1 2].
        Influence[] found = Of(Pair(2, 1, 1));

        Same([-1, -3, 3, 1], found[0].Terms);
        Same([3, 5, -5, -3], found[1].Terms);
    }

    [Fact]
    public void A_later_step_inherits_the_earlier_ones_error_through_the_cross_derivative()
    {
        // The second estimate solves s − γ − 2θ = 0.
        Same([0.5, 1, -1, -0.5], Of(Pair(5, 1, 2), earlier: [new([1, 0, 0, -1], [])])[0].Terms);
        Assert.False(Of(Pair(5, 1, 2), earlier: [Influence.Unknown])[0].IsKnown);
    }

    [Fact]
    public void A_held_parameter_has_no_error_and_the_others_take_it_as_given()
    {
        foreach (int[] held in (int[][])[[1], [1, 1]])
        {
            Uncertainty[] found = Errors(Of(Pair(2, 1, -3), held: held));

            Assert.Equal(1, found[0].StandardError.Value, Numerical);
            Assert.Equal(new(NoErrorReason.Boundary), found[1]);
        }
        Assert.All(Errors(Of(Pair(2, 1, 1), StandardErrors.Hessian, held: [0, 1])), found =>
            Assert.Equal(NoErrorReason.Boundary, found.WhyNone));
    }

    [Fact]
    public void Holding_a_combination_leaves_the_directions_that_keep_it()
    {
        // With 3x + 4y held, the direction (4, −3)/5 is left, along which the information is 2.
        Matrix root = PseudoInverse.Invert(2 * Matrix.Identity(2), [1, 1], [[3, 4]]).Root;

        Near(Pair(0.32, -0.24, 0.18), root.Transpose() * root);
    }

    [Fact]
    public void A_value_that_no_estimate_moves_is_pinned() =>
        Assert.Equal(new(NoErrorReason.Boundary), Influence.ByDeltaMethod(One(0), [new([1], [1])]).Single());

    [Fact]
    public void The_noise_that_stands_in_for_a_score_of_zero_leaves_the_other_scores_as_they_are()
    {
        var surface = new LikelihoodSurface(new Quadratic(Pair(4, 0, 9), [Scores[0], new double[4]]), Region.Free(2), new(1));
        Influence[] found = Sandwich.ForLikelihood(surface, [0, 0], [], [], StandardErrors.Hessian);

        Same([0.25, -0.25, 0.25, -0.25], found[0].Terms);
        Assert.Equal(1.0 / 9, Influence.Covariance(found[1].Terms, found[1].Terms), Numerical);
    }

    [Fact]
    public void Along_a_flat_direction_only_what_does_not_move_has_an_error()
    {
        // ℓ depends on θ1 + θ2 alone, with the information 4.
        Influence[] found = Of(Pair(4, 4, 4), StandardErrors.Hessian);
        Uncertainty[] errors =
            [.. Influence.ByDeltaMethod(Matrix.FromRows([1, 0], [1e4, 1e4], [1e4, 1e4 + 1], [1e-4, 0]), found)];

        Assert.Equal([NoErrorReason.Unidentified, NoErrorReason.None, NoErrorReason.None, NoErrorReason.Unidentified],
            errors.Select(error => error.WhyNone));
        Assert.Equal(0.5, errors[1].StandardError.Value / 1e4, Numerical);
    }

    [Theory]
    [InlineData(2e-3, "None")]
    [InlineData(5e-4, "Unidentified")]
    [InlineData(-0.05, "Unidentified")]
    [InlineData(-0.2, "NoCurvature")]
    public void Slight_curvature_of_either_sign_is_flat_and_more_upward_curvature_is_no_maximum(
        double curvature, string gap) =>
        Assert.Equal(gap, Errors(Of(Pair(1, 0, curvature)))[1].WhyNone.ToString());

    [Fact]
    public void A_stiff_coordinate_keeps_its_own_error_and_leaves_the_others_theirs()
    {
        Uncertainty[] errors = Errors(Of(Pair(1e10, 0, 4)));

        Assert.Equal(2, 1e10 * errors[0].StandardError.Value, Numerical);
        Assert.Equal(1, errors[1].StandardError.Value, Numerical);
    }

    [Fact]
    public void An_error_is_rounding_only_in_proportion_to_its_units()
    {
        Influence[] estimates = [new([1], []), new([1e-15], [])];

        Assert.Equal([NoErrorReason.None, NoErrorReason.Boundary],
            Influence.ByDeltaMethod(Pair(1e-20, 0, 1e20), estimates).Select(found => found.WhyNone));
    }

    [Fact]
    public void Hessian_errors_need_no_scores()
    {
        Influence[] found =
            Sandwich.ForLinearEquations(Pair(2, 1, 1), [[1, -1, 1, -1], [0.5, -0.5, 0.5, -0.5]], StandardErrors.Hessian);

        Near(Pair(1, -1, 2), Matrix.Create(2, 2, (i, j) => Influence.Covariance(found[i].Terms, found[j].Terms)));
    }

    [Fact]
    public void Equations_whose_information_is_indefinite_have_no_errors() => Assert.Equal(
        [NoErrorReason.NoCurvature, NoErrorReason.NoCurvature],
        Errors(Sandwich.ForLinearEquations(Pair(1, 2, 1), Scores, StandardErrors.Robust)).Select(found => found.WhyNone));

    [Fact]
    public void A_moment_that_never_varies_has_an_error_of_zero()
    {
        var form = new ConstantCovariance(One(1));
        DateRows signs = DateRows.FromColumns(Matrix.FromRows(Scores[0]).Transpose());

        Near(0, Sandwich.ForSecondMoments(form, form.Parameters, signs, [1], StandardErrors.Opg).Single().StandardError);
    }

    [Fact]
    public void A_mean_has_the_influence_of_its_deviations() =>
        Near([-1, 0, 1], Sandwich.ForSampleMeans(DateRows.FromColumns(Matrix.FromRows([2], [5], [8])))[0].Terms);

    [Fact]
    public void Terms_of_different_lengths_are_continued_by_zeros()
    {
        Near(11, Influence.Covariance([1, 2, 5], [3, 4]));
        Near(11, Influence.Covariance([3, 4], [1, 2, 5]));
        Same([0.5, 1, -1, -1, -3], Of(Pair(5, 1, 2), earlier: [new([1, 0, 0, 0, 6], [])])[0].Terms);
    }

    private static void Same(double[] expected, double[] actual) =>
        Assert.Equal(expected, actual, (left, right) => Math.Abs(left - right) <= Numerical);

    private static Uncertainty[] Errors(Influence[] estimates) => [.. Influence.ByDeltaMethod(Matrix.Identity(2), estimates)];

    private static Influence[] Of(
        Matrix information, StandardErrors kind = default, Influence[] earlier = null, int[] held = null)
    {
        var surface = new LikelihoodSurface(new Quadratic(information, Scores), Region.Free(2 - (earlier?.Length ?? 0)), new(1));
        return Sandwich.ForLikelihood(surface, [0, 0], earlier ?? [], held ?? [], kind);
    }

    /// <summary>ℓ_t = s_t'θ − θ'Iθ/2T, which is at a stationary point at θ = 0.</summary>
    private sealed class Quadratic(Matrix information, double[][] scores) : IProblem, ILikelihood
    {
        public string Description => "quadratic";

        public int Dates => scores[0].Length;

        public int Means => 0;

        public bool IsExact => true;

        public T Use<T>(Func<ILikelihood, T> work) => work(this);

        public double Evaluate(ReadOnlySpan<double> theta, Span<double> gradient, Span<double> terms)
        {
            var slope = -1 * information * ValueArray.Create(theta);
            double value = (slope[0] * theta[0] + slope[1] * theta[1]) / 2;
            slope.Span.CopyTo(gradient);
            for (int t = 0; t < Math.Min(Dates, terms.Length); t++)
                terms[t] = scores[0][t] * theta[0] + scores[1][t] * theta[1] + value / Dates;
            return value;
        }
    }
}
