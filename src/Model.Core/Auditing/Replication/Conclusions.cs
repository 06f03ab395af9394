namespace Mgarch.Core;

/// <summary>Which of a paper's conclusions can be compared at a higher maximum, and which of those change.</summary>
internal sealed class Conclusions
{
    private const double Level = 0.05;

    private readonly Attempt attempt;
    private readonly ModelWithState typed;
    private readonly ValueArray<double?> neutral;
    private readonly ValueArray<ParameterEstimate> best;

    private Conclusions(Attempt attempt, StandardErrors errors) =>
        (this.attempt, typed, Errors, neutral, best) =
        (attempt, attempt.Reading.Paper.Model, errors, NullValues.Neutral(attempt.Reading.Paper.Model), attempt.Best.AsTyped(errors));

    public static Conclusions Compare(Attempt attempt)
    {
        Recomputation table = attempt.Table;
        StandardErrors errors = table.NearestErrors is { } kind && double.IsFinite(table.ErrorsGap) ? kind : StandardErrors.Robust;
        var conclusions = new Conclusions(attempt, errors);
        ValueArray<double?> inPaper = conclusions.CompareParameters();
        (conclusions.InVariance, conclusions.InMean) = conclusions.Spillovers(inPaper);
        return conclusions;
    }

    /// <summary>The kind of standard error of the tests that are computed: the nearest to the paper's, or else the robust one.</summary>
    public StandardErrors Errors { get; }

    /// <summary>One for each free parameter that has a neutral value.</summary>
    public ValueArray<ComparedConclusion> Signs { get; private set; }

    /// <inheritdoc cref="Signs"/>
    public ValueArray<ComparedConclusion> Significance { get; private set; }

    /// <summary>How many of those parameters have a standard error, a ratio or a p-value in the paper.</summary>
    public int PrintedTests { get; private set; }

    /// <summary>One for each direction in which the model lets a series enter another's variance.</summary>
    public ValueArray<ComparedConclusion> InVariance { get; private set; }

    /// <summary>Likewise for Granger causality in the mean.</summary>
    public ValueArray<ComparedConclusion> InMean { get; private set; }

    /// <summary>At a local maximum, the tests that the paper leaves out can be computed.</summary>
    public bool IsLocalMaximum => attempt.Standing == Standing.LocalMaximum;

    public ValueArray<ChangedConclusion> Changes =>
        [.. Signs.Concat(Significance).Concat(InVariance).Concat(InMean).Select(each => each.Change).OfType<ChangedConclusion>()];

    /// <summary>The plain p-value of an estimate, which a paper would print even for a weakly identified parameter.</summary>
    private static double? PValue(ParameterEstimate estimate, double? neutral) =>
        (estimate.Estimate - neutral) / estimate.StandardError is { } ratio ? PValues.OfRatio(ratio) : null;

    private static ComparedConclusion Compare(string kind, string subject, double? before, double? after)
    {
        if (before is not { } p || after is not { } q)
            return new(IsCompared: false);
        return new(IsCompared: true, p < Level == q < Level ? null : new(kind, subject, Words(p), Words(q)));

        static string Words(double p) => $"{(p < Level ? "significant" : "not significant")}, {PValues.InWords(p)}";
    }

    /// <summary>
    /// Compares each free parameter's sign and significance. It returns the paper's p-values against the neutral values: those that
    /// it prints, and at a local maximum the computed ones for the rest.
    /// </summary>
    private ValueArray<double?> CompareParameters()
    {
        var (parameters, columns) = (typed.Parameters, typed.Columns);
        var printed = parameters.Map((parameter, k) => PrintedPValue(parameter.Value, k));
        var local = IsLocalMaximum ? attempt.Local.AsTyped(Errors) : [];
        var inPaper = printed.Map((p, k) => p ?? (IsLocalMaximum ? PValue(local[k], neutral[k]) : null));

        bool IsTested(int k) => neutral[k] is not null && !typed.FixedNames.Contains(parameters[k].Symbol.Name(columns));
        int[] tested = [.. Enumerable.Range(0, parameters.Count).Where(IsTested)];
        Signs = [.. tested.Select(k => Sign(parameters[k].Value, k))];
        Significance = [.. tested.Select(k => Compare("significance", best[k].Name, inPaper[k], PValue(best[k], neutral[k])))];
        PrintedTests = tested.Count(k => printed[k] is not null);
        return inPaper;
    }

    private double? PrintedPValue(double value, int k)
    {
        if (neutral[k] is not { } origin)
            return null;
        double? Printed(FigureKind kind) => typed.Reported.Find(kind, best[k].Name)?.Value;
        double? ratio = Printed(FigureKind.TRatio);
        double? fromError = Printed(FigureKind.StandardError) is > 0 and var error ? PValues.OfRatio((value - origin) / error) : null;
        if (origin == 0)
            return Printed(FigureKind.PValue) ?? (ratio is { } t ? PValues.OfRatio(t) : fromError);

        // The paper's own test may be against 0. Its ratio then implies the standard error θ/t, and otherwise (θ − θ₀)/t.
        if (fromError is not null || ratio is null or 0 || best[k].StandardError is not { } computed)
            return fromError;
        double[] implied = [Math.Abs(value / ratio.Value), Math.Abs((value - origin) / ratio.Value)];
        double likelier = implied.MinBy(each => Math.Abs(Math.Log(each / computed)));
        return PValues.OfRatio((value - origin) / likelier);
    }

    /// <summary>
    /// The side of its neutral value that a parameter lies on. One without a standard error is on a boundary or not identified, as
    /// BEKK's matrices are with several terms for a lag.
    /// </summary>
    private ComparedConclusion Sign(double value, int k)
    {
        if (best[k].StandardError is null)
            return new(IsCompared: false);
        bool changes = (value - neutral[k]) * (best[k].Estimate - neutral[k]) < 0;
        string subject = neutral[k] == 0 ? best[k].Name : Invariant($"{best[k].Name} - {neutral[k]}");
        var (before, after) = (Invariant($"{value - neutral[k]:G12}"), Invariant($"{best[k].Estimate - neutral[k]:G4}"));
        return new(IsCompared: true, changes ? new("sign", subject, before, after) : null);
    }

    /// <summary>
    /// Both sides are judged alike: by Wald's joint test where the paper's point is a local maximum, and otherwise by the most significant
    /// of the coefficients, as a reader of the table would.
    /// </summary>
    private (ValueArray<ComparedConclusion> InVariance, ValueArray<ComparedConclusion> InMean) Spillovers(ValueArray<double?> inPaper)
    {
        var (series, columns) = (typed.Series, attempt.Reading.Data.Names);
        Estimate higher = attempt.Best.Estimate.WithErrors(Errors);
        Estimate? local = IsLocalMaximum ? attempt.Local.Estimate.WithErrors(Errors) : null;
        var paper = attempt.Reading.ToTypedLayout(inPaper);
        var granger = new Granger(higher);
        var inVariance =
            from spillover in SpilloverTerms.All(higher)
            where spillover.Channel is null
            select Test($"{series[spillover.From]} -> {series[spillover.To]} in the variance", spillover.Null(series));
        var inMean =
            from sender in Enumerable.Range(0, series.Count)
            from receiver in Enumerable.Range(0, series.Count)
            let hypothesis =
                sender == receiver ? null : granger.NoCausality($"{series[sender]} -> {series[receiver]} in the mean", sender, receiver)
            where hypothesis is not null
            select Test(hypothesis.Text, hypothesis);
        return ([.. inVariance], [.. inMean]);

        ComparedConclusion Test(string direction, Hypothesis none)
        {
            if (local is not null)
                return Compare("spillover", direction, Joint(local, none), Joint(higher, none));
            ValueArray<int> places = [.. none.Equations.SelectMany(equation => equation.Terms).Select(term => term.Place)];
            double? before = Least(places.Map(place => paper[place]));
            double? after = Least(places.Map(place => PValue(higher.Parameters[place], 0)));
            return Compare("spillover", direction, before, after);
        }

        double? Joint(Estimate at, Hypothesis hypothesis) => new Wald(at, columns, isConstrained: true).WithoutCautions(hypothesis).PValue;

        static double? Least(ValueArray<double?> pValues) => pValues.Contains(null) ? null : pValues.Min();
    }
}

/// <summary>One conclusion, in the paper and at the higher maximum.</summary>
/// <param name="IsCompared">Whether it is known on both sides.</param>
/// <param name="Change">How it changes, if it does.</param>
internal sealed record ComparedConclusion(bool IsCompared, ChangedConclusion? Change = null);
