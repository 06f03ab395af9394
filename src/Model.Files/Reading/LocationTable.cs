namespace Mgarch.Files;

/// <summary>Reads a table of locations. Columns are known by their headers, because both orders of coordinates are common.</summary>
internal static class LocationTable
{
    private static readonly string[] Names = ["series", "location", "name", "station", "site", "city"];
    private static readonly string[] Latitudes = ["latitude", "lat", "lintang"];
    private static readonly string[] Longitudes = ["longitude", "lon", "long", "lng", "bujur"];
    private static readonly string[] Xs = ["x", "easting"];
    private static readonly string[] Ys = ["y", "northing"];

    public static ValueArray<Location> Read(Grid grid)
    {
        var table = Layout.ToList(grid, "location");
        var (first, second, place) = (Find(table, Latitudes), Find(table, Longitudes), Find(table, Xs), Find(table, Ys)) switch
        {
            ({ } latitude, { } longitude, _, _) => (latitude, longitude, Location.OnEarth),
            (_, _, { } x, { } y) => (x, y, (Func<string, double, double, Location>)Location.OnPlane),
            _ => throw Fault.Of($"{table.Source} has no columns named latitude and longitude, or x and y. "
                + "Start it with a header such as location,latitude,longitude."),
        };
        var labels = Find(table, Names) ?? Array.Find(table.Columns, column => column != first && column != second)
            ?? throw Fault.Of($"{table.Source} has only coordinates. Add a column named location, with each series' name.");
        return table.Labels(labels).Map((name, row) => place(name, table.Number(first, row), table.Number(second, row)));
    }

    private static TextColumn? Find(TextTable table, string[] headers) => headers
        .SelectMany(header => table.Columns.Where(column => column.Name.Equals(header, StringComparison.OrdinalIgnoreCase)))
        .FirstOrDefault();
}
