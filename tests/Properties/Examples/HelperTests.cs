using Xunit.Sdk;
using static Mgarch.Properties.Expect;

namespace Mgarch.Properties.Examples;

/// <summary>The tests' own comparisons must be able to fail.</summary>
public sealed class HelperTests
{
    private const double Infinity = double.PositiveInfinity;

    [Theory]
    [InlineData(1, 1 + 1e-10, true)]
    [InlineData(1, 1 + 1e-8, false)]
    [InlineData(1e12, 1e12 + 100, true)]
    [InlineData(Infinity, 1, false)]
    [InlineData(-Infinity, 1e308, false)]
    [InlineData(1, Infinity, false)]
    [InlineData(Infinity, -Infinity, false)]
    [InlineData(-Infinity, -Infinity, true)]
    [InlineData(double.NaN, 1, false)]
    [InlineData(1, double.NaN, false)]
    [InlineData(double.NaN, double.NaN, false)]
    public void Only_near_numbers_and_equal_infinities_are_close(double expected, double actual, bool close)
    {
        Action[] comparisons =
        [
            () => Close.Numbers(expected, actual),
            () => Close.Vectors([0, expected], [0, actual]),
            () => Close.Matrices(Pair(1, expected, 1), Pair(1, actual, 1)),
            () => Close.Covariances(Pair(1, expected, 1), Pair(1, actual, 1)),
            () => Close.Paths([One(expected)], [One(actual)]),
        ];
        Assert.All(comparisons, compare => Assert.Equal(close, Passes(compare)));
    }

    [Fact]
    public void An_infinity_excuses_nothing_else()
    {
        Assert.False(Passes(() => Close.Vectors([Infinity, 1], [Infinity, 2])));
        Assert.False(Passes(() => Close.Covariances(Pair(Infinity, 1, 1), Pair(Infinity, 2, 1))));
        Assert.False(Passes(() => Close.FittedPaths([One(Infinity)], [One(1)])));
        Assert.False(Passes(() => Close.Numbers(1, 2, tolerance: Infinity)));
    }

    [Fact]
    public void NaN_is_near_nothing()
    {
        Assert.False(Passes(() => Close.FittedPaths([One(double.NaN)], [One(double.NaN)])));
        Assert.False(Passes(() => Near(double.NaN, double.NaN)));
    }

    [Fact]
    public void Lengths_and_shapes_must_agree()
    {
        Assert.True(Passes(() => Close.FittedPaths([One(1)], [One(1.0005)])));
        Assert.False(Passes(() => Close.FittedPaths([One(1), One(1)], [One(1)])));
        Assert.False(Passes(() => Close.FittedPaths([One(1)], [Matrix.Identity(2)])));
        Assert.False(Passes(() => Close.FittedPaths([Pair(1, 0, 1)], [Matrix.FromRows([1, 5], [0, 1])])));
        Assert.False(Passes(() => Close.Paths([One(1)], [])));
        Assert.False(Passes(() => Close.Vectors([1], [1, 1])));
        Assert.False(Passes(() => Close.Pairs([1, 2], [1])));
    }

    [Theory]
    [InlineData("No standard error for a1, b1: why.", true)]
    [InlineData("On the boundary: a1. No standard error applies.|So without a standard error: b1. Why.", true)]
    [InlineData("No standard error for a1 and 1 more: why.", true)]
    [InlineData("No standard error for a1 and 2 more: why.", false)]
    [InlineData("No standard error for a1: why.", false)]
    [InlineData("No standard error for alpha1, b1: why.", false)]
    [InlineData("Weakly identified: a1, b1. Why.", false)]
    [InlineData("The search did not converge.", false)]
    public void A_missing_error_needs_a_warning_that_names_it(string warnings, bool explained)
    {
        ParameterEstimate[] parameters =
            [new("a1", default, 0, null), new("b1", default, 0.5, null), new("nu", default, 5, 1)];

        Assert.Equal(explained, Explained.Fault(parameters, warnings.Split('|')) is null);
        Assert.NotNull(Explained.Fault([.. parameters, new("mu", default, 0, double.NaN)], warnings.Split('|')));
    }

    private static bool Passes(Action comparison) => Record.Exception(comparison) switch
    {
        null => true,
        XunitException => false,
        var other => throw other,
    };
}
