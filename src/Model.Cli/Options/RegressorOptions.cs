using System.CommandLine;
using System.IO.Enumeration;

namespace Mgarch.Cli;

/// <summary>The options that make regressors, or keep them out of the transforms, and the lags in regressors' names.</summary>
internal sealed class RegressorOptions
{
    private const string Example = "crisis=2008-09-15..2009-03";

    private readonly Option<string[]> dummies = new("--dummy")
    {
        Description = $"Add a regressor that is 1 on these dates, as in {Example}. Either end may be open. Repeatable.",
        HelpName = "NAME=FROM..TO",
        Arity = ArgumentArity.OneOrMore,
    };

    private readonly Option<string[]?> untransformed = Declare.Names("--untransformed", "Regressors to keep out of every transform.");

    public Option[] All => [dummies, untransformed];

    private static StringComparer Names => StringComparer.OrdinalIgnoreCase;

    public static bool AnyLagged(string[] regressors) => regressors.Any(name => LagName.Parse(name) is not null);

    /// <summary>The columns that a file must have for these regressors.</summary>
    public string[] Sources(ParseResult line, string[] regressors, bool withLags) =>
        [.. (withLags ? Sources(regressors) : regressors).Except(Dummies(line).Select(dummy => dummy.Name), Names)];

    /// <summary>Before the transforms: the dummies, and the columns that are kept out of those.</summary>
    public Panel Prepare(ParseResult line, Panel data, string[] regressors)
    {
        foreach (var (name, from, to) in Dummies(line))
        {
            data = Sources(regressors).Contains(name, Names)
                ? data.WithDummy(name, from?.First, to?.Last)
                : throw new UsageException($"The dummy {name} is not used. Name it in --regressors or --variance-regressors.");
            if (data[name].Distinct().Count() == 1)
                throw new UsageException(
                    $"The dummy {name} is {data[name][0]} on every row, from {data.Label(0)} to {data.Label(data.Rows - 1)}.");
        }
        string[] kept = [.. (line.GetValue(untransformed) ?? []).SelectMany(name => Matching(name, regressors))];
        return kept.Except(Sources(regressors), Names).Except(regressors, Names).FirstOrDefault() is { } series
            ? throw new UsageException($"--untransformed is for regressors, and {series} is none. Name it among them, or leave it out.")
            : data.KeepUntransformed([.. kept.Select(name => data.Names.Contains(name, Names) ? name : Sources([name])[0]).Distinct()]);
    }

    /// <summary>After the transforms: the lags. A source stays only if it is a regressor itself, or a series that was asked for.</summary>
    public static Panel AddLags(Panel data, string[] regressors, string[] series)
    {
        LagName[] lags = [.. regressors.Except(data.Names, Names).Select(LagName.Parse).OfType<LagName>()];
        foreach (LagName lag in lags)
            data = data.WithLag(lag.Source, lag.Dates);
        var spent = lags.Select(lag => lag.Source).Except(regressors.Concat(series), Names);
        return lags.Length == 0 ? data : data.Select([.. data.Names.Except(spent, Names)]);
    }

    /// <summary>The regressors, with each lag replaced by its source.</summary>
    public static string[] Sources(string[] regressors) =>
        Array.ConvertAll(regressors, name => LagName.Parse(name)?.Source ?? name);

    /// <summary>A name with a * stands for the regressors that it matches, as it does in --own-regressors.</summary>
    private static string[] Matching(string name, string[] regressors) =>
        name.Contains('*', StringComparison.Ordinal)
        && Array.FindAll(Sources(regressors), column => FileSystemName.MatchesSimpleExpression(name, column)) is [_, ..] found
            ? found
            : [name];

    private (string Name, Period? From, Period? To)[] Dummies(ParseResult line) => Array.ConvertAll(line.GetValue(dummies) ?? [], text =>
    {
        Period? End(string date) => date.Length == 0 ? null : Period.Parse(date) ?? throw Mistake();
        UsageException Mistake() => new($"--dummy is '{text}'; it must be a name and dates, as in {Example}.");
        return text.Split('=', StringSplitOptions.TrimEntries) is not [[_, ..] name, [_, ..] dates] ? throw Mistake()
            : dates.Split("..", StringSplitOptions.TrimEntries) is { Length: <= 2 } ends ? (name, End(ends[0]), End(ends[^1]))
            : throw Mistake();
    });
}
