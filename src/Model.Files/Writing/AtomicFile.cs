namespace Mgarch.Files;

/// <summary>A file that appears whole or not at all. The façade compiles this too, because it does not reference this assembly.</summary>
internal sealed class AtomicFile
{
    private const int MostLinks = 40;

    private readonly string name;
    private readonly string target;

    private AtomicFile(string name, string target) => (this.name, this.target) = (name, target);

    /// <summary>Checks that a file can be written, and changes nothing.</summary>
    public static AtomicFile Prepare(string path, params IEnumerable<string> inputs)
    {
        if (string.IsNullOrWhiteSpace(path))
            throw Fault.Of("The name of the output file is empty. Name a file.");
        if (Directory.Exists(path) || Path.EndsInDirectorySeparator(path))
            throw Fault.Of($"{path} is a directory. Name a file to write.");
        try
        {
            var file = new AtomicFile(path, Resolve(path));
            file.Check(inputs);
            return file;
        }
        catch (Exception failure) when (Fault.IsFileSystem(failure))
        {
            throw Unwritable(path, failure);
        }
    }

    /// <summary>Writes UTF-8 text beside the file and then renames it, so that a failure leaves an older file intact.</summary>
    public void Write(Action<TextWriter> write)
    {
        string draft = Draft();
        try
        {
            using (var stream = new FileStream(draft, FileMode.CreateNew, FileAccess.Write))
            using (var writer = new StreamWriter(stream, bufferSize: 1 << 16))
            {
                if (!OperatingSystem.IsWindows() && File.Exists(target))
                    File.SetUnixFileMode(draft, File.GetUnixFileMode(target));
                write(writer);
                writer.Flush();
                stream.Flush(flushToDisk: true);
            }
            File.Move(draft, target, overwrite: true);
        }
        catch (Exception failure) when (Fault.IsFileSystem(failure))
        {
            throw Unwritable(name, failure);
        }
        finally
        {
            if (File.Exists(draft))
                File.Delete(draft);
        }
    }

    public bool IsSameAs(AtomicFile other) => IsAt(other.target);

    private bool IsAt(string resolved) =>
        resolved.Equals(target, OperatingSystem.IsLinux() ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase);

    private void Check(IEnumerable<string> inputs)
    {
        if (inputs.Any(input => File.Exists(input) && IsAt(Resolve(input))))
            throw Fault.Of($"{name} is an input, and would be overwritten. Choose another name for the output.");
        if (IsDevice(Path.GetFullPath(name)) || IsDevice(target) || IsPipe())
            throw Fault.Of($"{name} is a device or a pipe, which a finished file would replace. Name an ordinary file.");
        if (!Directory.Exists(Path.GetDirectoryName(target)))
            throw Fault.Of($"{name} cannot be written, because its directory does not exist. Create it first.");
        File.Create(Draft(), 1, FileOptions.DeleteOnClose).Dispose();
    }

    // Opening the file also shows whether it is read-only or locked.
    private bool IsPipe()
    {
        if (!File.Exists(target))
            return false;
        using var existing = new FileStream(target, FileMode.Open, FileAccess.ReadWrite);
        return !existing.CanSeek;
    }

    // .NET does not tell a device from a file, so its directory has to.
    private static bool IsDevice(string path) => Path.GetDirectoryName(path) is "/dev" or "/dev/fd";

    private string Draft() => Path.Join(Path.GetDirectoryName(target), $".mgarch-{Path.GetRandomFileName()}.tmp");

    /// <summary>The absolute path, with the symbolic links in each of its parts followed.</summary>
    private static string Resolve(string path, int links = 0)
    {
        if (links > MostLinks)
            throw new IOException("Its symbolic links form a loop.");
        path = Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));
        if (Path.GetDirectoryName(path) is not { } parent)
            return path;
        parent = Resolve(parent, links);
        path = Path.Join(parent, Path.GetFileName(path));
        return new FileInfo(path).LinkTarget is { } link ? Resolve(Path.Combine(parent, link), links + 1) : path;
    }

    private static MgarchException Unwritable(string name, Exception failure) => Fault.Of($"{name} cannot be written. "
        + (failure is UnauthorizedAccessException ? "Permission is denied; choose another place." : failure.Message));
}
