namespace Mgarch.Files;

/// <summary>The bytes of one input, and the name by which messages call it.</summary>
internal sealed record Source(string Name, ArraySegment<byte> Bytes)
{
    public bool IsZip => Bytes.AsSpan().StartsWith("PK\u0003\u0004"u8);

    /// <summary>The content decides, because downloads often have the wrong extension and standard input has none.</summary>
    public bool IsWorkbook => IsZip || Bytes.AsSpan() is [0xD0, 0xCF, 0x11, 0xE0, ..] or [0x09, 0 or 2 or 4 or 8, <= 16, 0, ..];

    public static Source FromFile(string path)
    {
        if (Directory.Exists(path))
            throw Fault.Of($"{path} is a directory. Name a CSV file or a workbook.");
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
            long known = stream.CanSeek ? Math.Max(stream.Length - stream.Position, 0) : 0;
            Limits.Check(name, known, Limits.Bytes, "bytes");
            var bytes = new byte[Math.Max(known + 1, 4096)];
            int length = 0;
            while (stream.Read(bytes, length, bytes.Length - length) is > 0 and var read)
            {
                length += read;
                Limits.Check(name, length, Limits.Bytes, "bytes");
                if (length == bytes.Length)
                    Array.Resize(ref bytes, Math.Min(2 * length, Limits.Bytes + 1));
            }
            return new(name, new(bytes, 0, length));
        }
        catch (Exception failure) when (Fault.IsFileSystem(failure))
        {
            throw Unreadable(name, failure);
        }
    }

    /// <summary>The cells of the text, or of each sheet that is asked for.</summary>
    public Grid[] ToGrids(ReadContext context, bool isOneOfSeveral = false)
    {
        if (IsWorkbook)
            return Workbook.Read(this, isOneOfSeveral, context);
        if (context.Options.Sheet is not null)
            context.Notes.Add($"{Name} is text and has no sheets, so ReadOptions.Sheet does not apply to it.");
        var text = Decoding.Decode(this, context);
        return [Splitter.Split(Name, text, Separator.Detect(Name, text, context))];
    }

    private static MgarchException Unreadable(string name, Exception failure) => Fault.Of($"{name} cannot be read. {failure.Message}");
}
