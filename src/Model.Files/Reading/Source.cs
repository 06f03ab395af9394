using System.Text;

namespace Mgarch.Files;

/// <summary>The bytes of one input, and the name by which messages call it.</summary>
internal sealed record Source(string Name, ArraySegment<byte> Bytes)
{
    // UTF-32's mark begins with UTF-16's, so it is tried first. Each one throws on bytes that it cannot decode.
    private static readonly Encoding[] Marked =
    [
        new UTF8Encoding(true, true),
        new UTF32Encoding(false, true, true),
        new UnicodeEncoding(false, true, true),
        new UnicodeEncoding(true, true, true),
    ];

    public static Source FromFile(string path)
    {
        if (Directory.Exists(path))
            throw Fault.Of($"{path} is a directory. Name a CSV file.");
        if (!File.Exists(path))
            throw Fault.Of($"There is no file '{path}'. Check its name and the current directory.");
        try
        {
            // Sharing lets a file be read while a spreadsheet has it open.
            using var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
            return FromStream(stream, path);
        }
        catch (Exception failure) when (Fault.IsFileSystem(failure))
        {
            throw Unreadable(path, failure);
        }
    }

    public static Source FromStream(Stream stream, string name)
    {
        try
        {
            using var copy = new MemoryStream();
            stream.CopyTo(copy);
            return new(name, new(copy.GetBuffer(), 0, (int)copy.Length));
        }
        catch (Exception failure) when (Fault.IsFileSystem(failure))
        {
            throw Unreadable(name, failure);
        }
    }

    /// <summary>The text, in the encoding that its byte-order mark names and otherwise in UTF-8.</summary>
    public string Decode()
    {
        var marked = Array.Find(Marked, encoding => Bytes.AsSpan().StartsWith(encoding.Preamble));
        var bytes = Bytes.AsSpan(marked?.Preamble.Length ?? 0);
        if (marked is null && bytes.Contains((byte)0))
            throw Fault.Of($"{Name} is not plain text; it may be a workbook or an archive. Save the table as CSV in UTF-8.");
        try
        {
            return (marked ?? Marked[0]).GetString(bytes);
        }
        catch (DecoderFallbackException)
        {
            throw Fault.Of($"{Name} is not valid UTF-8; it may be in a Windows code page. Save it as CSV in UTF-8.");
        }
    }

    private static MgarchException Unreadable(string name, Exception failure) =>
        Fault.Of($"{name} cannot be read. {failure.Message}");
}
