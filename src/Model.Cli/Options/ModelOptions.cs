using System.CommandLine;

namespace Mgarch.Cli;

/// <summary>The options that choose a model and its estimator, for every command that fits one.</summary>
internal sealed class ModelOptions
{
    private readonly Option<Func<Mean>?> mean = Declare.Choice<Func<Mean>>(
        "--mean", "The conditional mean. Default: constant.", [("zero", Mean.Zero), ("constant", Mean.Constant)]);
    private readonly Option<VarianceKind?> variance = Declare.Choice(
        "--variance",
        $"The conditional covariance: {Names(Takes.None)}. Default: garch for one series, dcc for more.",
        Array.ConvertAll(VarianceKind.All, kind => (kind.Name, kind)),
        placeholder: "FORM");
    private readonly Option<int?> arch = Declare.Count("--arch", "Q", 0, "Lags of the squared residuals. Default: 1.");
    private readonly Option<int?> garch = Declare.Count("--garch", "P", 0, "Lags of the variance; 0 gives ARCH. Default: 1.");
    private readonly Option<int?> terms = Declare.Count("--terms", "K", 1, "BEKK's matrices for each lag. Default: 1.");
    private readonly Option<int?> dccArch = Declare.Count("--dcc-arch", "Q", 0, "Lags of zz' in DCC's correlation. Default: 1.");
    private readonly Option<int?> dccGarch = Declare.Count("--dcc-garch", "P", 0, "Lags of Q in DCC's correlation. Default: 1.");
    private readonly Option<Method?> method =
        Declare.Choice<Method>("--method", "The estimator. Default: two-step for dcc and constant, otherwise joint.");
    private readonly Option<StartUp?> init = Declare.Choice<StartUp>("--init", "How the recursion starts. Default: presample.");
    private readonly Option<StandardErrors?> errors =
        Declare.Choice<StandardErrors>("--errors", "The kind of standard error. Default: robust.");
    private readonly Option<bool> unconstrained =
        Declare.Flag("--unconstrained", "Ask only that the covariance be positive definite on the sample.");
    private readonly Option<int?> threads =
        Declare.Count("--threads", "N", 1, "The most threads to use; the result is the same. Default: one for each processor.");

    /// <summary>Each option, and what a covariance form must take for it to apply.</summary>
    private (Option Option, Takes Needs)[] All =>
    [
        (mean, Takes.None), (variance, Takes.None), (arch, Takes.Recursion), (garch, Takes.Recursion), (terms, Takes.Terms),
        (dccArch, Takes.CorrelationLags), (dccGarch, Takes.CorrelationLags), (method, Takes.None), (init, Takes.Recursion),
        (errors, Takes.None), (unconstrained, Takes.Recursion), (threads, Takes.None),
    ];

    public void AddTo(Command command)
    {
        foreach (var (option, _) in All)
            command.Add(option);
    }

    /// <summary>The model asked for. An option that would have no effect on it is an error.</summary>
    public (Model Model, FitOptions Options) Choose(ParseResult line, Panel data)
    {
        var kind = line.GetValue(variance) ?? VarianceKind.DefaultFor(data.Names.Count);
        foreach (var (option, needs) in All)
        {
            if (!kind.Takes.HasFlag(needs) && line.GetResult(option) is { Implicit: false })
            {
                throw new UsageException(
                    $"{option.Name} does not apply to {kind.Name}. Leave it out, or set --variance to {Names(needs)}.");
            }
        }

        int Order(Option<int?> option) => line.GetValue(option) ?? 1;
        var orders = new Orders(Order(arch), Order(garch), Order(terms), Order(dccArch), Order(dccGarch));

        // The library calls these orders arch and garch, which here are the margins' options.
        if (orders is { DccArch: 0, DccGarch: > 0 })
            throw new UsageException("--dcc-garch is not identified when --dcc-arch is 0. Raise it, or use --variance ccc.");
        var options = new FitOptions
        {
            Method = line.GetValue(method),
            StartUp = line.GetValue(init) ?? default,
            StandardErrors = line.GetValue(errors) ?? default,
            Unconstrained = line.GetValue(unconstrained),
            Threads = line.GetValue(threads),
        };
        return (new((line.GetValue(mean) ?? Mean.Constant)(), kind.Create(orders)), options);
    }

    private static string Names(Takes needs)
    {
        string[] names = [.. VarianceKind.All.Where(kind => kind.Takes.HasFlag(needs)).Select(kind => kind.Name)];
        return names is [var only] ? only : $"{string.Join(", ", names[..^1])} or {names[^1]}";
    }
}
