using System.CommandLine;
using System.Globalization;

namespace Mgarch.Cli;

/// <summary>The options of a forecast by simulation. Any of them asks for one.</summary>
/// <param name="withQuantiles">Whether the command shows quantiles.</param>
internal sealed class SimulationOption(bool withQuantiles)
{
    private readonly Option<bool> simulate =
        Declare.Flag("--simulate", "Find the quantiles and the risk from seeded paths, for each date and summed over the horizon.");
    private readonly Option<bool> resample = Declare.Flag("--resample", "Simulate by resampling the data's standardised residuals.");
    private readonly Option<int?> paths = Declare.Count("--paths", "N", 1, "The number of simulated paths. Default: 10000.");
    private readonly Option<long?> seed = Seed("The seed of the simulated paths. Default: 1.");
    private readonly Option<double[]?> quantiles = Declare.Parsed<double[]>(
        "--quantiles", "P,Q", "The probabilities of the simulated quantiles. Default: the interval's ends, and the median.",
        "numbers between 0 and 1 with commas between them", text =>
            Array.ConvertAll(text.Split(','), item => Declare.Finite(item) ?? 0) is var all && all.All(p => p is > 0 and < 1) ? all : null);

    public Option[] All => withQuantiles ? [simulate, resample, paths, seed, quantiles] : [simulate, resample, paths, seed];

    public static Option<long?> Seed(string description) => Declare.Parsed<long?>(
        "--seed", "S", description, "a whole number", text =>
            long.TryParse(text, CultureInfo.InvariantCulture, out long value) ? value : null);

    /// <summary>Null where none is asked for.</summary>
    public SimulationOptions? Choose(ParseResult line)
    {
        var usual = new SimulationOptions();
        return !All.Any(line.Has) ? null : usual with
        {
            Resample = line.GetValue(resample),
            Paths = line.GetValue(paths) ?? usual.Paths,
            Seed = line.GetValue(seed) ?? usual.Seed,
            Probabilities = withQuantiles ? line.GetValue(quantiles) ?? [] : [],
        };
    }
}
