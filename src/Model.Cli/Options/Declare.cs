using System.CommandLine;
using System.Globalization;

namespace Mgarch.Cli;

/// <summary>Declares options. One that is not given reads as null, and a wrong value is told what would do.</summary>
internal static class Declare
{
    private static readonly string[] DateFormats = ["yyyy-MM-dd", "yyyy-MM-ddTHH:mm", "yyyy-MM-ddTHH:mm:ss"];

    public static Option<bool> Flag(string name, string description) =>
        new(name) { Description = description, Arity = ArgumentArity.Zero };

    // A forgotten value would otherwise swallow the next option.
    public static Option<string?> Text(string name, string placeholder, string description) =>
        Parsed(name, placeholder, description, "a name", text => text.StartsWith("--", StringComparison.Ordinal) ? null : text);

    public static Option<string[]?> Names(string name, string description) =>
        Parsed(name, "A,B", description, "names with commas between them", text =>
            text.Split(',', StringSplitOptions.TrimEntries) is var names && !names.Contains("") ? names : null);

    public static Option<int?> Count(string name, string placeholder, int least, string description) =>
        Parsed<int?>(name, placeholder, description, $"a whole number from {least} up", text =>
            int.TryParse(text, CultureInfo.InvariantCulture, out int count) && count >= least ? count : null);

    public static Option<DateTime?> Date(string name, string description) =>
        Parsed<DateTime?>(name, "DATE", description, "a date such as 2020-01-31", text =>
            DateTime.TryParseExact(text, DateFormats, CultureInfo.InvariantCulture, DateTimeStyles.None, out var date)
                ? date
                : null);

    /// <summary>One of an enumeration's members, spelled as <see cref="Spelling.Of"/> does.</summary>
    public static Option<T?> Choice<T>(string name, string description)
        where T : struct, Enum =>
        Choice(name, description, Array.ConvertAll(Enum.GetValues<T>(), value => (Spelling.Of(value), (T?)value)));

    /// <summary>One entry of a table of names, in any letter case.</summary>
    public static Option<T?> Choice<T>(
        string name, string description, (string Name, T Value)[] table, string? placeholder = null)
    {
        var names = Array.ConvertAll(table, entry => entry.Name);
        return Parsed(name, placeholder ?? string.Join('|', names), description, $"one of {string.Join(", ", names)}", text =>
            Array.Find(table, entry => entry.Name.Equals(text, StringComparison.OrdinalIgnoreCase)).Value);
    }

    private static Option<T?> Parsed<T>(
        string name, string placeholder, string description, string expected, Func<string, T?> parse) =>
        new(name)
        {
            Description = description,
            HelpName = placeholder,
            Arity = ArgumentArity.ExactlyOne,
            CustomParser = result =>
            {
                string text = result.Tokens[0].Value;
                var value = parse(text);
                if (value is null)
                    result.AddError($"{name} is '{text}'; it must be {expected}.");
                return value;
            },
        };
}
