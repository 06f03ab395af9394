using System.Text;
using System.Text.Json;
using Mgarch.Cli;

namespace Mgarch.EndToEnd;

/// <summary>What one run of the tool printed, and how it ended.</summary>
internal sealed record Run(int Status, string Output, string Error)
{
    public JsonElement Json => JsonElement.Parse(Output);

    public static string Sample(string name) => Path.Join(AppContext.BaseDirectory, "samples", name);

    /// <summary>Runs the tool in this process. The line is split at spaces, and then each {} becomes the next path.</summary>
    public static Run Of(string line, string input = "", string[] paths = null, CancellationToken cancellation = default)
    {
        // The tool ends its lines alike on every platform.
        using StringWriter output = new() { NewLine = "\n" }, error = new() { NewLine = "\n" };
        var terminal = new Terminal(new MemoryStream(Encoding.UTF8.GetBytes(input)), output, error);
        var status = Tool.Run(Arguments(line, paths), terminal, cancellation);
        return new((int)status, output.ToString(), error.ToString());
    }

    public static string[] Arguments(string line, string[] paths)
    {
        var rest = new Queue<string>(paths ?? []);
        return [.. line.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(word => word switch
        {
            "{}" => rest.Dequeue(),
            _ when Path.HasExtension(word) && File.Exists(Sample(word)) => Sample(word),
            _ => word,
        })];
    }

    /// <summary>The JSON at a path of keys and indices, such as steps/0/mean.</summary>
    public JsonElement At(string path) =>
        path.Split('/').Aggregate(Json, (json, key) => int.TryParse(key, out int index) ? json[index] : json.GetProperty(key));

    public double Parameter(string name, string field = "estimate") =>
        Json.GetProperty("parameters").EnumerateArray().Single(p => p.GetProperty("name").GetString() == name)
            .GetProperty(field).GetDouble();

    public void AssertRefused(params string[] words)
    {
        Assert.Equal((2, ""), (Status, Output));
        var afterNotes = Error.TrimEnd().Split('\n').SkipWhile(line => line.StartsWith("note: ", StringComparison.Ordinal));
        Assert.StartsWith("error: ", Assert.Single(afterNotes));
        Assert.All(words, word => Assert.Contains(word, Error));
    }
}
