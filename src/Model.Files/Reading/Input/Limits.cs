namespace Mgarch.Files;

/// <summary>The largest input that is read. Below these, time and memory are linear in its size.</summary>
internal static class Limits
{
    public const int Bytes = 500_000_000, UnpackedBytes = 1_000_000_000, Rows = 10_000_000, Columns = 20_000, Cells = 100_000_000;

    public static void Check(string source, long count, int limit, string unit)
    {
        if (count > limit)
            throw Fault.Of(Invariant($"{source} has more than {limit:N0} {unit}, which is the limit. Save only the part that you need."));
    }
}
