namespace Mgarch;

/// <summary>The parts from outside the library that a file may hold.</summary>
internal sealed record Customs(ValueArray<Variance> Variances, FormulaSource? Mean = null, Distribution? Distribution = null)
{
    /// <summary>The number of series in the file, once that has been read.</summary>
    public int Series { get; set; }

    /// <summary>What the reader has found to differ between these parts and those that were saved.</summary>
    public List<string> Warnings { get; } = [];

    /// <summary>Every form for this number of series: one that is given as it is, or one that is part of a larger one.</summary>
    public IEnumerable<CovarianceForm> Forms(int series) => Variances
        .SelectMany(variance => series == Series ? [] : Margin(variance))
        .Concat(Variances.SelectMany(variance => variance.Template(Series).Stages.Parts))
        .Where(form => form.Dimension == series);

    private static CovarianceForm[] Margin(Variance variance)
    {
        try
        {
            return [variance.Template(1)];
        }
        catch (MgarchException)
        {
            // A correlation has no form for one series. Its margins are among the parts of the whole.
            return [];
        }
    }
}

/// <summary>A part from outside the library, which a file holds by its description and its named values.</summary>
internal static class CustomKinds
{
    public static Kind<CovarianceForm> Form { get; } = new("custom", ReadForm, form => form.Stages.HasMargins ? null :
    [
        .. Fields(form.Description, form.Parameters, form.Dimension),
        ("targeted", form is IFormulaForm && form.Targeted.Count > 0 ? Named(form.Targeted, form.Dimension) : null),
        ("fingerprint", form is IFormulaForm own ? Print(own.Recursion.Values) : Print(form)),
    ]);

    public static Kind<MeanForm> Mean { get; } = new("custom", ReadMean, mean =>
        mean.Formula is { } own ? Fields(own) : null);

    public static Kind<Distribution> Distribution { get; } = new("custom", ReadDistribution, errors =>
        errors.Formula is { } own ? Fields(own) : null);

    private static CovarianceForm ReadForm(Node o, int series)
    {
        CovarianceForm template = Find(o, o.Customs.Forms(series), form => form.Description, "form");
        if (template is IFormulaForm { Recursion.Values: var formula })
            Compare(o, formula);
        else
            Compare(o, template.Parameters, series, at => Fingerprint.Compute(template.WithParameters(at)));
        CovarianceForm form = template.WithParameters(Values(o["parameters"], template.Parameters, series));
        return form is IFormulaForm own && form.Targeted.Count > 0
            ? own.With(own.Recursion.Values.WithTargeted(Values(o["targeted"], form.Targeted, series)))
            : form;
    }

    private static MeanForm ReadMean(Node o, int series)
    {
        FormulaSource[] known = o.Customs.Mean is { } given ? [given] : [];
        FormulaSource source = Find(o, known, mean => mean.Description, "mean");
        var template = new FormulaMean(FormulaValues.Template(source, series));
        Compare(o, template.Formula);
        return template.WithParameters(Values(o["parameters"], template.Parameters, series));
    }

    private static Distribution ReadDistribution(Node o, int series)
    {
        Distribution[] known = o.Customs.Distribution is { } given ? [given] : [];
        Distribution template = Find(o, known, errors => errors.Description, "distribution").For(series);
        if (template.Formula is { } formula)
            Compare(o, formula);
        return Admissible(o["parameters"], template.WithParameters(Values(o["parameters"], template.Parameters, series)));
    }

    /// <summary>Outside its domains a formula need not be a density.</summary>
    public static Distribution Admissible(Node node, Distribution read) =>
        read.Formula is { } own && AdmissibleSet.For(own.Formula).Conditions(own.Bindings).FirstOrDefault(c => !c.Holds) is { } failed
            ? throw node.Mistake(failed.Failure(Numbers(own.Formula.Series)) + ".")
            : read;

    private static T Find<T>(Node o, IEnumerable<T> known, Func<T, string> describe, string part)
        where T : class
    {
        string description = o["description"].Text();
        return known.FirstOrDefault(each => describe(each) == description) ?? throw o.Mistake(
            $"{Files.Fault.Printable(description)} is not part of Mgarch. Open the file from C#, and give Model.Load "
            + (part == "form" ? "that form." : $"a model with that {part}."));
    }

    /// <summary>A formula's fingerprint is taken near its start, where the formula is known to give numbers for series of size 1.</summary>
    private static Fields Print(FormulaValues values)
    {
        ValueArray<double> at = new TrialRun(values.Formula).Parameters;
        return [("at", Named(values.WithParameters(at).Parameters, values.Formula.Series)),
            ("gives", Fingerprint.Compute(values.Formula, at))];
    }

    /// <summary>A subclass with targeted values or regressors has no fingerprint, since those come only from data.</summary>
    private static Fields? Print(CovarianceForm form) => form.Targeted.Count + form.Regressors.Count > 0
        ? null
        : [("at", Named(form.Parameters, form.Dimension)), ("gives", Fingerprint.Compute(form))];

    private static void Compare(Node o, FormulaValues given) =>
        Compare(o, given.Parameters, given.Formula.Series, at => Fingerprint.Compute(given.Formula, at));

    /// <summary>Warns if the part that was given is not the one that was saved. A file of 0.2.0, or a typed one, cannot tell.</summary>
    private static void Compare(
        Node o, ValueArray<Parameter> parameters, int series, Func<ValueArray<double>, ValueArray<double>> fingerprint)
    {
        // A parameter that has come or gone is best reported where the estimates are.
        Values(o["parameters"], parameters, series);
        bool? isSame = o.Optional("fingerprint")?.Whole(saved => Fingerprint.Agree(
            saved["gives"].Numbers(saved["gives"].Items().Count), fingerprint(Values(saved["at"], parameters, series))));
        if (isSame == false)
        {
            o.Customs.Warnings.Add($"{Files.Fault.Printable(o["description"].Text())} has changed since the model was saved, so the "
                + "saved estimates and state are those of other equations. Fit the model again, or load it with the old definition.");
        }
    }

    private static Fields Fields(FormulaValues values) =>
        [.. Fields(values.Formula.Description, values.Parameters, values.Formula.Series), ("fingerprint", Print(values))];

    private static Fields Fields(string description, ValueArray<Parameter> parameters, int series) =>
        [("description", description), ("parameters", Named(parameters, series))];

    private static Fields Named(ValueArray<Parameter> parameters, int series) =>
        [.. parameters.Select(p => (p.Symbol.Name(Numbers(series)), (object?)p.Value))];

    private static ValueArray<double> Values(Node node, ValueArray<Parameter> parameters, int series) =>
        node.Whole(values => parameters.Map(p => values[p.Symbol.Name(Numbers(series))].Number()));

    private static ValueArray<string> Numbers(int series) => ValueArray.Generate(series, i => Invariant($"{i + 1}"));
}
