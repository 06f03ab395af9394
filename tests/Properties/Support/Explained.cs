using System.Globalization;
using System.Text.RegularExpressions;

namespace Mgarch.Properties;

/// <summary>Holds a fit to its promise that a missing standard error has a warning that says why.</summary>
internal static partial class Explained
{
    public static void MissingErrors(Fit fit) =>
        Assert.True(Fault(fit.Parameters, fit.Warnings) is null,
            $"{Fault(fit.Parameters, fit.Warnings)}\n{fit.Form.Description}");

    /// <summary>
    /// Each parameter without an error is named by a warning about standard errors. Those that are not must be exactly
    /// as many as the lists leave out.
    /// </summary>
    public static string Fault(IEnumerable<ParameterEstimate> parameters, IEnumerable<string> warnings)
    {
        foreach (var (name, _, estimate, error) in parameters)
            if (!double.IsFinite(estimate) || error is not (null or > 0 and < double.MaxValue))
                return $"{name} is {estimate} with the error {error}.";
        string[] lists = [.. warnings.Where(warning => AboutMissingErrors().IsMatch(warning))];
        int leftOut = lists.SelectMany(list => More().Matches(list))
            .Sum(more => int.Parse(more.Groups[1].Value, CultureInfo.InvariantCulture));
        string[] unnamed =
        [
            .. from p in parameters
               where p.StandardError is null
                   && !lists.Any(list => Regex.IsMatch(list, $" {Regex.Escape(p.Name)}(, |[.:] | and )"))
               select p.Name,
        ];
        return unnamed.Length == leftOut
            ? null
            : $"No warning explains {string.Join(", ", unnamed)}; the lists leave out {leftOut}.";
    }

    [GeneratedRegex("No standard error|without a standard error")]
    private static partial Regex AboutMissingErrors();

    [GeneratedRegex(@" and (\d+) more")]
    private static partial Regex More();
}
