using System.CommandLine;
using System.Text.RegularExpressions;
using Takes = Mgarch.VarianceTraits;

namespace Mgarch.Cli;

/// <summary>The options that choose a model and its estimator, for every command that fits one.</summary>
/// <param name="usualMean">The command's own default mean, if it has one.</param>
/// <param name="usualVariance">Likewise its covariance.</param>
internal sealed partial class ModelOptions(string? usualMean = null, string? usualVariance = null)
{
    private readonly Option<VarianceKind?> variance = Declare.Choice(
        "--variance",
        $"The conditional covariance: {Names(Takes.None)}. Default: {usualVariance ?? "garch for one series, dcc for more"}.",
        Kinds(Takes.None),
        placeholder: "FORM");
    private readonly Option<VarianceKind[]?> margins = Declare.Parsed<VarianceKind[]>(
        "--margins", "FORM",
        $"The variance of each series under a correlation: {Names(Takes.PerSeries)}; or a list, one for each series. Default: garch.",
        $"one of {string.Join(", ", Kinds(Takes.PerSeries).Select(kind => kind.Name))}, or a list of those", MarginKinds);
    private readonly Option<string[]?> regressors =
        Declare.Names("--variance-regressors", "Columns to add to the intercept of each variance. X(-1) is X one date ago.");
    private readonly Option<int?> window =
        Declare.Count("--vcc-window", "M", 2, "The dates in vcc's window. Default: the number of series.");
    private readonly Option<Distribution?> distribution = Declare.Choice<Distribution>(
        "--distribution", "The distribution of the errors. Default: normal; analyze chooses.",
        [("normal", Distribution.Normal), ("t", Distribution.StudentT), ("skew-t", Distribution.SkewT)]);
    private readonly Option<int?> arch = Declare.Count("--arch", "Q", 0, "Lags of the squared residuals; 0 needs a regressor. Default: 1.");
    private readonly Option<int?> garch = Declare.Count("--garch", "P", 0, "Lags of the variance; 0 gives ARCH. Default: 1.");
    private readonly Option<int?> terms = Declare.Count("--terms", "K", 1, "BEKK's matrices for each lag. Default: 1.");
    private readonly Option<int?> dccArch = Declare.Count("--dcc-arch", "Q", 0, "Lags of zz' in DCC's correlation. Default: 1.");
    private readonly Option<int?> dccGarch = Declare.Count("--dcc-garch", "P", 0, "Lags of Q in DCC's correlation. Default: 1.");
    private readonly Option<Method?> method = Declare.Choice<Method>(
        "--method",
        "The estimator. Default: two-step for a constant covariance; otherwise gls for star and gstar without --ma, "
        + "two-step for var and dcc, composite for dcc above 50 series, and joint for the rest.");
    private readonly Option<bool> iterate = Declare.Flag("--iterate", "Repeat gls until the coefficients settle.");
    private readonly Option<StartUp?> init = Declare.Choice<StartUp>("--init", "How the recursion starts. Default: presample.");
    private readonly Option<StandardErrors?> errors =
        Declare.Choice<StandardErrors>("--errors", "The kind of standard error. Default: robust.");
    private readonly Option<bool> unconstrained =
        Declare.Flag("--unconstrained", "Ask only that the covariance be positive definite on the sample.");
    private readonly Option<int?> starts =
        Declare.Count("--starts", "N", 1, "Starting points of each search; more is slower and surer. Default: what suits the form.");
    private readonly Option<BekkMaximum?> maximum = Shared.Maximum();
    private readonly Option<int?> threads =
        Declare.Count("--threads", "N", 1, "The most threads to use; the result is the same. Default: one for each processor.");

    private readonly Option<FixedParameter[]> restrictions = Declare.Repeated(
        "--fix", "NAME=VALUE", "Hold a parameter at a value, in the data's units. * is any series. It may be repeated.",
        "a parameter and a number, as in 'A1[DAX,SMI]=0'", Restrictions);

    public MeanOptions Mean { get; } = new(usualMean);

    /// <summary><c>--test</c>, for a command that shows one fit to add.</summary>
    public Option<string[]> Tests { get; } = Declare.Repeated<string>(
        "--test", "HYPOTHESIS", "One Wald test, such as 'alpha1[DAX]=alpha1[SMI], beta1[DAX]=beta1[SMI]'. It may be repeated.",
        "equations with commas between them", text => text.Contains('=') ? [text] : null);

    /// <summary>The options that shape the covariance form, and what a form must take for each to apply.</summary>
    private (Option Option, Takes Needs)[] Form =>
    [
        (variance, Takes.None), (margins, Takes.Margins), (arch, Takes.Lags), (garch, Takes.Lags), (terms, Takes.Terms),
        (dccArch, Takes.CorrelationLags), (dccGarch, Takes.CorrelationLags), (window, Takes.Window), (regressors, Takes.Regressors),
    ];

    private (Option Option, Takes Needs)[] Estimator =>
    [
        (method, Takes.None), (iterate, Takes.None), (init, Takes.Lags), (errors, Takes.None), (unconstrained, Takes.Lags),
        (restrictions, Takes.None), (starts, Takes.None), (maximum, Takes.Maxima), (threads, Takes.None),
    ];

    public void AddTo(Command command)
    {
        AddModelTo(command);
        foreach (var (option, _) in Estimator)
            command.Add(option);
    }

    /// <summary>The options that <see cref="ForStudy"/> refuses stay out of the help, and still get their reason.</summary>
    public void AddForStudy(Command command)
    {
        AddTo(command);
        regressors.Hidden = Mean.InMean.Hidden = restrictions.Hidden = true;
    }

    /// <summary>Adds those that choose the model, without those of its estimator.</summary>
    public void AddModelTo(Command command)
    {
        foreach (var option in Mean.All.Append(distribution).Concat(Form.Select(entry => entry.Option)))
            command.Add(option);
    }

    /// <summary>Those of the mean, and then of the variance.</summary>
    public RegressorList Regressors(ParseResult line) => new(
        [.. Mean.Regressors(line).Union(line.GetValue(regressors) ?? [], StringComparer.OrdinalIgnoreCase)], Mean.OwnRegressors(line));

    /// <summary>The model asked for. An option that would have no effect on it is an error.</summary>
    public (Model Model, FitOptions Options) Choose(ParseResult line, Terminal terminal, Panel data) =>
        (new(Mean.Choose(line, terminal, data), ChooseVariance(line, data), line.GetValue(distribution)), Options(line));

    /// <summary>What the options settle for a study. The rest is left to it.</summary>
    public StudyOptions ForStudy(ParseResult line, Terminal terminal, Panel data)
    {
        line.Refuse([regressors, Mean.InMean], "to analyze, which settles the mean before the variance. Use fit.");
        line.Refuse([restrictions], "to analyze, which chooses the model. Use fit.");
        var settled = new StudyOptions
        {
            Variances = Form.Any(entry => line.Has(entry.Option)) ? [ChooseVariance(line, data)] : [],
            Distribution = line.GetValue(distribution),
            Fit = Options(line),
        };
        return Mean.AddTo(settled, line, terminal, data);
    }

    private Variance ChooseVariance(ParseResult line, Panel data)
    {
        // Margins belong to a correlation, whatever the command's default is.
        string usual = usualVariance is not null ? (line.Has(margins) ? "dcc" : usualVariance)
            : data.Names.Count - Regressors(line).In(data.Names).Length == 1 ? "garch"
            : "dcc";
        var kind = line.GetValue(variance) ?? VarianceKind.All.Single(each => each.Name == usual);
        foreach (var (option, needs) in Form.Concat(Estimator).Where(entry => !kind.Traits.HasFlag(entry.Needs)))
            line.Refuse([option], $"to {kind.Name}. Leave it out, or set --variance to {Names(needs)}.");

        int Order(Option<int?> option) => line.GetValue(option) ?? 1;
        if (Order(dccArch) == 0 && Order(dccGarch) > 0)
            throw new UsageException("--dcc-garch is not identified when --dcc-arch is 0. Raise it, or use --variance ccc.");
        return kind.Create(new()
        {
            Arch = Order(arch),
            Garch = Order(garch),
            Terms = Order(terms),
            Margins = line.GetValue(margins) is [var all] ? all : null,
            EachMargin = line.GetValue(margins) is [_, _, ..] each ? each : [],
            Window = line.GetValue(window),
            DccArch = Order(dccArch),
            DccGarch = Order(dccGarch),
        }).WithRegressors([.. (line.GetValue(regressors) ?? []).Select(name => Spelled(name, data))]);
    }

    /// <summary>The estimator for refitting a saved model, whose mean and form no option may change.</summary>
    public FitOptions ForRefit(ParseResult line, FittedModel model)
    {
        line.Refuse(Mean.All.Append(distribution).Concat(Form.Select(entry => entry.Option)),
            "with --start, whose file gives the model. Leave one out.");
        if (model.Covariance is { Memory: 0 })
            line.Refuse([init, unconstrained], "to this model, whose covariance is constant. Leave it out.");
        Shared.RefuseMaximum(line, maximum, model);
        return Options(line);
    }

    private static (string Name, VarianceKind Kind)[] Kinds(Takes needs) =>
        [.. VarianceKind.All.Where(kind => kind.Traits.HasFlag(needs)).Select(kind => (kind.Name, kind))];

    /// <summary>A column's name in the letter case of the data.</summary>
    private static string Spelled(string name, Panel data) => data.Select(name).Names[0];

    private static VarianceKind[]? MarginKinds(string text)
    {
        var found = Array.ConvertAll(text.Split(',', StringSplitOptions.TrimEntries), name =>
            Array.Find(Kinds(Takes.PerSeries), kind => kind.Name.Equals(name, StringComparison.OrdinalIgnoreCase)).Kind);
        return found.Contains(null) ? null : found;
    }

    private static FixedParameter[]? Restrictions(string text)
    {
        var found = Array.ConvertAll(AfterValue().Split(text), item =>
            item.LastIndexOf('=') is > 0 and var sign && Declare.Finite(item[(sign + 1)..]) is { } value
                ? new FixedParameter(item[..sign], value)
                : null);
        return found.Contains(null) ? null : [.. found.OfType<FixedParameter>()];
    }

    /// <summary>A comma that follows a value. Any other is part of a name.</summary>
    [GeneratedRegex(@"(?<==\s*[-+]?[\d.]+(?:[eE][-+]?\d+)?\s*),(?![^\[\]]*\])")]
    private static partial Regex AfterValue();

    private static string Names(Takes needs) => Given.Alternatives(Kinds(needs).Select(kind => kind.Name));

    /// <summary>What is not on the line stays unset, so that a refit keeps the model's own.</summary>
    private FitOptions Options(ParseResult line)
    {
        var options = new FitOptions
        {
            Method = line.GetValue(method),
            StandardErrors = line.GetValue(errors) ?? default,
            Unconstrained = line.GetValue(unconstrained),
            Fixed = line.GetValue(restrictions) ?? [],
            Hypotheses = line.GetValue(Tests) ?? [],
            Starts = line.GetValue(starts),
            Maximum = line.GetValue(maximum) ?? default,
            Threads = line.GetValue(threads),
        };
        if (line.GetValue(iterate))
            options = options with { Iterate = true };
        return line.GetValue(init) is { } startUp ? options with { StartUp = startUp } : options;
    }
}
