namespace Mgarch;

/// <summary>A field of a record that does not count in the record's equality.</summary>
internal readonly record struct Uncompared<T>(T Value)
{
    public bool Equals(Uncompared<T> other) => true;

    public override int GetHashCode() => 0;
}
