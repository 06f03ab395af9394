using System.Text.RegularExpressions;

namespace Mgarch.Properties;

/// <summary>References between the core's folders point one way.</summary>
public sealed partial class LayoutTests
{
    /// <summary>The folders of one layer may not use each other. Files outside any folder are in the first.</summary>
    private static readonly string[][] Layers =
    [
        [Bottom],
        ["Engine/Graphs"],
        ["Engine/Machine"],
        ["Formulas", "Data"],
        ["Models"],
        ["Estimation"],
        ["Forecasting"],
        ["Diagnostics", "Risk", "Auditing", "Filtering"],
        ["Serialisation"],
    ];

    private const string Bottom = "Algebra, Numerics, Json and Engine/Vectors";

    private static readonly Dictionary<string, string> Core = Read(Path.Combine(Specs.Root, "src", "Model.Core"));

    [Fact]
    public void No_file_uses_a_type_of_a_later_or_sibling_layer()
    {
        Assert.Contains("Models/CovarianceForm.cs", Core.Keys);
        string[] faults = [.. Faults(Core)];
        Assert.True(faults.Length == 0, string.Join('\n', faults));
    }

    [Fact]
    public void Only_the_models_name_ConditionalCorrelation()
    {
        string[] users = [.. Core.Keys.Where(path => TypesUsed(Code(Core[path])).Contains(nameof(ConditionalCorrelation)))];
        Assert.NotEmpty(users);
        Assert.All(users, path => Assert.Equal("Models", FolderOf(path)));
    }

    [Theory]
    [InlineData("Models/A.cs", "int x = Loss.Of(1);", true)]
    [InlineData("Auditing/A.cs", "List<Loss> x;", true)]
    [InlineData("A.cs", "object F() => new Mgarch.Core.Loss();", true)]
    [InlineData("Data/A.cs", "bool F(object x) { return x is Loss; }", true)]
    [InlineData("Data/A.cs", "public Loss Loss { get; }", true)]
    [InlineData("Data/A.cs", "string x = $\"a {Loss.Of(\"b\")}\";", true)]
    [InlineData("Risk/A.cs", "Loss x;", false)]
    [InlineData("Serialisation/A.cs", "Loss x;", false)]
    [InlineData("Data/A.cs", "string x = \"Loss\" + '\"' + $\"Loss {F(\"Loss\")}\"; /* Loss */ // Loss", false)]
    [InlineData("Data/A.cs", "double Loss => 1; double Twice => 2 * Loss;", false)]
    [InlineData("Data/A.cs", "enum Outcome { Gain, Loss }", false)]
    [InlineData("Data/A.cs", "double x = other.Loss;", false)]
    [InlineData("Data/A.cs", "    private class Loss; Loss x = new Loss();", false)]
    public void A_backward_reference_is_caught(string path, string source, bool isFault)
    {
        var files = new Dictionary<string, string> { ["Risk/Loss.cs"] = "internal sealed record Loss;", [path] = source };
        Assert.Equal(isFault ? [$"{path} uses Loss, of Risk."] : [], Faults(files));
    }

    [Fact]
    public void A_folder_in_no_layer_is_caught() => Assert.Equal(["New/A.cs is in no layer."], Faults(new() { ["New/A.cs"] = "" }));

    private static Dictionary<string, string> Read(string folder) => Directory.GetFiles(folder, "*.cs", SearchOption.AllDirectories)
        .ToDictionary(file => Path.GetRelativePath(folder, file).Replace('\\', '/'), File.ReadAllText);

    private static IEnumerable<string> Faults(Dictionary<string, string> files)
    {
        var code = files.ToDictionary(file => file.Key, file => Code(file.Value));
        var homes = (from file in code
                     from type in TopLevelType().Matches(file.Value)
                     select (Name: type.Groups["name"].Value, Folder: FolderOf(file.Key))).Distinct().ToLookup(t => t.Name, t => t.Folder);
        foreach (string path in code.Keys.Order(StringComparer.Ordinal))
        {
            string folder = FolderOf(path);
            if (LayerOf(folder) < 0)
                yield return $"{path} is in no layer.";
            else
                foreach (string name in TypesUsed(code[path]).Where(homes.Contains))
                    if (!homes[name].Any(home => home == folder || LayerOf(home) < LayerOf(folder)))
                        yield return $"{path} uses {name}, of {homes[name].First()}.";
        }
    }

    /// <summary>The kernels stand behind the models' interfaces, and the lanes behind the estimator's, so each is in that layer.</summary>
    private static string FolderOf(string path) => path.Split('/') switch
    {
        [_] or ["Algebra" or "Numerics" or "Json", ..] or ["Engine", "Vectors", ..] => Bottom,
        ["Engine", "Kernels", ..] => "Models",
        ["Engine", "Lanes", ..] => "Estimation",
        ["Engine", var room, ..] => $"Engine/{room}",
        var parts => parts[0],
    };

    private static int LayerOf(string folder) => Array.FindIndex(Layers, layer => layer.Contains(folder));

    /// <summary>The source without its comments and literals. The holes of an interpolated string are code.</summary>
    private static string Code(string source) => NotCode().Replace(source, match =>
        string.Concat(match.Groups["hole"].Captures.Select(hole => $"({Code(hole.Value)})")));

    /// <summary>A name that the file gives to a member of its own counts only where nothing but a type can stand.</summary>
    private static IEnumerable<string> TypesUsed(string code)
    {
        return Names(Unqualified()).Except(Names(Member())).Except(Names(EnumMembers()))
            .Union(Names(TypePosition())).Except(Names(AnyType()));

        IEnumerable<string> Names(Regex pattern) =>
            from match in pattern.Matches(code) from name in match.Groups["name"].Captures select name.Value;
    }

    [GeneratedRegex("""
        //.* | /\*(?s:.*?)\*/ | '(?:\\.|[^'\\])+' | "{3}(?s:.*?)"{3} | @"(?:""|[^"])*"
        | \$"(?:\\.|\{\{|\{(?<hole>[^{}]*)\}|[^"\\{])*" | "(?:\\.|[^"\\])*" | \bMgarch\.(?:Core\.)?
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex NotCode();

    [GeneratedRegex(@"^(?:[a-z]+ )*(?:class|struct|record|interface|enum|delegate \S+) (?<name>[A-Z]\w*)", RegexOptions.Multiline)]
    private static partial Regex TopLevelType();

    [GeneratedRegex(@"\b(?:class|struct|record|interface|enum) (?<name>[A-Z]\w*)")]
    private static partial Regex AnyType();

    [GeneratedRegex(@"(?<!\w|[^.]\.)(?<name>[A-Z]\w*)")]
    private static partial Regex Unqualified();

    [GeneratedRegex(@"(?:\b(?:[A-Z]\w*|bool|int|long|double|string|void)|[^ =]>|\])\?? (?<name>[A-Z]\w*)(?:[(),;]| [{=])")]
    private static partial Regex Member();

    [GeneratedRegex(@"\benum \w+(?: : \w+)?\s*\{(?:[\s,=]+(?<name>\w+))*")]
    private static partial Regex EnumMembers();

    [GeneratedRegex(@"\bnew (?<name>[A-Z]\w*)|(?<![\w.])(?<name>[A-Z]\w*)\?? (?!(?:is|as|with|switch|and|or|in|when)\b)[A-Za-z]")]
    private static partial Regex TypePosition();
}
