namespace Mgarch.Core;

/// <summary>
/// Looks for the conventions under which typed values are a maximum. The units, the layout and the notation are picked by the
/// likelihood at the typed values, which needs no fit.
/// Each start-up rule and estimator then costs one ascent, and only the winner a full search.
/// </summary>
/// <param name="given">The conventions as the file and the data give them.</param>
/// <param name="runner">Runs the refits.</param>
internal sealed class ConventionSearch(Reading given, Runner runner)
{
    /// <summary>A joint fit of more series would take far longer than the rest of the audit.</summary>
    private const int MostSeriesJointly = 12;

    /// <summary>Other units or another layout are suspected where they leave less than this share of the gap to the maximum.</summary>
    private const double MostOfTheGap = 0.1;

    private static readonly double[] Scales = [1, 0.01, 100, 0.1, 10, 0.001, 1000, 0.0001, 10000];

    private ModelWithState Model => given.Paper.Model;

    /// <summary>Whether an intercept is printed as 0.0000, so that the likelihood at the typed values says nothing of the units.</summary>
    private bool HasRoundedZero => Model.Covariance!.Stages.VarianceForms.Any(form => form.Parameters is [{ Value: 0 }, ..])
        && !given.Paper.Precision.IsExact;

    /// <summary>
    /// The attempt that explains the values best. Where none makes them a maximum, it is the one in whose units and layout they should be
    /// compared with the maximum.
    /// </summary>
    /// <param name="asGiven">Null where the values have no likelihood as given.</param>
    public Attempt? Explain(Attempt? asGiven)
    {
        if (asGiven is { Standing: not Standing.NotAMaximum, Table.AllAgree: true, IsAboveRefit: false }
            && (asGiven.Nearest.IsWithinDigits || given.Paper.Precision.IsExact && IsExactMaximum(asGiven)))
            return asGiven;
        Reading likeliest = asGiven?.Standing is Standing.Maximum or Standing.LocalMaximum ? given : Likeliest();
        if (double.IsNegativeInfinity(StartingValue(likeliest)))
            return asGiven;

        var starts = asGiven?.Standing == Standing.NotAMaximum && HasRoundedZero
            ? PossibleScales(asGiven).Select(scale => likeliest.Conventions with { Scale = scale })
            : [likeliest.Conventions];
        Attempt[] attempts = [.. starts.SelectMany(Estimators).SelectMany(conventions => Attempts(given.With(conventions), asGiven))];
        Attempt? winner = attempts.Where(attempt => attempt.Standing != Standing.NotAMaximum).MinBy(Rank);
        if (winner is not null)
            return new[] { asGiven, Searched(winner) }.OfType<Attempt>().MinBy(attempt => (attempt.Standing, Rank(attempt)));
        Attempt? nearest = attempts.FirstOrDefault(attempt => attempt.Reading.Conventions == likeliest.Conventions);
        return nearest is not null && asGiven is not null && Gap(nearest) < MostOfTheGap * Gap(asGiven) ? Searched(nearest) : asGiven;
    }

    /// <summary>Values that beat a stepwise refit may be near its estimates, and yet be those of another estimator.</summary>
    private static bool IsExactMaximum(Attempt attempt) => attempt.Standing == Standing.Maximum && attempt.Lead <= Refit.Negligible;

    private static double Gap(Attempt attempt) => attempt.Best.LogLikelihood - attempt.Reading.LogLikelihood;

    private static double StartingValue(Reading reading) =>
        reading.Paper.Valid is null ? reading.LogLikelihood : reading.LogLikelihoodOf(reading.Start);

    /// <summary>
    /// Orders the attempts, best first: by figures that match digit for digit, then within tolerances, then by fewest changes.
    /// </summary>
    private (bool, bool, bool, bool, bool, bool, int) Rank(Attempt attempt) =>
    (
        !attempt.Nearest.IsWithinDigits,
        !attempt.Table.TotalsMatchDigits,
        !attempt.Nearest.IsWithinTolerance,
        attempt.IsAboveRefit,
        !attempt.Table.TotalsAgree,
        !attempt.Table.AllAgree,
        attempt.Reading.Conventions.ChangesFrom(given.Conventions).Count()
    );

    private Attempt? Searched(Attempt attempt) => attempt.Searched(runner).OrNull();

    /// <summary>The scale that the printed log-likelihood implies, since ℓ loses TN log s; or else the usual ones.</summary>
    private double[] PossibleScales(Attempt asGiven)
    {
        double[] usual = Scales[..3];
        if (Model.Reported.Find(FigureKind.Total, PrintedTable.LogLikelihood) is not { } printed)
            return usual;
        double logScale = (asGiven.Best.LogLikelihood - printed.Value) / given.Observations / Model.Series.Count;
        double[] constants = [0, 0.5 * Math.Log(2 * Math.PI)];
        double[] implied = [.. Scales.Where(scale => constants.Any(constant => Math.Abs(logScale + constant - Math.Log(scale)) < 0.1))];
        return implied.Length > 0 ? implied : usual;
    }

    /// <summary>The units, layout and notation in which the typed values are most likely, once the units' Jacobian is taken out.</summary>
    private Reading Likeliest()
    {
        bool[] withRegressors = Model.Regressors.Except(given.Data.Spared()).Any() ? [false, true] : [false];
        var readings =
            from scale in Scales
            from scalesRegressors in scale == 1 ? [false] : withRegressors
            from layout in Layouts(given.Conventions with { Scale = scale, ScalesRegressors = scalesRegressors })
            select given.With(layout);
        return readings.MaxBy(reading =>
        {
            runner.Cancellation.ThrowIfCancellationRequested();
            return StartingValue(reading) + reading.Jacobian;
        })!;
    }

    private IEnumerable<Conventions> Layouts(Conventions conventions) =>
        from transposed in Choices(Transposition.Matters(Model, new() { Transposed = true }))
        from meanTransposed in Choices(Transposition.Matters(Model, new() { MeanTransposed = true }))
        from notation in given.Paper.Translation.Notations
        select conventions with { Transposed = transposed, MeanTransposed = meanTransposed, Notation = notation };

    public static bool[] Choices(bool matters) => matters ? [false, true] : [false];

    /// <summary>The start-up rules and the estimators that could give other estimates, the given ones first.</summary>
    private IEnumerable<Conventions> Estimators(Conventions conventions)
    {
        ModelForm form = Reading.FormOf(Model);
        bool isOneStep = form.Mean is { Dimension: 1, IsPerSeries: true } || form.Mean.Dimension > MostSeriesJointly;
        Method[] methods = isOneStep ? [] : [FitPlan.DefaultMethod(form), Method.Joint, Method.TwoStep, Method.Composite];
        StartUp[] rules = form.Covariance.Memory == 0 ? [] : Enum.GetValues<StartUp>();
        return
            from method in methods.Where(method => Admission.Fault(form, given.Data, method) is null).Prepend(conventions.Method).Distinct()
            from iterated in Choices(method == Method.Gls).OrderBy(each => each != conventions.Iterated)
            from rule in rules.Prepend(conventions.StartUp).Distinct()
            select conventions with { Method = method, Iterated = iterated, StartUp = rule };
    }

    /// <summary>One ascent serves every layout and notation, and both the file's targeted moments and the data's.</summary>
    private IEnumerable<Attempt> Attempts(Reading start, Attempt? asGiven)
    {
        bool isGiven = asGiven is not null && start.Conventions == given.Conventions;
        Attempt? ascent = isGiven ? asGiven : Attempt.Ascend(start, runner).OrNull();
        return ascent is null ? [] :
            from layout in Layouts(ascent.Reading.Conventions)
            from retargeted in Choices(Model.Covariance!.TargetedCount > 0)
            let conventions = layout with { Retargeted = retargeted }
            select isGiven && conventions == given.Conventions ? asGiven : new Attempt(given.With(conventions), ascent.Local.Estimate);
    }
}
