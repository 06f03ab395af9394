namespace Mgarch.EndToEnd;

/// <summary>A directory that lasts for one test.</summary>
internal sealed class Scratch : IDisposable
{
    public string Root { get; } = Directory.CreateTempSubdirectory("mgarch-").FullName;

    public IEnumerable<string> Names => Directory.GetFileSystemEntries(Root).Select(Path.GetFileName).Order();

    public string this[string name] => Path.Join(Root, name);

    public string Write(string name, string text)
    {
        File.WriteAllText(this[name], text);
        return this[name];
    }

    public void Dispose() => Directory.Delete(Root, recursive: true);
}
