using Mgarch.Core;

namespace Mgarch.Files;

/// <summary>A place for a result, checked before the work starts. The file appears whole or not at all.</summary>
public sealed class OutputFile
{
    private readonly AtomicFile file;

    private OutputFile(AtomicFile file) => this.file = file;

    /// <summary>Checks that a file can be written, and changes nothing.</summary>
    /// <param name="path">The file. It is replaced if it exists.</param>
    /// <param name="inputs">Files that must not be replaced, under any of their names.</param>
    /// <exception cref="MgarchException">The path is an input or is not an ordinary file, or it cannot be written.</exception>
    public static OutputFile Prepare(string path, params IEnumerable<string> inputs)
    {
        ArgumentNullException.ThrowIfNull(path);
        ArgumentNullException.ThrowIfNull(inputs);
        return new(AtomicFile.Prepare(path, Shapes.NoNulls<string>([.. inputs], nameof(inputs))));
    }

    /// <summary>Whether both would write one file, under any of its names.</summary>
    public bool IsSameAs(OutputFile? other) => other is not null && file.IsSameAs(other.file);

    /// <summary>Writes UTF-8 text. A failure leaves an older file intact.</summary>
    /// <param name="write">Writes the content.</param>
    /// <exception cref="MgarchException">The file cannot be written.</exception>
    public void Write(Action<TextWriter> write)
    {
        ArgumentNullException.ThrowIfNull(write);
        file.Write(write);
    }
}
