using Mgarch.Core;

namespace Mgarch.Golden;

/// <summary>Each inequality of the paper's conditions (6) and (9), broken alone wherever the others allow that.</summary>
public class PrintedConditionTests
{
    private static readonly Matrix Unit = Matrix.Identity(2);

    [Theory]
    [InlineData(1, 0.9, 1, true)]
    [InlineData(1, 1, 1, false)]
    [InlineData(0.04, 0.1, 0.25, false)]
    [InlineData(1, -1.1, 1, false)]
    [InlineData(-1, 0, -1, false)]
    public void Both_need_a_positive_definite_intercept(double w1, double w2, double w3, bool expected)
    {
        var form = new DiagonalVech(Matrix.FromRows([w1, w2], [w2, w3]), [Unit], []);

        Assert.Equal((expected, expected), (form.MeetsConditions9(), form.ToVech().MeetsConditions6()));
    }

    [Theory]
    [InlineData(0.04, 0.1, 0.25, true)]
    [InlineData(0.04, -0.1, 0.25, true)]
    [InlineData(0.04, 0.100001, 0.25, false)]
    [InlineData(0, 0, 0, true)]
    [InlineData(-0.1, 0, 0, false)]
    [InlineData(0, 0, -0.1, false)]
    public void Conditions_9_bound_the_ARCH_terms(double a11, double a22, double a33, bool expected) =>
        Assert.Equal(expected, new DiagonalVech(Unit, [Matrix.FromRows([a11, a22], [a22, a33])], []).MeetsConditions9());

    // With a11, a13, a31, a33 = 0.01, 0.04, 0.09, 0.25, each other entry has a bound of its own.
    [Theory]
    [InlineData(1, 2, 0.04)]
    [InlineData(2, 1, 0.03)]
    [InlineData(2, 2, 0.05)]
    [InlineData(2, 3, 0.1)]
    [InlineData(3, 2, 0.3)]
    public void Conditions_6_bound_each_cross_term(int row, int column, double bound)
    {
        double[][] corners = [[0.01, 0, 0.04], [0, 0, 0], [0.09, 0, 0.25]];

        Assert.Equal([true, true, false, false], new[] { 1, -1, 1.0001, -1.0001 }.Select(k => Meets6(corners, row, column, k * bound)));
    }

    [Theory]
    [InlineData(1, 1)]
    [InlineData(1, 3)]
    [InlineData(3, 1)]
    [InlineData(3, 3)]
    public void Conditions_6_need_corners_that_are_not_negative(int row, int column)
    {
        double[][] zero = [[0, 0, 0], [0, 0, 0], [0, 0, 0]];

        Assert.Equal((true, false), (Meets6(zero, row, column, 0.1), Meets6(zero, row, column, -0.1)));
    }

    [Fact]
    public void They_refuse_a_form_that_the_paper_does_not_cover()
    {
        var threeSeries = new DiagonalVech(Matrix.Identity(3), [Matrix.Identity(3)], []);
        var twoLags = new DiagonalVech(Unit, [Unit, Unit], []).ToVech();

        Assert.Contains("has 3 and 1", Assert.Throws<MgarchException>(() => threeSeries.MeetsConditions9()).Message);
        Assert.Contains("has 2 and 2", Assert.Throws<MgarchException>(() => twoLags.MeetsConditions6()).Message);
    }

    private static bool Meets6(double[][] others, int row, int column, double value) =>
        new FullVech(Unit, [Matrix.Create(3, 3, (i, j) => (i + 1, j + 1) == (row, column) ? value : others[i][j])], []).MeetsConditions6();
}
