namespace Mgarch.Properties.Examples;

public sealed class WeightsTests
{
    private static readonly Panel Data = Panel.FromArray(
        new double[,] { { 1, 2, 4, 1 }, { 3, 1, 2, 0 }, { 2, 6, 3, 2 } }, "a", "b", "c", "d");

    // On a line at 0, 1, 2 and 6, listed in another order and letter case.
    private static readonly Location[] Line = [Location.OnPlane("D", 6, 0), Location.OnPlane("b", 1, 0), Location.OnPlane("a", 0, 0),
        Location.OnPlane("c", 2, 0)];

    [Fact]
    public void Inverse_distance_weights_are_matched_by_name() =>
        Close.Matrices(Matrix.FromRows([0, 0.6, 0.3, 0.1]), Matrix.FromRows(Weights.InverseDistance(Line).For(Data)[0].Row(0).ToArray()));

    [Fact]
    public void Distances_on_the_earth_follow_great_circles()
    {
        // From 60° north, the far side of the pole is 60° away, the pole 30° and 30° south 90°.
        Location[] places = [Location.OnEarth("a", 60, 10), Location.OnEarth("b", 60, -170), Location.OnEarth("c", 90, 0),
            Location.OnEarth("d", -30, 10)];
        Close.Matrices(
            1 / 11.0 * Matrix.FromRows([0, 3, 6, 2]), Matrix.FromRows(Weights.InverseDistance(places).For(Data)[0].Row(0).ToArray()));
    }

    [Fact]
    public void The_nearest_locations_share_a_tie_and_the_next_order_takes_the_next_nearest() => Assert.Equal<Matrix>(
        [Matrix.FromRows([0, 1, 0, 0], [0.5, 0, 0.5, 0], [0, 1, 0, 0], [0, 0, 1, 0]),
            Matrix.FromRows([0, 0, 1, 0], [0, 0, 0, 1], [1, 0, 0, 0], [0, 1, 0, 0])],
        Weights.Nearest(Line).For(Data, 2));

    [Fact]
    public void Higher_orders_come_from_the_steps_in_an_adjacency_matrix()
    {
        var path = Weights.FromMatrices(["d", "c", "b", "a"], Matrix.Create(4, 4, (i, j) => Math.Abs(i - j) == 1 ? 1 : 0));
        Assert.Equal(Matrix.Create(4, 4, (i, j) => Math.Abs(i - j) == 2 ? 1 : 0), path.For(Data, 2)[1]);
        Assert.Contains("b has no neighbour at spatial order 3", Assert.Throws<MgarchException>(() => path.For(Data, 3)).Message);
    }

    [Fact]
    public void Faulty_locations_and_matrices_are_named()
    {
        Refused("do not include the series d", Weights.InverseDistance(Line[1..]));
        Refused("b and d are at the same point", Weights.Nearest([Location.OnPlane("d", 1, 0), .. Line[1..]]));
        Refused("name b twice", Weights.Nearest([.. Line, Line[1]]));
        Refused("a has a weight on itself", Weights.FromMatrices(Data.Names, Matrix.Identity(4)));
        Refused("a has no neighbour", Weights.FromMatrices(Data.Names, Matrix.Zero(4, 4)));

        static void Refused(string says, Weights weights) =>
            Assert.Contains(says, Assert.Throws<MgarchException>(() => weights.For(Data)).Message);
    }
}
