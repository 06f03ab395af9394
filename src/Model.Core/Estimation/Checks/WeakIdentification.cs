namespace Mgarch.Core;

/// <summary>
/// Finds the parameters that would not be identified if some other were zero, where that other cannot be told from
/// zero: β beside α, b beside a, and an ARMA's coefficients beside the distance between its roots. The search then
/// leaves them wherever the noise suits, and their z is not normal (Davies, 1977; Andrews and Cheng, 2012).
/// </summary>
internal static class WeakIdentification
{
    /// <summary>
    /// A coefficient must be significant at 1%, and not 5%, because the search for the best β beside α inflates α's z.
    /// </summary>
    private const double Level = 0.01, Critical = 2.5758293035489;

    /// <summary>A value times this counts as zero, and still lies within its range.</summary>
    private const double Vanishing = 1e-12;

    /// <summary>The form's parameters that rest on an effect of the shocks which is not shown.</summary>
    /// <param name="form">The estimates, for series with about a unit variance.</param>
    /// <param name="ratios">Each one's z; null where it has no standard error.</param>
    /// <param name="residuals">The series that the form describes.</param>
    /// <param name="dynamics">The likelihood ratios of its recursions.</param>
    public static IEnumerable<Symbol> InForm(CovarianceForm form, ValueArray<double?> ratios, DateRows residuals, Dynamics dynamics)
    {
        Stages stages = form.Stages;
        List<Symbol> weak = [];
        int first = 0;
        foreach (var (i, margin) in stages.Margins.Index())
        {
            var own = InPart(margin, ratios.Slice(first, margin.ParameterCount), residuals.Row(i), dynamics.OfParts[i]);
            weak.AddRange(own.Select(symbol => symbol.ForSeries(i)));
            first += margin.ParameterCount;
        }
        var last = InPart(stages.Last, ratios[first..], stages.HasMargins ? null : residuals, dynamics.OfParts[^1]);
        if (form.InnerCorrelation() is not { } inner)
            return weak.Concat(last);
        var ofInner = InPart(inner, ratios[^inner.ParameterCount..], residuals: null, dynamics.OfInnerCorrelation);
        return last.Except(inner.Parameters.Select(p => p.Symbol)).Concat(ofInner);
    }

    /// <summary>The AR and MA coefficients of each series whose two polynomials may have a root in common.</summary>
    /// <remarks>In a space-time mean they are the polynomials of each location's own past.</remarks>
    /// <param name="mean">The estimates.</param>
    /// <param name="errors">The uncertainty of each.</param>
    public static IEnumerable<Symbol> InMean(MeanForm mean, ValueArray<Uncertainty> errors)
    {
        var (ar, ma) = mean.OwnLagStems;
        int p = mean.Pattern.Ordinary, q = ma.Count;
        if (p == 0 || q == 0)
            return [];
        var equations = mean.Parameters.Zip(errors).GroupBy(each => mean.IsPooled ? 0 : each.First.Symbol.Series[0]);
        return equations.Where(equation => !HasClearSeason(equation) && MayCancel(Pick(equation, [.. ar[..p], .. ma])))
            .SelectMany(equation => equation.Select(each => each.First.Symbol))
            .Intersect(OnLags(mean));

        static (Parameter First, Uncertainty Second)[] Pick(
            IEnumerable<(Parameter First, Uncertainty Second)> equation, ValueArray<string> stems) =>
            [.. equation.Where(each => stems.Contains(each.First.Symbol.Stem))];

        // With a significant seasonal lag, a root that the ordinary lags share with the moving average is no root of the whole AR part.
        bool HasClearSeason(IEnumerable<(Parameter First, Uncertainty Second)> equation) =>
            Pick(equation, ar[p..]).Any(each => Math.Abs(each.First.Value) > Critical * each.Second.StandardError);

        bool MayCancel((Parameter First, Uncertainty Second)[] equation)
        {
            bool[] isFixed = Array.ConvertAll(equation, each => each.Second.WhyNone == NoErrorReason.Fixed);
            if (isFixed.Take(p).All(each => each) || isFixed.Skip(p).All(each => each))
                return false;
            if (equation.Where((each, k) => each.Second.Terms is null && !isFixed[k]).Any())
                return true;
            double[] values = Array.ConvertAll(equation, each => each.First.Value);
            Matrix gradient = Differences.Jacobian(at => [Resultant(at, p)], values, 1e-6);
            double error = Simd.Norm(Influence.Sum(
                Enumerable.Range(0, p + q).Where(k => !isFixed[k]).Select(k => (gradient[0, k], equation[k].Second))));
            return Resultant(values, p) < Critical * error;
        }
    }

    /// <summary>The coefficients on past values and residuals, whose stems end in a lag or an order.</summary>
    private static IEnumerable<Symbol> OnLags(MeanForm mean) =>
        mean.Inmost.Parameters.Select(p => p.Symbol).Where(symbol => char.IsAsciiDigit(symbol.Stem[^1]));

    /// <summary>Whether an estimate with this z is significant. One without a z counts as significant.</summary>
    private static bool IsSignificant(double? ratio) => ratio is not { } z || Math.Abs(z) >= Critical;

    /// <summary>
    /// The weakly identified parameters of one recursion. The likelihood ratio decides whether it has any dynamics, since a z says little
    /// there: that of DCC's a can be below 2 where the ratio is above 200. The z's then decide only among its parts, such as the series
    /// of a diagonal BEKK.
    /// </summary>
    public static IEnumerable<Symbol> InPart(CovarianceForm form, ValueArray<double?> ratios, DateRows? residuals, DynamicsTest? test)
    {
        if (form.Memory == 0)
            return [];
        bool[] isNonZero = ToldFromZero(form, ratios, residuals);
        Symbol[] weak = Unidentified(form, k => isNonZero[k]);
        var places = Enumerable.Range(0, isNonZero.Length);

        // A regressor identifies the memory as a shock does, and is no part of the test.
        if (test?.ShowsDynamics == false && form.Regressors.Count == 0)
            return weak.Union(MemoryParameters(form));
        if (test?.ShowsDynamics != true || weak.Length == 0 || MemoryParameters(form).Except(weak).Any())
            return weak;

        // Some shock has an effect, though no z says which. The one with the largest z is taken.
        return places.Where(k => !isNonZero[k]).OrderByDescending(k => Math.Abs(ratios[k] ?? 0))
            .Select(clearest => Unidentified(form, k => isNonZero[k] || k == clearest))
            .FirstOrDefault(left => left.Length < weak.Length, weak);
    }

    /// <summary>
    /// Which parameters are shown not to be zero. One outlier can hide a plain ARCH effect from a robust z, so a series' own coefficients
    /// also count as shown where its squared residuals are autocorrelated.
    /// </summary>
    private static bool[] ToldFromZero(CovarianceForm form, ValueArray<double?> ratios, DateRows? residuals)
    {
        // By the delta method, a square has half the z of its root.
        double share = form.Search.SquaresItsCoefficients ? 0.5 : 1;
        bool[] isClear = [.. ratios.Select(ratio => IsSignificant(share * ratio))];
        if (residuals is null || Unidentified(form, k => isClear[k]).Length == 0)
            return isClear;

        bool[] clusters = Arrays.Generate(residuals.Rows, i => HasVolatilityClustering(residuals, i));
        var owners = form.Parameters.Map(parameter => parameter.Symbol.Series.Distinct().ToArray());
        return Arrays.Generate(owners.Count, k => isClear[k] || owners[k] switch
        {
            [] => k < owners.Count - form.CorrelationParameters && clusters.Contains(true),
            [var series] => clusters[series],
            _ => false,
        });
    }

    /// <summary>The parameters that have no effect once all the others are zero, such as GARCH's β and DCC's b.</summary>
    public static IEnumerable<Symbol> MemoryParameters(CovarianceForm form) =>
        form.Parameters.Select(p => p.Symbol).Where((symbol, own) => Unidentified(form, k => k == own).Contains(symbol));

    /// <summary>Sets all but the chosen parameters to zero, and asks the form which are then not identified.</summary>
    private static Symbol[] Unidentified(CovarianceForm form, Func<int, bool> isNonZero) =>
        [.. form.WithParameters(form.Values.Map((value, k) => isNonZero(k) ? value : Vanishing * value)).Unidentified];

    /// <summary>McLeod and Li's test on one series' squares, at a level that allows for the number of series.</summary>
    public static bool HasVolatilityClustering(DateRows residuals, int series)
    {
        var squares = SeriesTests.Squares(ValueArray.Create<double>(residuals.Observed(series)));
        return SeriesTests.LjungBox(squares, SeriesTests.UsualLags(residuals.Dates, 0))
            .Exists(test => test.Rejects(Level / residuals.Rows));
    }

    /// <summary>
    /// The size of the determinant of Sylvester's matrix for 1 − Σ φ_i L^i and 1 + Σ θ_j L^j, given the p values of φ
    /// and then those of θ. It is zero exactly when they share a root, and is |φ + θ| for ARMA(1,1).
    /// </summary>
    private static double Resultant(double[] coefficients, int p)
    {
        int size = coefficients.Length, q = size - p;
        double[] autoregressive = [1, .. coefficients[..p].Select(phi => -phi)];
        double[] movingAverage = [1, .. coefficients[p..]];
        Matrix sylvester = Matrix.Create(size, size, (row, column) => row < q
            ? autoregressive.ElementAtOrDefault(column - row)
            : movingAverage.ElementAtOrDefault(column - (row - q)));
        // |det S| is the product of the diagonal of the Cholesky factor of SS'.
        Matrix factor = Symmetric.Factor(Symmetric.Gram(sylvester), 0, out _);
        return factor.Diagonal.Aggregate(1.0, (product, d) => product * d);
    }
}
