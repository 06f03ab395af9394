using System.CommandLine;
using Mgarch.Files;

namespace Mgarch.Cli;

/// <summary>The options that choose spatial weights.</summary>
internal sealed class WeightOptions
{
    private static readonly Rule Uniform = new("uniform", NeedsLocations: false, _ => Weights.Uniform());
    private static readonly Rule InverseDistance = new("inverse-distance", NeedsLocations: true, Weights.InverseDistance);
    private static readonly Rule[] Rules =
    [
        Uniform,
        new("nearest", NeedsLocations: true, Weights.Nearest),
        InverseDistance,
        new("cross-correlation", NeedsLocations: false, _ => Weights.CrossCorrelation()),
    ];

    private readonly Option<string?> weights = Declare.Text(
        "--weights",
        "RULE|FILE",
        $"Spatial weights: {Names(_ => true)}; or CSV matrices, one for each spatial order, as W1.csv,W2.csv. "
        + "Default: inverse-distance with --locations, where analyze compares them all; otherwise uniform.");
    private readonly Option<string?> locations =
        Declare.Text("--locations", "FILE", "A CSV file with the header location,latitude,longitude or location,x,y.");

    public Option[] All => [weights, locations];

    /// <summary>The files that these options read.</summary>
    public string[] Inputs(ParseResult line) => line.GetValue(locations) is { } path ? [path, .. Matrices(line)] : Matrices(line);

    /// <summary>The locations, where no rule is named, so that a study may compare the rules.</summary>
    public ValueArray<Location> ToCompare(ParseResult line) =>
        !line.Has(weights) && line.GetValue(locations) is { } path ? Table.ReadLocations(path, DataOptions.Mark(line)) : [];

    /// <summary>The weights for a mean whose highest spatial order is <paramref name="order"/>.</summary>
    public Weights Choose(ParseResult line, Terminal terminal, int order)
    {
        if (order == 0)
            line.Refuse(All, "when every spatial lag is 0. Leave it out, or raise --spatial-lags.");
        var rule = line.GetValue(weights) is { } name ? Named(name) : line.Has(locations) ? InverseDistance : Uniform;
        var chosen = rule is null ? FromFiles(Matrices(line), order, DataOptions.Mark(line), terminal) : null;
        if (rule is not { NeedsLocations: true })
        {
            line.Refuse([locations], $"to these weights. Leave it out, or set --weights to {Names(each => each.NeedsLocations)}.");
            return chosen ?? rule!.Create([]);
        }
        string path = line.GetValue(locations) ?? throw new UsageException(
            $"--weights {rule.Name} needs coordinates. Add --locations FILE, with the header location,latitude,longitude.");
        return rule.Create(Table.ReadLocations(path, DataOptions.Mark(line), terminal.Note));
    }

    private static Weights FromFiles(string[] paths, int order, DecimalMark? mark, Terminal terminal)
    {
        if (Array.Find(paths, path => !Path.Exists(path)) is { } absent)
            throw new UsageException($"--weights names '{absent}', and there is no such file. Name a file, or {Names(_ => true)}.");
        return paths.Length <= order
            ? Table.ReadWeights(paths, mark, terminal.Note)
            : throw new UsageException($"--weights names {paths.Length} files, one for each spatial order, and the highest order in use "
                + $"is {order}. Name fewer, or raise --spatial-lags.");
    }

    private static Rule? Named(string name) => Array.Find(Rules, rule => rule.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    private static string Names(Func<Rule, bool> wanted) => Given.Alternatives(Rules.Where(wanted).Select(rule => rule.Name));

    // A file's own name may hold a comma.
    private string[] Matrices(ParseResult line) => line.GetValue(weights) is not { } text || Named(text) is not null ? []
        : File.Exists(text) ? [text]
        : text.Split(',', StringSplitOptions.TrimEntries);

    private sealed record Rule(string Name, bool NeedsLocations, Func<ValueArray<Location>, Weights> Create);
}
