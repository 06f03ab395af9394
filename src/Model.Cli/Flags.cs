using System.Text.Json;
using System.Text.RegularExpressions;

namespace Mgarch.Cli;

/// <summary>The library's messages name its own settings as the remedy. This puts the tool's flags in their place.</summary>
internal static partial class Flags
{
    public static string In(string message) =>
        Setting().Replace(message, Flag).Replace("call Run.", "use --restart.", StringComparison.Ordinal);

    public static ValueArray<string> In(ValueArray<string> messages) => [.. messages.Select(In)];

    public static Panel In(Panel data) => data with { Notes = In(data.Notes), Warnings = In(data.Warnings) };

    /// <summary>A name of the library as the tool spells it, in options and in JSON: TwoStep is two-step.</summary>
    public static string Spelling(string name) => JsonNamingPolicy.KebabCaseLower.ConvertName(name);

    private static string Flag(Match setting)
    {
        string[] values = [.. setting.Groups["value"].Captures.Select(value => value.Value)];
        return (setting.Groups["name"].Value, values) switch
        {
            ("MissingCodes", []) => "--na",
            ("MissingCodes", [var code]) => $"--na={code}",
            ("LongFormat", []) => "--long",
            ("LongFormat", [var id, var value]) => $"--long {id}:{value}",
            ("Header", [var isHeader]) => isHeader == "true" ? "--header yes" : "--header no",
            ("DecimalMark" or "mark", _) => WithValue("--decimal", values),
            (var name, _) => WithValue($"--{Spelling(name)}", values),
        };
    }

    private static string WithValue(string flag, string[] values) => values is [var value] ? $"{flag} {value.ToLowerInvariant()}" : flag;

    /// <summary>ReadOptions.Name, perhaps set to a member of an enumeration, a truth value, or strings; or the argument mark.</summary>
    [GeneratedRegex("""
        ReadOptions\.(?<name>\w+)
            (\ =\ (\w+\.(?<value>\w+) | (?<value>true|false) | \[?"(?<value>[^"]*)"\]? | new\("(?<value>.*?)",\ "(?<value>[^"]*)"\)))?
        | (?<name>mark):\ DecimalMark\.(?<value>\w+)
        """, RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex Setting();
}
