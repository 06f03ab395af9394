using System.CommandLine;

namespace Mgarch.Cli;

/// <summary>Single options that several commands take.</summary>
internal static class Shared
{
    public static Option<int?> TestLags() =>
        Declare.Count("--test-lags", "L", 1, "Lags of every test. Default: 12, fewer in a short sample; by AIC for ADF.");

    public static Option<int?> Horizon() => Declare.Count("--horizon", "H", 1, "The number of dates ahead. Default: 20.");

    public static Option<double?> Level() => Declare.Parsed<double?>(
        "--level", "P", "The probability that each interval covers its outcome. Default: 0.95.", "between 0 and 1, as 0.95 is",
        text => Declare.Finite(text) is > 0 and < 1 and var p ? p : null);

    public static Option<BekkMaximum?> Maximum() => Declare.Choice<BekkMaximum>(
        "--maximum", "Which of a full BEKK's maxima: the highest, or the highest whose B does not oscillate. Default: highest.");

    /// <summary>The choice of a maximum would have no effect on a saved model without a full B.</summary>
    public static void RefuseMaximum(ParseResult line, Option<BekkMaximum?> maximum, FittedModel model)
    {
        if (model.Oscillates is null)
            line.Refuse([maximum], "to this model, which is no full BEKK. Leave it out.");
    }
}
