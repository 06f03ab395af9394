namespace Mgarch.Properties.Examples;

public sealed class MatrixTests
{
    private static Matrix Wide => Matrix.FromRows([1, 2, 3], [4, 5, -6]);

    [Fact]
    public void Rows_columns_and_the_diagonal_of_an_oblong_matrix()
    {
        Assert.Equal([4, 5, -6], Wide.Row(1).ToArray());
        Assert.Equal([3, -6], Wide.Column(2).ToArray());
        Assert.Equal([1, 5], Wide.Diagonal.ToArray());
        Assert.Equal("[[1, 0], [0, 5]]", Matrix.FromDiagonal(Wide.Diagonal).ToString());
        Assert.Equal(6, Wide.LargestEntry);
        Assert.Equal("[[1, 4], [2, 5], [3, -6]]", Wide.Transpose().ToString());
    }

    [Theory]
    [InlineData(2, 0, "row")]
    [InlineData(-1, 0, "row")]
    [InlineData(0, 3, "column")]
    [InlineData(1, -1, "column")]
    public void An_index_outside_is_named(int row, int column, string name) =>
        Assert.Throws<ArgumentOutOfRangeException>(name, () => Wide[row, column]);

    [Fact]
    public void Sizes_must_be_possible()
    {
        Assert.Throws<ArgumentOutOfRangeException>("rows", () => Matrix.Create(-1, 0, (_, _) => 0));
        Assert.Throws<ArgumentOutOfRangeException>("columns", () => Matrix.Create(0, -1, (_, _) => 0));
        Assert.Throws<OverflowException>(() => Matrix.Zero(65536, 65536));
        Assert.Throws<ArgumentException>("rows", () => Matrix.FromRows([1], [2, 3]));
        Assert.Equal(Matrix.Zero(0, 0), Matrix.FromRows());
    }

    [Fact]
    public void Operands_must_fit_each_other()
    {
        Assert.Throws<ArgumentException>("right", () => Wide * Wide);
        Assert.Throws<ArgumentException>("vector", () => Wide * ValueArray.Create(1.0, 2));
        Assert.Throws<ArgumentException>("other", () => Wide + Matrix.Zero(2, 2));
        Assert.Throws<ArgumentException>("other", () => Wide - Matrix.Zero(3, 3));
        Assert.Throws<ArgumentException>("other", () => Wide.Hadamard(Wide.Transpose()));
    }

    [Fact]
    public void Arithmetic_entry_by_entry()
    {
        Matrix other = Matrix.FromRows([1, 0, 2], [-1, 3, 1]);
        Assert.Equal("[[2, 2, 5], [3, 8, -5]]", (Wide + other).ToString());
        Assert.Equal("[[0, 2, 1], [5, 2, -7]]", (Wide - other).ToString());
        Assert.Equal("[[2, 4, 6], [8, 10, -12]]", (2 * Wide).ToString());
        Assert.Equal("[[1, 0, 6], [-4, 15, -6]]", Wide.Hadamard(other).ToString());
        Assert.Equal("[[4, 2, 9], [1, 14, -3]]", Wide.Plus(2, k => (k + 1) * other).ToString());
    }

    [Fact]
    public void Products()
    {
        Assert.Equal("[[14, -4], [-4, 77]]", (Wide * Wide.Transpose()).ToString());
        Assert.Equal([8, 8], (Wide * ValueArray.Create(1.0, 2, 1)).ToArray());
        Assert.Equal("[[4, 6], [6, 9]]", Matrix.Outer([2, 3]).ToString());
        Assert.Equal("[[1, 2, 3, 2, 4, 6], [4, 5, -6, 8, 10, -12]]", Matrix.FromRows([1, 2]).Kronecker(Wide).ToString());
    }

    [Fact]
    public void A_change_of_units_leaves_the_diagonal_to_the_last_bit() =>
        // 0.1 × 3 / 3 is not 0.1 in binary.
        Assert.Equal("[[0.1, 1], [6, 4]]", Matrix.FromRows([0.1, 2], [3, 4]).Similar([3, 6]).ToString());

    [Fact]
    public void Arrays_are_copied_both_ways()
    {
        double[,] entries = { { 1, 2, 3 }, { 4, 5, -6 } };
        Matrix copy = Matrix.FromArray(entries);
        Assert.Equal(entries, copy.ToArray());
        entries[0, 0] = copy.ToArray()[0, 1] = 9;
        Assert.Equal(Wide, copy);
    }

    [Fact]
    public void Equal_matrices_have_one_shape_and_the_same_entries()
    {
        Matrix same = Wide;
        Assert.True(same == Wide && !(same != Wide) && same.Equals((object)Wide));
        Assert.Equal(Wide.GetHashCode(), same.GetHashCode());
        Assert.All([null, 2 * Wide, Matrix.FromRows([1, 2], [3, 4], [5, -6])], other => Assert.True(same != other && !same.Equals(other)));
        Assert.False(Matrix.Zero(0, 1) == Matrix.Zero(0, 2) || Matrix.Zero(1, 0) == Matrix.Zero(2, 0));
    }

    [Fact]
    public void Lists_compare_by_their_items_and_the_default_is_empty()
    {
        ValueArray<int> list = [1, 2], same = new[] { 1, 2 }, other = [2, 1];
        Assert.True(list == same && list != other && list.Equals((object)same));
        Assert.False(list != same || list.Equals((object)other) || list.Equals("[1, 2]"));
        Assert.Equal(list.GetHashCode(), same.GetHashCode());
        Assert.Equal("[]", default(ValueArray<int>).ToString());
    }

    [Fact]
    public void Pushing_keeps_the_length()
    {
        Assert.Equal([0, 1, 2], ValueArray.Create(1, 2, 3).Push(0).ToArray());
        Assert.Empty(ValueArray.Create<int>().Push(0));
    }

    [Fact]
    public void Sums_ranges_and_combinations()
    {
        Assert.Equal([3, 4], Arrays.Range(3, 2));
        Assert.Equal(14, Arrays.Sum(4, i => i * i));
        Assert.Equal([-1, 0], Arrays.Combine([2, 0, -1], [[1, 2], [double.NaN, double.NaN], [3, 4]], 2));
    }

    [Fact]
    public void Vech_refuses_what_is_not_a_triangle()
    {
        Assert.Throws<ArgumentException>("matrix", () => Vech.Of(Wide));
        Assert.Throws<ArgumentException>("vech", () => Vech.Inverse([1, 2, 3, 4]));
        Assert.Throws<OverflowException>(() => Vech.Length(100_000));
    }

    [Fact]
    public void The_cells_below_the_diagonal_go_by_columns() =>
        Assert.Equal([(1, 0), (2, 0), (2, 1)], Vech.Cells(3, diagonal: false).ToArray());
}
