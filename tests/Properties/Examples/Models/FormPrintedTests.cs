using static Mgarch.Properties.Expect;

namespace Mgarch.Properties.Examples;

/// <summary>Each inequality of the printed conditions (6) and (9), alone, on its edge and beyond it.</summary>
public sealed class FormPrintedTests
{
    /// <summary>With the corners 4, 9, 16 and 25, the others may reach 2√(4·9), √(4·16), √(4·25), √(9·25) and 2√(16·25).</summary>
    [Theory]
    [InlineData(0, 1, 12)]
    [InlineData(1, 0, 8)]
    [InlineData(1, 1, 10)]
    [InlineData(1, 2, 15)]
    [InlineData(2, 1, 40)]
    public void Conditions_6_bound_each_entry_by_two_corners(int row, int column, double edge)
    {
        Matrix corners = Matrix.FromRows([4, 0, 9], [0, 0, 0], [16, 0, 25]);
        Assert.True(Meets6(corners + Single(row, column, edge)));
        Assert.False(Meets6(corners + Single(row, column, -1.001 * edge)));
    }

    [Theory]
    [InlineData(0, 0)]
    [InlineData(0, 2)]
    [InlineData(2, 0)]
    [InlineData(2, 2)]
    public void Conditions_6_allow_a_zero_corner_and_no_negative_one(int row, int column)
    {
        Assert.True(Meets6(Single(row, column, 1)));
        Assert.False(Meets6(Single(row, column, -1)));
    }

    [Theory]
    [InlineData(0, 0, 0, true)]
    [InlineData(0.04, 0.1, 0.25, true)]
    [InlineData(0.04, -0.101, 0.25, false)]
    [InlineData(-1, 0, 0, false)]
    [InlineData(0, 0, -1, false)]
    public void Conditions_9_ask_for_a_semidefinite_A(double first, double both, double second, bool meets) =>
        Assert.Equal(meets, new DiagonalVech(Pair(1, 0, 1), [Pair(first, both, second)], []).MeetsConditions9());

    [Theory]
    [InlineData(4, 5.9, 9, true)]
    [InlineData(4, 6, 9, false)]
    [InlineData(-4, 0, -9, false)]
    public void Both_ask_for_a_definite_intercept(double first, double both, double second, bool meets)
    {
        var form = new DiagonalVech(Pair(first, both, second), [Pair(1, 0, 1)], []);
        Assert.Equal((meets, meets), (form.MeetsConditions9(), form.ToVech().MeetsConditions6()));
    }

    [Fact]
    public void Other_sizes_are_refused()
    {
        Matrix i = Matrix.Identity(2);
        Assert.Throws<MgarchException>(() => new DiagonalVech(i, [i, i], []).MeetsConditions9());
        Assert.Throws<MgarchException>(() => new FullVech(One(1), [One(1)], []).MeetsConditions6());
    }

    private static bool Meets6(Matrix a) => new FullVech(Matrix.Identity(2), [a], []).MeetsConditions6();

    private static Matrix Single(int row, int column, double value) => Matrix.Create(3, 3, (i, j) => i == row && j == column ? value : 0);
}
