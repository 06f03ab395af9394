// Measures by simulation what the library prints, and exits with 1 if a figure is out of bounds.
// Arguments: the study; the replications; then any words that a design's name must hold.
using System.Globalization;
using Mgarch.MonteCarlo;

Dictionary<string, Func<int, Func<string, bool>, bool>> studies = new()
{
    ["verdicts"] = Verdicts.Run,
    ["coverage"] = Coverage.Run,
    ["size"] = Size.Run,
    ["spillover"] = SpilloverSize.Run,
    ["dynamics"] = DynamicsSize.Run,
    ["identification"] = Identification.Run,
    ["decisions"] = Decisions.Run,
};
if (args is not [var name, var count, .. var words] || !studies.TryGetValue(name, out var study)
    || !int.TryParse(count, CultureInfo.InvariantCulture, out int replications))
{
    Console.Error.WriteLine($"Usage: {string.Join('|', studies.Keys)} REPLICATIONS [WORD ...]");
    return 2;
}

CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
bool Wanted(string design) => words.All(word => design.Contains(word, StringComparison.OrdinalIgnoreCase));
return study(replications, Wanted) ? 0 : 1;
