namespace Mgarch.Core;

/// <summary>Finds the dates at which the level of a variance shifts, beside what GARCH explains.</summary>
internal static class LevelShifts
{
    /// <summary>The fewest dates at one level. A shorter spell is a burst, which is GARCH's to explain.</summary>
    public const int ShortestSpell = 50;

    private const int MostShifts = 5;

    /// <summary>
    /// A shift is kept if its likelihood ratio passes this. That is a lenient bar, because a test of spillover loses little
    /// by a needless shift, and goes wrong by one that is missed.
    /// </summary>
    private const double CriticalRatio = 12;

    /// <summary>
    /// The equation with the shifts that its series shows. A rise and a later fall may each be invisible alone, so several are
    /// fitted together, and the weakest is then dropped until all are clear.
    /// </summary>
    public static EquationFit WithAll(EquationFit withoutShifts)
    {
        EquationFit fit = WithBest(withoutShifts, MostShifts);
        while (fit.Equation.Shifts.Count > 0)
        {
            var (weakest, ratio) = WaldRatios(fit).Index().MinBy(each => each.Item);
            if (ratio > CriticalRatio && Ratio(fit, withoutShifts) > CriticalRatio * fit.Equation.Shifts.Count)
                return Redated(fit);
            fit = EquationFit.Maximise(fit.Equation with { Shifts = Without(fit.Equation.Shifts, weakest) });
        }
        return withoutShifts;
    }

    /// <summary>
    /// The equation with so many shifts, or with as many as the dates allow. They start at the dates that best split the sample by the
    /// mean of |ε|.
    /// </summary>
    public static EquationFit WithBest(EquationFit withoutShifts, int count)
    {
        double[] sums = new double[withoutShifts.Equation.Dates + 1];
        for (int t = 0; t < withoutShifts.Equation.Dates; t++)
            sums[t + 1] = sums[t] + Math.Abs(withoutShifts.Equation.News[t]) + 1e-3;
        double MeanSize(int from, int to) => (sums[to] - sums[from]) / (to - from);

        // Binary segmentation, by the likelihood of a Laplace distribution.
        double Loss(int from, int to) => (to - from) * Math.Log(MeanSize(from, to));
        List<int> edges = [0, withoutShifts.Equation.Dates];
        for (int found = 0; found < count; found++)
        {
            (int Date, double Gain) best = (0, double.MinValue);
            foreach (var (from, to) in edges.Zip(edges.Skip(1)))
                for (int date = from + ShortestSpell; date <= to - ShortestSpell; date += 5)
                    if (Loss(from, to) - Loss(from, date) - Loss(date, to) is var gain && gain > best.Gain)
                        best = (date, gain);
            edges = [.. edges.Append(best.Date).Distinct().Order()];
        }
        var shifts = ValueArray.Generate(edges.Count - 2, m =>
            new LevelShift(edges[m + 1], 2 * Math.Log(MeanSize(edges[m + 1], edges[m + 2]) / MeanSize(edges[m], edges[m + 1]))));
        double firstLevel = Math.Pow(MeanSize(0, edges[1]) / Egarch.MeanSize, 2);
        return Redated(EquationFit.Maximise(withoutShifts.Equation.WithShifts(shifts, firstLevel)));
    }

    /// <summary>Twice the gain in ℓ from the shifts, scaled for the errors' true distribution.</summary>
    public static double Ratio(EquationFit shifted, EquationFit withoutShifts) =>
        2 * Math.Max(shifted.LogLikelihood - withoutShifts.LogLikelihood, 0) / shifted.RatioScale();

    /// <summary>Each δ² over its variance, which is var(u)/c² times its entry of (D'D)⁻¹.</summary>
    private static IEnumerable<double> WaldRatios(EquationFit fit)
    {
        Matrix gram = Symmetric.InnerProducts(fit.Equation.Derivatives(fit.Path));
        Matrix ridged = gram + Matrix.FromDiagonal(gram.Diagonal.Map(size => 1e-8 * size + 1e-12));
        Matrix inverse = Symmetric.InverseFromFactor(Symmetric.Factor(ridged, 0, out _));
        double scale = 2 * fit.RatioScale() / VariancePath.Curvature(fit.Path.Scores());
        return fit.Equation.Shifts.Select((shift, m) =>
            shift.LogRatio * shift.LogRatio / (scale * inverse.Diagonal[VarianceEquation.PlaceOfShift(m)]));
    }

    /// <summary>Drops one shift. The next shift grows by as much, so that the later levels stay as they were.</summary>
    private static ValueArray<LevelShift> Without(ValueArray<LevelShift> shifts, int dropped)
    {
        var merged =
            shifts.Map((shift, m) => m == dropped + 1 ? shift with { LogRatio = shift.LogRatio + shifts[dropped].LogRatio } : shift);
        return [.. merged[..dropped], .. merged[(dropped + 1)..]];
    }

    /// <summary>Moves each date in ever smaller steps while that raises ℓ, and fits again.</summary>
    private static EquationFit Redated(EquationFit fit)
    {
        for (int m = 0; m < fit.Equation.Shifts.Count; m++)
            foreach (int step in (int[])[32, -32, 16, -16, 8, -8, 4, -4, 2, -2, 1, -1])
                if (Moved(fit.Equation, m, step) is { } moved && moved.Path() is var path && path.LogLikelihood > fit.LogLikelihood)
                    fit = new(moved, path);
        return EquationFit.Maximise(fit.Equation);
    }

    /// <summary>The equation with shift m moved by so many dates; null if a spell would become too short.</summary>
    private static VarianceEquation? Moved(VarianceEquation equation, int m, int step)
    {
        var shifts = equation.Shifts;
        int date = shifts[m].Date + step;
        int before = m > 0 ? shifts[m - 1].Date : 0, after = m + 1 < shifts.Count ? shifts[m + 1].Date : equation.Dates;
        return Math.Min(date - before, after - date) < ShortestSpell
            ? null
            : equation with { Shifts = shifts.Map((shift, k) => k == m ? shift with { Date = date } : shift) };
    }
}
