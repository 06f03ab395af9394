namespace Mgarch;

/// <summary>Where a series was observed.</summary>
public sealed record Location
{
    private Location(string name, double x, double y, bool isOnEarth) => (Name, X, Y, IsOnEarth) = (name, x, y, isOnEarth);

    /// <summary>The name of its series.</summary>
    public string Name { get; }

    /// <summary>The longitude in degrees, or the first coordinate on a plane.</summary>
    public double X { get; }

    /// <summary>The latitude in degrees, or the second coordinate on a plane.</summary>
    public double Y { get; }

    /// <summary>Whether distances are along great circles.</summary>
    public bool IsOnEarth { get; }

    /// <summary>A place given in degrees.</summary>
    /// <exception cref="MgarchException">A coordinate is out of range.</exception>
    public static Location OnEarth(string name, double latitude, double longitude)
    {
        ArgumentNullException.ThrowIfNull(name);
        return Math.Abs(latitude) <= 90 && Math.Abs(longitude) <= 360
            ? new(name, longitude, latitude, isOnEarth: true)
            : throw new MgarchException(new Error.InvalidData(Invariant(
                $"{name} has latitude {latitude} and longitude {longitude}. Give degrees: within ±90 and ±360.")));
    }

    /// <summary>A place on a map, with both coordinates in one unit.</summary>
    /// <exception cref="MgarchException">A coordinate is not finite.</exception>
    public static Location OnPlane(string name, double x, double y)
    {
        ArgumentNullException.ThrowIfNull(name);
        return double.IsFinite(x) && double.IsFinite(y)
            ? new(name, x, y, isOnEarth: false)
            : throw new MgarchException(
                new Error.InvalidData(Invariant($"{name} is at ({x}, {y}). Give finite coordinates.")));
    }

    /// <summary>On the earth, the angle between the places in half turns, by the haversine formula.</summary>
    internal double DistanceTo(Location other)
    {
        if (!IsOnEarth)
            return double.Hypot(X - other.X, Y - other.Y);
        double north = double.SinPi((Y - other.Y) / 360), east = double.SinPi((X - other.X) / 360);
        return 2 * double.AsinPi(Math.Min(1, Math.Sqrt(north * north + double.CosPi(Y / 180) * double.CosPi(other.Y / 180) * east * east)));
    }
}
