using Mgarch.Files;

namespace Mgarch.EndToEnd;

public sealed class SpatialFileTests : IDisposable
{
    private const string Wind = "fit irish-wind.csv --columns DUB,MUL,BIR --variance constant --mean gstar --json";
    private const string Chain = ",DUB,MUL,BIR\nDUB,0,1,0\nMUL,1,0,1\nBIR,0,1,0\n";

    private static readonly Panel Data = new(["A", "B", "C"], [[1], [2], [3]]);

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("location,latitude,longitude\nA,53.5,-6.25\n")]
    [InlineData("\nid, LON ,Lat,Name\n\n7,-6.25,53.5,A\n,,,\n")]
    [InlineData("lat,lng,,height\n53.5,-6.25,A,12\n")]
    [InlineData("Stations in 2020\n\nKota;Lintang;Bujur\nA;53,500;-6,250\n\nSource: survey; 2019\n")]
    [InlineData("name  lat  lon\nA  53.5°  −6.25°\n")]
    public void Coordinates_are_known_by_their_headers(string text) =>
        Assert.Equal(Location.OnEarth("A", 53.5, -6.25), Assert.Single(Table.ReadLocations(scratch.Write("a.csv", text))));

    [Fact]
    public void X_and_y_are_on_a_plane() => Assert.Equal(
        Location.OnPlane("44007", 300, 400), Assert.Single(Table.ReadLocations(scratch.Write("a.csv", "y,x,buoy\n400,300,44007\n"))));

    [Theory]
    [InlineData("A,53,-6\nB,54,-7\n", "no columns named latitude and longitude, or x and y")]
    [InlineData("x,y\n1,2\n", "only coordinates")]
    [InlineData("name,x,y\n", "one row for each location")]
    [InlineData("name,x,y\nA,1,2\na,3,4\n", "repeats 'a'")]
    [InlineData("name,x,y\n,1,2\n", "has no name")]
    [InlineData("name,lat,lon\nA,53N,2\n", "has '53N' under lat")]
    [InlineData("name,lat,lon\nA,110,-7\n", "within ±90")]
    public void A_bad_file_of_locations_is_refused(string text, string cause) =>
        Assert.Contains(cause, Assert.Throws<MgarchException>(() => Table.ReadLocations(scratch.Write("a.csv", text))).Message);

    [Fact]
    public void Planar_coordinates_may_need_their_decimal_mark()
    {
        string path = scratch.Write("a.csv", "name;x;y\nA;1.234;5.678\n");

        Assert.Contains("mark: DecimalMark.Comma", Assert.Throws<MgarchException>(() => Table.ReadLocations(path)).Message);
        Assert.Equal(Location.OnPlane("A", 1234, 5678), Assert.Single(Table.ReadLocations(path, DecimalMark.Comma)));
    }

    [Theory]
    [InlineData("Weights, 2020\n\n;A;B;C\nA;0;0,5;0,5\nB;0,25;0;0,75\nC;0;1;0\nNote: rows sum to 1\n")]
    [InlineData("   A    B    C\nA  0    0.5  0.5\nB  0.25 0    0.75\nC  0    1    0\n")]
    [InlineData(null)]
    public void A_matrix_may_be_in_any_dialect_or_a_workbook(string text)
    {
        File.WriteAllBytes(scratch["w"], Saved.Xlsx(("W", [[null, "A", "B", "C"], ["A", 0, 1, 1], ["B", 1, 0, 3], ["C", 0, 1, 0]])));

        Assert.Equal(
            Matrix.FromRows([0, 0.5, 0.5], [0.25, 0, 0.75], [0, 1, 0]),
            Assert.Single(Table.ReadWeights(text is null ? scratch["w"] : scratch.Write("w", text)).For(Data)));
    }

    [Fact]
    public void Matrices_are_matched_by_name_across_down_and_between_files()
    {
        var weights = Table.ReadWeights(
            scratch.Write("1.csv", ",C,A,B\nB,3,1,0\nc,0,0,2\nA,1,0,1\n"),
            scratch.Write("2.csv", "from,A,B,C\nA,0,0,1\nB,1,0,0\nC,1,0,0\n"));

        Assert.Equal<Matrix>(
            [Matrix.FromRows([0, 0.5, 0.5], [0.25, 0, 0.75], [0, 1, 0]), Matrix.FromRows([0, 0, 1], [1, 0, 0], [1, 0, 0])],
            weights.For(Data, orders: 2));
    }

    [Theory]
    [InlineData("0,1,2\n1,0,3\n2,3,0\n4,5,6\n", "both a row and a column for '4'")]
    [InlineData(",A,B\nA,0,1\nC,1,0\n", "both a row and a column for 'C'")]
    [InlineData(",A,B\nA,0,1\nA,1,0\n", "repeats 'A'")]
    [InlineData(",A,B\nA,,1\nB,1,0\n", "has '' under A")]
    [InlineData(",A,B\nA,0,1\nB,1,0\n", "do not include the series C")]
    [InlineData(",A,B,C\nA,1,1,1\nB,1,0,1\nC,1,1,0\n", "A has a weight on itself")]
    public void A_bad_matrix_is_refused(string text, string cause) =>
        Assert.Contains(cause, Assert.Throws<MgarchException>(() => Table.ReadWeights(scratch.Write("w.csv", text)).For(Data)).Message);

    // The figure is an independent implementation's, in C and numpy.
    [Fact]
    public void Locations_alone_give_inverse_distances() => Assert.Equal(0.3082524411,
        Run.Of("fit irish-wind.csv --mean gstar --locations irish-wind-stations.csv --variance constant --json")
            .Parameter("phi11[RPT]"), 1e-6);

    // The figure is that of the R package systemfit, with uniform weights.
    [Fact]
    public void A_full_adjacency_matrix_gives_the_default_uniform_weights()
    {
        string full = scratch.Write("w.csv", ",MUL,BIR,DUB\nDUB,1,1,0\nMUL,0,1,1\nBIR,1,0,1\n");

        Assert.Equal(0.134593832, Run.Of($"{Wind} --method gls").Parameter("phi11[DUB]"), 1e-6);
        Assert.Equal(0.134593832, Run.Of($"{Wind} --method gls --weights {{}}", paths: [full]).Parameter("phi11[DUB]"), 1e-6);
    }

    [Fact]
    public void Each_file_of_weights_is_one_spatial_order()
    {
        string[] both = [scratch.Write("1.csv", Chain) + "," + scratch.Write("2.csv", ",DUB,MUL,BIR\nDUB,0,0,1\nMUL,1,0,0\nBIR,1,0,0\n")];

        Assert.Contains("GSTAR(1;2)", Run.Of($"{Wind} --spatial-lags 2 --weights {{}}", paths: both).At("model").GetString());
        Run.Of($"{Wind} --weights {{}}", paths: both).AssertRefused("names 2 files");
    }

    [Theory]
    [InlineData("--weights {} --save {}")]
    [InlineData("--locations {} --save {}")]
    [InlineData("--locations {} --series {}")]
    public void No_output_replaces_a_spatial_input(string options) =>
        Run.Of($"{Wind} {options}", paths: [scratch.Write("w.csv", Chain), scratch["w.csv"]]).AssertRefused("is an input");
}
