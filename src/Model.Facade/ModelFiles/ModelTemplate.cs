namespace Mgarch;

/// <summary>A commented model file with a named blank for each value, to be filled in from a paper.</summary>
internal static class ModelTemplate
{
    /// <summary>What a blank begins with.</summary>
    public const char Blank = '?';

    private const int Rows = 800, LongestLag = 100;

    private static readonly Verbatim Absent = new("null");

    public static string Of(Model model, ValueArray<string> columns)
    {
        var (form, data) = model.Template(StandIn(columns));
        var start = new ModelWithState(data.Names[..form.Mean.Dimension], form.Mean, form.Covariance, form.Distribution)
        {
            Transforms = data.Transforms,
            FromCalendar = data.FromCalendar,
        };

        // Each value is made unlike any other, so that the writer can put its name wherever the file holds it.
        Matrix shocks = form.Mean.PilotResiduals(data);
        var typical = form.Covariance.StartingValues(form.Mean.PilotMoments(data)).First();
        start = start with { Covariance = typical.TargetGiven(shocks, form.ConditioningOn(data, default)) };
        ModelWithState marked = start.WithValues(start.Parameters.Map((parameter, k) => parameter.Value + (k + 1) * Math.PI * 1e-9));
        var blanks = marked.Parameters.Concat(marked.Covariance!.Targeted.Where(moment => moment.Value != 1))
            .DistinctBy(parameter => parameter.Value)
            .ToDictionary(parameter => parameter.Value, parameter => JsonLayout.Quoted(Blank + parameter.Symbol.Name(marked.Columns)));

        Fields fields = ModelWriter.FieldsOf(marked with { Source = "Authors (year), table" });
        var names = marked.Parameters.Map(parameter => parameter.Symbol.Name(marked.Columns));
        Fields reported =
        [
            ("decimals", Absent),
            .. PrintedTable.Totals.Select(name => (name, (object?)Absent)),
            .. ReportedKeys.Columns.Select(column => (column.Key, (object?)Fields.Of([.. names.Select(name => (name, (object?)Absent))]))),
        ];
        return $"// {form.Description}\n"
            + "// Replace each \"?name\" by the paper's value, without quotation marks and with all its printed digits.\n"
            + new JsonLayout(blanks, Comments(form)).Of([.. fields, ("method", Absent), ("fixed", Absent), ("reported", reported)]);
    }

    /// <summary>Daily data with these names. Each column sums to exactly zero, lagged or not, so that nothing is centred.</summary>
    private static Panel StandIn(ValueArray<string> columns)
    {
        var random = new RandomSource(1);
        LagName[] lags = [.. columns.Select(LagName.Parse).OfType<LagName>()];
        ValueArray<string> sources =
            [.. columns.Where(name => LagName.Parse(name) is null).Concat(lags.Select(lag => lag.Source).Except(columns))];
        ValueArray<double> Column()
        {
            double[] half = Arrays.Generate(Rows / 2, t => t < LongestLag ? 0 : Math.Round(1024 * random.Normal()) / 1024);
            return [.. half, .. Enumerable.Reverse(half).Select(value => -value)];
        }
        var data = new Panel(sources, sources.Map(_ => Column()), ValueArray.Generate(Rows, t => new DateTime(2000, 1, 1).AddDays(t)));
        foreach (LagName lag in lags)
            data = data.WithLag(lag.Source, lag.Dates);
        return data.Select([.. columns]);
    }

    private static Dictionary<string, string> Comments(ModelForm form) => new()
    {
        ["series"] = "The data's columns are matched to these names.",
        ["mean"] = "Matrices go by rows, and each row is one series' equation. A list of lags has an entry for each lag.",
        ["weights"] = "Replace these by the paper's spatial weights, if they differ.",
        ["centre"] = "The means that the paper subtracts before it fits; 0 if it subtracts none.",
        ["C"] = "The intercept is C C', with C lower triangular. Transpose a paper's upper triangular one.",
        ["w"] = "vech stacks the lower triangle by columns.",
        ["A"] = form.Covariance.Search.SquaresItsCoefficients
            ? "H = C C' + A e e' A' + B H B', so entry [i,j] carries series j into series i. Transpose A and B if the paper writes "
                + "A' e e' A; an audit with data will tell you if you should have."
            : "A multiplies the past shocks' products, and B the past covariances. A name that appears twice takes one value.",
        ["alpha"] = form.Covariance.Stages.Parts.Any(part => part.CentresSize())
            ? "In EGARCH, log h = omega + alpha (|z| - 0.797885) + gamma z + beta log h. If the paper has |z| alone, add 0.797885 alpha "
                + "to its omega."
            : "alpha multiplies the past shocks, and beta the past variances.",
        ["transforms"] = "A model with transforms applies them itself. If the data are prices, put log-returns and percent first.",
        ["fixed"] = "The names of any parameters that the paper held at their values, such as zeros.",
        ["Qbar"] = "If the paper does not print this matrix, type the series' correlations. An audit with data can take it from them.",
        ["init"] = "How the recursion starts: \"presample\" or \"first\". An audit with data tries both.",
        ["method"] = "The paper's estimator, if it says: \"joint\", \"two-step\", \"gls\" or \"composite\".",
        ["reported"] = "What the paper prints beside its estimates. Leave null whatever it does not print.",
        ["decimals"] =
            "The decimals of every estimate; or write \"digits\" for significant digits. Without either, the typed digits count.",
    };
}
