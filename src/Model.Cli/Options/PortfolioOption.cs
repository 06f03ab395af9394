using System.CommandLine;

namespace Mgarch.Cli;

/// <summary><c>--portfolio</c>.</summary>
internal static class PortfolioOption
{
    public static Option<Portfolio?> Create(string purpose) => Declare.Parsed(
        "--portfolio",
        "W,W|equal|min-variance",
        $"{purpose} at --level, for one weight for each series or for a rule.",
        "equal, min-variance, or weights such as 0.6,0.4 that are not all zero",
        Parse);

    private static Portfolio? Parse(string text) => text.ToLowerInvariant() switch
    {
        "equal" => Portfolio.Equal,
        "min-variance" => Portfolio.MinimumVariance,
        _ => Array.ConvertAll(text.Split(','), Declare.Finite) is var weights && !weights.Contains(null) && weights.Any(w => w != 0)
            ? Portfolio.FromWeights([.. weights.OfType<double>()])
            : null,
    };
}
