using System.Text.RegularExpressions;

namespace Mgarch;

/// <summary>A parameter's stem as a paper prints it: alpha1 is α with the subscript 1.</summary>
/// <param name="Letter">A Greek letter, or the stem's own letters where it names none.</param>
/// <param name="Subscript">The lag, or the lag and the spatial order.</param>
internal readonly partial record struct Stem(string Letter, string Subscript)
{
    private static readonly Dictionary<string, string> Greek = new()
    {
        ["alpha"] = "α",
        ["beta"] = "β",
        ["gamma"] = "γ",
        ["delta"] = "δ",
        ["theta"] = "θ",
        ["lambda"] = "λ",
        ["mu"] = "μ",
        ["xi"] = "ξ",
        ["nu"] = "ν",
        ["rho"] = "ρ",
        ["phi"] = "φ",
        ["omega"] = "ω",
        ["Sigma"] = "Σ",
        ["ar"] = "φ",
        ["ma"] = "θ",
    };

    /// <summary>Null for a name that is not letters and then digits.</summary>
    public static Stem? Parse(string stem)
    {
        Match parts = LettersThenDigits().Match(stem);
        string letters = parts.Groups[1].Value;
        return parts.Success ? new(Greek.GetValueOrDefault(letters, letters), parts.Groups[2].Value.Replace('_', ',')) : null;
    }

    [GeneratedRegex(@"^([A-Za-z]+)([0-9._]*)$")]
    private static partial Regex LettersThenDigits();
}
