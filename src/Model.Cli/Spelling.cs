namespace Mgarch.Cli;

/// <summary>The one spelling of an enumeration's members, in options and in JSON.</summary>
internal static class Spelling
{
    /// <summary>TwoStep is two-step.</summary>
    public static string Of(Enum value) => Of(value.ToString());

    /// <inheritdoc cref="Of(Enum)"/>
    public static string Of(string name) =>
        string.Concat(name.Select((c, i) => i > 0 && char.IsUpper(c) ? $"-{c}" : $"{c}")).ToLowerInvariant();
}
