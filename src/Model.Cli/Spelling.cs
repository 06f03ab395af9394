namespace Mgarch.Cli;

/// <summary>The one spelling of an enumeration's members, in options and in JSON.</summary>
internal static class Spelling
{
    /// <summary>TwoStep is two-step.</summary>
    public static string Of(Enum value) =>
        string.Concat(value.ToString().Select((c, i) => i > 0 && char.IsUpper(c) ? $"-{c}" : $"{c}")).ToLowerInvariant();
}
