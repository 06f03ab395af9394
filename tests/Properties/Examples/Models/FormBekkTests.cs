using static Mgarch.Properties.Expect;

namespace Mgarch.Properties.Examples;

public sealed class FormBekkTests
{
    /// <summary>CC' is [[4, 2], [2, 10]].</summary>
    private static Matrix C => Matrix.FromRows([2, 0], [1, 3]);

    private static Bekk Full => new(C, [Matrix.FromRows([0.3, 0.1], [0, 0.2])], [Matrix.FromRows([0.8, 0.2], [0, 0.5])]);

    private static Bekk Diagonal => new(C, [Matrix.FromDiagonal([0.5, 0.1])], [Matrix.FromDiagonal([0.5, 0.7])], BekkStructure.Diagonal);

    private static Bekk Scalar => new(C, [Times(0.1)], [Times(0.7)], BekkStructure.Scalar);

    private static Bekk TwoTerms => new(C, [Times(0.1), Times(0.2), Times(0.3), Times(0.4)], [Times(0.5), Times(0.6)], Terms: 2);

    private static CovarianceState TwoDates => Past(new(Pair(2, 1, 4), [1, -2]), new(Pair(1, 0, 1), [2, 2]));

    [Fact]
    public void Each_structure_names_its_free_entries_by_rows()
    {
        Assert.Equal("C[x,x] C[y,x] C[y,y] A1[x,x] A1[x,y] A1[y,x] A1[y,y] B1[x,x] B1[x,y] B1[y,x] B1[y,y]", Names(Full.Parameters));
        Assert.Equal("A1[x,x] A1[y,y] B1[x,x] B1[y,y]", Names(Diagonal.Parameters[3..]));
        Assert.Equal("scalar BEKK(arch 1, garch 1) { C[1,1] = 2, C[2,1] = 1, C[2,2] = 3, A1 = 0.1, B1 = 0.7 }", Scalar.ToString());
        Assert.Equal("A1 A1.2 A2 A2.2 B1 B1.2", Names((TwoTerms with { Structure = BekkStructure.Scalar }).Parameters[3..]));
        Assert.Equal("BEKK(arch 2, garch 1, terms 2)", TwoTerms.Description);
    }

    [Fact]
    public void A_step_is_a_sum_of_sandwiches()
    {
        // Aε is (0.1, −0.4), and BHB' is [[1.76, 0.8], [0.8, 1]].
        Near(Pair(5.77, 2.76, 11.16), Full.Step(TwoDates));
        Near(Pair(5.77, 2.76, 11.16), Full.ToVech().Step(TwoDates));
        Matrix expected = Pair(4, 2, 10) + 0.05 * Pair(1, -2, 4) + 0.25 * Pair(4, 4, 4) + 0.61 * Pair(2, 1, 4);
        Near(expected, TwoTerms.Step(TwoDates));
        Near(expected, TwoTerms.ToVech().Step(TwoDates));
    }

    [Fact]
    public void The_long_run_figures_come_from_the_squares()
    {
        Near([0.73, 0.73, 0.5, 0.91], [Full.Persistence, Full.Radius, Diagonal.Persistence, TwoTerms.Persistence]);
        Near(Pair(8, 2 / 0.6, 20), Diagonal.UnconditionalCovariance);
        Near([4, 3, 9, 0.3, 0.2 / 3, 0, 0.2, 0.8, 0.4 / 3, 0, 0.5], Full.Rescale([2, 3]).Values);
    }

    [Fact]
    public void Only_a_restricted_bekk_is_a_diagonal_vech()
    {
        Near([4, 2, 10, 0.25, 0.05, 0.01, 0.25, 0.35, 0.49], Diagonal.ToDiagonalVech().Values);
        Assert.Throws<InvalidOperationException>(Full.ToDiagonalVech);
    }

    [Fact]
    public void One_term_is_reported_as_it_is_and_several_as_their_vech()
    {
        Assert.Equal(Full, Full.Reported);
        Assert.IsType<FullVech>(TwoTerms.Reported);
        Assert.IsType<DiagonalVech>((TwoTerms with { Structure = BekkStructure.Diagonal }).Reported);
        Assert.Equal("W the intercept plus the GARCH terms persistence", Names(TwoTerms.Conditions.Select(c => c.Subject)));
    }

    [Fact]
    public void A_zero_on_the_diagonal_of_C_is_a_boundary_and_a_sign_is_not_a_fault()
    {
        Bekk edge = Diagonal with { C = Matrix.FromRows([-2, 0], [1, 0]) };
        Assert.Equal("", Failures(edge));
        Assert.Equal("C[y,y]", Names(edge.Conditions.Where(c => c.Binds).Select(c => c.Subject)));
    }

    [Fact]
    public void B_is_unidentified_by_series_when_diagonal_and_otherwise_as_a_whole()
    {
        ValueArray<Matrix> half = [Matrix.FromDiagonal([0.5, 0]), Times(0)];
        Assert.Equal("B1[y,y]", Names((Diagonal with { A = half }).Unidentified));
        Assert.Empty((Full with { A = half }).Unidentified);
        Assert.Equal("B1[x,x] B1[x,y] B1[y,x] B1[y,y]", Names((Full with { A = [Times(0)] }).Unidentified));
        Assert.Empty(Scalar.Unidentified);
    }

    [Fact]
    public void The_nested_forms_drop_a_lag_and_then_a_term_or_a_freedom()
    {
        Assert.Equal(["BEKK(arch 1, garch 1, terms 2)", "BEKK(arch 2, garch 1)"], Descriptions(TwoTerms));
        Assert.Equal(["diagonal BEKK(arch 1, garch 1)"], Descriptions(Full));
        Assert.Equal(["scalar BEKK(arch 1, garch 1)"], Descriptions(Diagonal));
        Assert.Empty(Scalar.Search.Nested);

        static IEnumerable<string> Descriptions(Bekk form) => form.Search.Nested.Select(nesting =>
        {
            CovarianceForm smaller = nesting.Template.StartingValues(Pair(2, 1, 3)).First();
            Near(smaller.Step(TwoDates), form.WithParameters(nesting.Embed(smaller).Values).Step(TwoDates));
            return smaller.Description;
        });
    }

    [Fact]
    public void Signs_are_made_positive_by_column_of_C_and_by_term()
    {
        Bekk mirrored = Full with { C = Matrix.FromRows([-2, 0], [-1, 3]), A = [-1 * Full.A[0]] };
        Assert.Equal(Full, mirrored.Search.Normalise());
        Bekk signless = Full with { C = Matrix.FromRows([2, 0], [1, 1e-9]), B = [Matrix.FromRows([0, 0.2], [0.1, -0.5])] };
        Assert.Equal(signless, signless.Search.Normalise());
    }

    [Fact]
    public void The_column_below_a_zero_of_C_is_rotated_into_the_later_ones()
    {
        var form = new Bekk(Matrix.FromRows([1e-9, 0, 0], [3, 4, 0], [0, 5, 4]), [Matrix.Identity(3)], []);
        Near(Matrix.FromRows([0, 0, 0], [0, 5, 0], [0, 4, 5]), ((Bekk)form.Search.Normalise()).C);
    }

    private static Matrix Times(double factor) => Matrix.FromDiagonal([factor, factor]);
}
