using System.CommandLine;
using System.Globalization;
using System.Text.RegularExpressions;

namespace Mgarch.Cli;

/// <summary>Declares options. One that is not given reads as null or an empty list; a wrong value is told what would do.</summary>
internal static partial class Declare
{
    public static Option<bool> Flag(string name, string description) =>
        new(name) { Description = description, Arity = ArgumentArity.Zero };

    // A forgotten value would otherwise swallow the next option.
    public static Option<string?> Text(string name, string placeholder, string description) =>
        Parsed(name, placeholder, description, "a name", text => text.StartsWith("--", StringComparison.Ordinal) ? null : text);

    /// <summary>A list of names. A comma in quotation marks or square brackets belongs to its name.</summary>
    public static Option<string[]?> Names(string name, string description) =>
        Parsed<string[]>(name, "A,B", description, "names with commas between them", text =>
            NameInList().Matches(text).Select(match => match.Groups["name"].Value.Trim()).ToArray() is var names && !names.Contains("")
                ? names
                : null);

    public static Option<int?> Count(string name, string placeholder, int least, string description) =>
        Parsed(name, placeholder, description, $"a whole number from {least} up", text => Whole(text, least));

    public static Option<int[]?> Counts(string name, string placeholder, string description) =>
        Parsed<int[]>(name, placeholder, description, "whole numbers from 0 up with commas between them", text =>
            Array.ConvertAll(text.Split(','), item => Whole(item, 0)) is var counts && !counts.Contains(null)
                ? [.. counts.OfType<int>()]
                : null);

    public static Option<Period?> Date(string name, string description) =>
        Parsed(name, "DATE", description, "a date such as 2020-01-31, 2020-01, 2020Q1 or 2020", Period.Parse);

    public static double? Finite(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double x) && double.IsFinite(x) ? x : null;

    /// <summary>One of an enumeration's members, spelled as in JSON: TwoStep is two-step.</summary>
    public static Option<T?> Choice<T>(string name, string description)
        where T : struct, Enum =>
        Choice(name, description, Array.ConvertAll(Enum.GetValues<T>(), value => (Flags.Spelling(value.ToString()), (T?)value)));

    /// <summary>One entry of a table of names, in any letter case.</summary>
    public static Option<T?> Choice<T>(
        string name, string description, (string Name, T Value)[] table, string? placeholder = null)
    {
        var names = Array.ConvertAll(table, entry => entry.Name);
        return Parsed(name, placeholder ?? string.Join('|', names), description, $"one of {string.Join(", ", names)}", text =>
            Array.Find(table, entry => entry.Name.Equals(text, StringComparison.OrdinalIgnoreCase)).Value);
    }

    /// <summary>An option whose text <paramref name="parse"/> reads, returning null where it is wrong.</summary>
    public static Option<T?> Parsed<T>(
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

    /// <summary>An option that may be given many times, each time with a text that holds some items.</summary>
    public static Option<T[]> Repeated<T>(string name, string placeholder, string description, string expected, Func<string, T[]?> parse) =>
        new(name)
        {
            Description = description,
            HelpName = placeholder,
            Arity = ArgumentArity.OneOrMore,
            CustomParser = result =>
            {
                if (result.Tokens.FirstOrDefault(token => parse(token.Value) is null) is { } wrong)
                    result.AddError($"{name} is '{wrong.Value}'; it must be {expected}.");
                return [.. result.Tokens.SelectMany(token => parse(token.Value) ?? [])];
            },
        };

    [GeneratedRegex("""(?<=^|,)(\s*"(?<name>[^"]*)"\s*|(?<name>(\[[^\[\]]*\]|[^,])*))(,|$)""", RegexOptions.ExplicitCapture)]
    private static partial Regex NameInList();

    private static int? Whole(string text, int least) =>
        int.TryParse(text, CultureInfo.InvariantCulture, out int count) && count >= least ? count : null;
}
