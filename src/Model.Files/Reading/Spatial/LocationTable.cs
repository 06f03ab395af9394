namespace Mgarch.Files;

/// <summary>Reads a table of locations. Columns are known by their headers, because both orders of coordinates are common.</summary>
internal static class LocationTable
{
    private static readonly string[] Names = ["series", "location", "name", "station", "site", "city", "lokasi", "stasiun", "kota"];
    private static readonly string[] Latitudes = ["latitude", "lat", "lintang"];
    private static readonly string[] Longitudes = ["longitude", "lon", "long", "lng", "bujur"];
    private static readonly string[] Xs = ["x", "easting"];
    private static readonly string[] Ys = ["y", "northing"];

    public static ValueArray<Location> Read(ListTable table, DecimalMark? mark)
    {
        var (first, second, onEarth) = (Find(table, Latitudes), Find(table, Longitudes), Find(table, Xs), Find(table, Ys)) switch
        {
            ({ } latitude, { } longitude, _, _) => (latitude, longitude, true),
            (_, _, { } x, { } y) => (x, y, false),
            _ => throw Fault.Of($"{table.Source} has no columns named latitude and longitude, or x and y. "
                + "Start it with a header such as location,latitude,longitude."),
        };
        var labels = Find(table, Names) ?? Array.Find(table.Columns, column => column != first && column != second)
            ?? throw Fault.Of($"{table.Source} has only coordinates. Add a column named location, with each series' name.");
        return table.Labels(labels).Map((name, row) => onEarth
            ? Location.OnEarth(name, ListTable.Degrees(first, row), ListTable.Degrees(second, row))
            : Location.OnPlane(name, table.Number(first, row, mark), table.Number(second, row, mark)));
    }

    private static TextColumn? Find(ListTable table, string[] headers) => headers
        .SelectMany(header => table.Columns.Where(column => column.Name.Equals(header, StringComparison.OrdinalIgnoreCase)))
        .FirstOrDefault();
}
