namespace Mgarch;

/// <summary>The tables of an audit. One that does not apply has no rows.</summary>
internal static class AuditTables
{
    /// <summary>The typed estimates beside the best refit's, under the conventions that were found.</summary>
    public static ResultTable Estimates(Audit audit)
    {
        ModelWithState model = audit.Model!;
        var (printed, refit) = (audit.Rounding.Parameters, audit.Counterparts);
        bool hasValid = audit.Rounding.HidesValidModel;
        Cell[] header =
        [
            "Parameter", "Printed", .. Only(printed.Count > 0, "±"), .. Only(hasValid, "Valid model"),
            .. Only(refit.Count > 0, "Best refit", "Std. error", "Within the digits"),
        ];

        // The computed figures have two more decimals than the finest printed one.
        int decimals = printed.Count == 0 ? int.MaxValue : 2 + model.Parameters.Max(p => model.Digits.Of(p.Value).Decimals);
        Cell Digits(double? value) => decimals is >= 0 and <= 12 ? Cell.Fixed(value, decimals)
            : value is null ? Cell.Number(null)
            : Cell.Written(Invariant($"{value:0.000000e+00}"));
        var rows = model.Parameters.Select<Parameter, Cell[]>((p, k) =>
        [
            p.Symbol.Name(model.Columns),
            Cell.Written(model.Digits.Of(p.Value).Text.Replace('E', 'e')),
            .. printed.Count > 0 ? [Cell.Written(printed[k].Unit == 0 ? "exact" : Invariant($"{printed[k].Unit:g1}"))] : Only<Cell>(false),
            .. hasValid ? [Digits(printed[k].Valid)] : Only<Cell>(false),
            .. refit.Count > 0
                ? [Digits(refit[k].Estimate), Digits(refit[k].StandardError), IsWithin(refit[k].Estimate - p.Value, k)]
                : Only<Cell>(false),
        ]);
        return new(refit.Count > 0 ? "Estimates, in the paper's units and layout" : "Estimates", header, rows);

        Cell IsWithin(double distance, int k)
        {
            if (printed.Count == 0 || printed[k].Unit == 0)
                return "";
            double tolerance = Tolerances.Estimate * (refit[k].StandardError ?? 0);
            return PrintedNumber.IsWithin(distance, printed[k].Unit) ? "yes"
                : PrintedNumber.IsWithin(distance, printed[k].Unit + tolerance) ? "as near as optimisers come"
                : "no";
        }
    }

    /// <summary>The slope of the log-likelihood at each given value, beside the best refit.</summary>
    public static ResultTable Gradient(LikelihoodCheck check) => new(
        "The given values, against the best refit",
        ["Parameter", "Given", "Gradient", "Best refit", "Std. error"],
        from given in check.Gradient
        let refit = check.Refit.FirstOrDefault(estimate => estimate.Name == given.Name)
        let slope = Cell.Fixed(given.Slope) with { Text = Invariant($"{given.Slope:g4}") }
        select new[] { given.Name, Cell.Number(given.Value), slope, Cell.Number(refit?.Estimate), Cell.Number(refit?.StandardError) });

    public static ResultTable Square(string title, Matrix matrix, ValueArray<string> series) => new(
        title, ["Series", .. series],
        series.Select<string, Cell[]>((name, i) => [name, .. matrix.Row(i).Select(entry => Cell.Number(entry))]));

    public static ResultTable Reported(Audit audit)
    {
        var entries = audit.Model!.Reported.Entries;
        bool isOnData = audit.Counterparts.Count > 0;
        ReportedFigure[] shown = [.. audit.Reported.Where(figure => isOnData || figure.Computed is not null)];
        var rows = shown.Select<ReportedFigure, Cell[]>(figure =>
        {
            PrintedEntry entry = entries.First(each => each.Kind == figure.Kind && each.Name == figure.Name);
            string verdict = figure.Agrees switch
            {
                true => "yes",
                false when figure is { Kind: FigureKind.StandardError or FigureKind.TRatio, Computed: { } computed and not 0 } =>
                    $"no, {(figure.Printed / computed < 1 ? '-' : '+')}{TableFindings.Percent(figure.Printed / computed - 1)}",
                false => "no",
                null => "",
            };
            return [figure.Label, Cell.Written(entry.Number.Text), Beside(entry, figure.Computed), verdict, figure.Note ?? ""];
        });
        return new(
            isOnData ? "The paper's table, against the data" : "The paper's table, against itself",
            ["Figure", "Printed", isOnData ? "Computed" : "Implied", "Agrees", shown.Any(figure => figure.Note is not null) ? "Note" : ""],
            rows);
    }

    public static ResultTable Changes(Audit audit) => new(
        "Conclusions that change at the higher maximum",
        ["What", "Of", "In the paper", "At the maximum"],
        audit.Changes.Select<ChangedConclusion, Cell[]>(change => [change.Kind, change.Subject, change.Printed, change.AtMaximum]),
        audit.Changes.Any(change => change.Kind == "spillover")
            ? "These are the paper's own tests of spillover, and do not show whether there is one. 'mgarch spillover' tests that."
            : null);

    /// <summary>What the box of the printed digits adds to the verdicts; null where the values are exact.</summary>
    public static string? Rounding(Audit audit)
    {
        RoundingCheck check = audit.Rounding;
        string definite = check.PositiveDefinite is { } verdict ? $", and positive definiteness {Words(verdict)}" : "";
        string verdicts = check is { Stationary: Throughout.Holds, PositiveDefinite: Throughout.Holds }
            ? "stationarity and positive definiteness hold throughout"
            : $"stationarity {Words(check.Stationary)}{definite}";
        return check.Parameters.Count == 0 ? null : $"Within a unit of the last digits ({check.Precision}), {verdicts}.";

        static string Words(Throughout verdict) => verdict switch
        {
            Throughout.Holds => "holds throughout",
            Throughout.Fails => "fails throughout",
            _ => "cannot be decided",
        };
    }

    private static T[] Only<T>(bool condition, params T[] items) => condition ? items : [];

    /// <summary>A computed figure in the notation of the printed one, with two more digits.</summary>
    private static Cell Beside(PrintedEntry entry, double? value) => entry switch
    {
        _ when value is null => Cell.Number(null),
        { Unit: 0 } => Cell.Fixed(value, 0),
        _ when entry.Number.Text.Contains('e', StringComparison.OrdinalIgnoreCase) => Cell.Written(Invariant($"{value:0.00000e+00}")),
        _ => Cell.Fixed(value, Math.Clamp(entry.Number.Decimals, 0, 13) + 2),
    };
}
