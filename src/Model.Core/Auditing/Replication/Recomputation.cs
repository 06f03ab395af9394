namespace Mgarch.Core;

/// <summary>Computes a paper's figures again from the data, and finds which kind of standard error it used.</summary>
internal sealed class Recomputation
{
    /// <summary>Standard errors that differ by this share on average are still taken to be of one kind.</summary>
    private const double NearErrors = 0.05;

    private readonly Attempt attempt;
    private readonly Reading reading;

    private Recomputation(Attempt attempt) => (this.attempt, reading) = (attempt, attempt.Reading);

    public static Recomputation Run(Attempt attempt)
    {
        var table = new Recomputation(attempt);
        var entries = attempt.Reading.Paper.Model.Reported.Entries;
        table.Figures = [.. entries.Where(entry => entry.Kind == FigureKind.Total).Select(table.Total)];
        PrintedEntry[] columns = [.. entries.Where(entry => entry.Kind != FigureKind.Total)];
        if (columns.Length > 0)
            table.MatchErrors(columns);
        return table;
    }

    public ValueArray<ReportedFigure> Figures { get; private set; }

    /// <summary>The kind of standard error that the figures were computed with; null where the paper prints none.</summary>
    public StandardErrors? NearestErrors { get; private set; }

    /// <summary>Their mean relative distance from the paper's, beyond its rounding.</summary>
    public double ErrorsGap { get; private set; }

    /// <summary>Whether every standard error, ratio and p-value of that kind agrees with the paper's.</summary>
    public bool ErrorsAgree { get; private set; }

    /// <summary>Why the paper is not blamed for standard errors that differ; null if there is no such reason.</summary>
    public string? Obstacle => attempt.IsAboveRefit ? "the refit is below the paper's values"
        : attempt.Nearest.Estimate.Status != FitStatus.Converged ? "the refit did not converge"
        : IsOnBoundary(attempt.Nearest.Estimate) ? "the estimates lie on a boundary, which programs treat differently"
        : null;

    /// <summary>The nearest kind of standard error, if it is near enough to be the paper's.</summary>
    public StandardErrors? Errors { get; private set; }

    /// <summary>The other kinds that agree as well.</summary>
    public ValueArray<StandardErrors> EqualErrors { get; private set; }

    /// <summary>Whether the standard errors are those at the typed values, and not at the nearest maximum.</summary>
    public bool IsAtTypedValues { get; private set; }

    public bool AllAgree => Agree(Figures);

    public bool TotalsMatchDigits =>
        Figures.All(figure => figure.MatchesDigits || figure.Agrees is null || figure.Kind != FigureKind.Total);

    public bool TotalsAgree => Figures.All(figure => figure.Agrees != false || figure.Kind != FigureKind.Total);

    public bool OmitsConstant => Figures.Any(figure => figure.Agrees == true && figure.OmitsConstant);

    /// <summary>How far a printed log-likelihood that disagrees lies above the best refit's; null where it does not.</summary>
    public double? PrintedLead
    {
        get
        {
            if (Figures.FirstOrDefault(figure => figure is { Name: PrintedTable.LogLikelihood, Agrees: false }) is not { } total)
                return null;
            double lead = total.Printed - attempt.Best.LogLikelihood - (total.OmitsConstant ? Constant : 0);
            return lead > Tolerances.LogLikelihood ? lead : null;
        }
    }

    /// <summary>Whether the paper prints the log-likelihood of the best refit.</summary>
    public bool PrintsRefitsLikelihood => reading.Paper.Model.Reported.Find(FigureKind.Total, PrintedTable.LogLikelihood) is { } printed
        && PrintedNumber.IsWithin(printed.Value - attempt.Best.LogLikelihood, Math.Min(printed.Unit, 1) + Tolerances.LogLikelihood);

    /// <summary>(TN/2) log 2π.</summary>
    private double Constant => 0.5 * reading.Observations * reading.Model.Series.Count * Math.Log(2 * Math.PI);

    /// <summary>The ways to compute ℓ. Unless a refit has the paper's digits, the paper's unrounded values are not known.</summary>
    private ComputedFigure[] LogLikelihoods => field ??= AndWithoutConstant([.. WithConstant()]);

    /// <summary>Computes the standard errors, ratios and p-values with every kind of error, and keeps the kind that fits best.</summary>
    private void MatchErrors(PrintedEntry[] columns)
    {
        // A paper whose optimiser stopped short has the errors of its own values, and one that got there those of the maximum.
        Refit?[] points = [attempt.Nearest, attempt.Nearest.IsWithinDigits ? null : Refit.AtTypedValues(reading)];
        var kinds = (
            from point in points.OfType<Refit>()
            from kind in Enum.GetValues<StandardErrors>()
            let figures = Columns(columns, point.AsTyped(kind))
            let gap = MeanRelativeDistance(figures, columns)
            orderby gap
            select (Point: point, Kind: kind, Figures: figures, Gap: gap)).ToArray();
        var best = kinds.FirstOrDefault(each => Agree(each.Figures) && double.IsFinite(each.Gap), kinds[0]);

        Figures = [.. Figures, .. Obstacle is null ? best.Figures : best.Figures.Select(Excused)];
        (NearestErrors, ErrorsGap, ErrorsAgree) = (best.Kind, best.Gap, Agree(best.Figures));
        Errors = double.IsFinite(best.Gap) && (ErrorsAgree || best.Gap <= NearErrors) ? best.Kind : null;
        var equals = kinds.Where(each => Agree(each.Figures) && each.Gap <= (best.Gap == 0 ? 0 : Tolerances.StandardError));
        EqualErrors = [.. equals.Select(each => each.Kind).Except([best.Kind])];
        IsAtTypedValues = best.Point != attempt.Nearest;
    }

    private static bool Agree(IEnumerable<ReportedFigure> figures) => figures.All(figure => figure.Agrees != false);

    private static bool IsOnBoundary(Estimate estimate)
    {
        CovarianceForm form = estimate.Model.Covariance;
        return estimate.Uncertainties.Any(error => error.WhyNone == Core.NoErrorReason.Boundary)
            || form.Conditions.Any(condition => condition is { Guarantee: Guarantee.Stationarity, Binds: true });
    }

    private static ReportedFigure Excused(ReportedFigure figure) =>
        figure.Agrees == false ? figure with { Agrees = null, Note = TableFormulas.Join(figure.Note, "not judged") } : figure;

    /// <summary>The mean relative distance beyond the rounding. A p-value counts only where nothing else is printed.</summary>
    private static double MeanRelativeDistance(ReportedFigure[] figures, PrintedEntry[] entries)
    {
        bool hasOthers = Array.Exists(entries, entry => entry.Kind != FigureKind.PValue);
        var gaps =
            from pair in figures.Zip(entries)
            where pair.First.Computed is not null && (pair.First.Kind != FigureKind.PValue || !hasOthers)
            let distance = Math.Abs(pair.First.Computed!.Value - pair.First.Printed) - pair.Second.Unit
            select pair.First.MatchesDigits ? 0 : distance / Math.Max(Math.Abs(pair.First.Printed), pair.Second.Unit);
        return gaps.DefaultIfEmpty(double.PositiveInfinity).Average();
    }

    private static ComputedFigure Noting(ComputedFigure candidate, string? note) =>
        candidate with { Note = TableFormulas.Join(candidate.Note, note) };

    private ReportedFigure Total(PrintedEntry entry) => TableFormulas.Check(entry, entry.Name switch
    {
        PrintedTable.Observations => Counts(),
        PrintedTable.LogLikelihood => LogLikelihoods,
        _ => from value in LogLikelihoods
             from criterion in TableFormulas.OfCriterion(entry.Name, reading.Model, value, reading.Observations)
             select Noting(criterion with { OmitsConstant = value.OmitsConstant }, value.Note),
    });

    /// <summary>Papers count the dates in the likelihood, or the rows before the lags and the transforms take theirs.</summary>
    private ComputedFigure[] Counts() =>
    [
        new(reading.Observations),
        new(reading.Data.Rows, Note: "with the rows that the lags use up"),
        new(reading.Observations + reading.Model.Lags, Note: "before the transforms"),
        new(reading.Data.Rows + 1, Note: "the prices that give these returns"),
    ];

    private IEnumerable<ComputedFigure> WithConstant()
    {
        bool isRefitted = attempt.Standing != Standing.NotAMaximum && !attempt.IsAboveRefit;
        if (isRefitted)
            yield return new(attempt.Nearest.LogLikelihood, Tolerances.LogLikelihood);
        yield return new(reading.LogLikelihood, Tolerances.LogLikelihood, isRefitted ? "at the rounded values" : null);
        if (!attempt.Nearest.IsWithinDigits)
            yield return new(reading.LogLikelihood, Tolerances.LogLikelihood + EffectOfRounding(),
                "within what the estimates' rounding can do");
    }

    /// <summary>
    /// Adds each value of ℓ without its constant. A value that rounding could move by much of the constant is left out, since it could
    /// not show that the paper omits it.
    /// </summary>
    private ComputedFigure[] AndWithoutConstant(ComputedFigure[] values) =>
    [
        .. values,
        .. from value in values
           where value.Tolerance < 0.1 * Constant
           select Noting(value with { Value = value.Value + Constant, OmitsConstant = true }, "without its constant"),
    ];

    /// <summary>Rounding moves ℓ by up to Σ |∂ℓ/∂θ| · unit, where θ is in the paper's notation.</summary>
    private double EffectOfRounding()
    {
        if (reading.Paper.Precision.IsExact || !double.IsFinite(reading.LogLikelihood))
            return 0;
        var slopes = LikelihoodSlopes.At(Reading.FormOf(reading.Model), reading.Data, reading.Options).Map(parameter => parameter.Slope);
        var centre = reading.ToOwn(reading.Printed);
        return Arrays.Sum(slopes.Count, moved =>
        {
            var step = reading.ToOwn(reading.Printed.Map((value, k) => k == moved ? value + reading.Units[k] : value));
            return Math.Abs(Arrays.Sum(slopes.Count, k => slopes[k] * (step[k] - centre[k])));
        });
    }

    private ReportedFigure[] Columns(PrintedEntry[] entries, ValueArray<ParameterEstimate> computed)
    {
        var estimates = computed.DistinctBy(parameter => parameter.Name).ToDictionary(parameter => parameter.Name);
        var nulls = NullValues.ByName(reading.Paper.Model);

        // Programs that use Student's t take from its degrees of freedom all the parameters, or the mean's.
        int[] counts = [reading.Model.Parameters.Count, reading.Model.Mean.Parameters.Count];
        double?[] freedoms = [null, .. counts.Select(count => Math.Max(reading.Observations - count, 1))];
        return Array.ConvertAll(entries, entry => TableFormulas.Check(entry, Candidates(entry)));

        IEnumerable<ComputedFigure> Candidates(PrintedEntry entry)
        {
            if (estimates[entry.Name] is not { StandardError: { } error } estimate)
                return [];
            if (entry.Kind == FigureKind.StandardError)
                return [new(error, Tolerances.StandardError * error)];
            return
                from origin in nulls[entry.Name]
                let z = (estimate.Estimate - origin) / error
                from candidate in entry.Kind == FigureKind.TRatio ? Ratios(z) : freedoms.Select(freedom => PValue(entry, z, freedom))
                select Noting(candidate, NullValues.Note(origin));
        }

        static ComputedFigure[] Ratios(double z) =>
            [new(z, Tolerances.Ratio(z)), new(Math.Abs(z), Tolerances.Ratio(z), "without its sign")];

        // The tolerance of p is what the ratio's own tolerance does to it, on the side of the printed figure.
        static ComputedFigure PValue(PrintedEntry entry, double z, double? freedom)
        {
            double p = PValues.OfRatio(z, freedom);
            double furthest = Math.Max(Math.Abs(z) + Math.Sign(p - entry.Number.Value) * Tolerances.Ratio(z), 0);
            return new(p, Math.Abs(PValues.OfRatio(furthest, freedom) - p), freedom is null ? null : "from Student's t");
        }
    }
}
