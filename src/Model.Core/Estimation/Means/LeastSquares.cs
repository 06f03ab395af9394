using Optional;

namespace Mgarch.Core;

/// <summary>
/// A linear mean fitted by least squares. With the QR decomposition X = QR, the coefficients are β = β̂ + σ R⁻¹ δ, so δ is 0 at the fit
/// and its entries are nearly uncorrelated. A fixed coefficient has no entry in δ: its term is subtracted from the series.
/// </summary>
internal sealed class LeastSquares : MeanFit
{
    /// <summary>For each of the mean's parameters, its fixed value if that has taken it out of the regression.</summary>
    private readonly ValueArray<double?> removed;

    private LeastSquares(ValueArray<Group> groups, ValueArray<double?> removed, ValueArray<double> scales, MeanEquations equations) =>
        (Groups, this.removed, Scales, Equations) = (groups, removed, scales, equations);

    public ValueArray<Group> Groups { get; }

    public override ValueArray<double> Scales { get; }

    public override MeanEquations Equations { get; }

    public static Option<LeastSquares, Error> Fit(
        MeanForm mean, ValueArray<Regression> regressions, ValueArray<string> names,
        Restrictions? restrictions = null, Conditioning? given = null)
    {
        restrictions ??= Restrictions.None;
        var groups = new List<Group>();
        var removed = new List<double?>();
        foreach (Regression whole in regressions)
        {
            int first = removed.Count;
            var values = ValueArray.Generate(
                whole.Coefficients, k => restrictions.IsEmpty ? null : restrictions.Mean[first + k]);
            Regression regression = whole.WithFixed(values);
            var equations = regression.Equations;
            // A VAR's equations have the same regressors, which are factored once.
            bool repeatsRegressors = groups is [.., { Regression.Equations: [var last] }] && equations is [var only]
                && AreTheSame(last.Columns, only.Columns);
            Qr qr = repeatsRegressors
                ? groups[^1].Qr
                : Qr.Decompose(ValueArray.Generate(regression.Coefficients, k => Stack(equations, e => e.Columns[k])));
            if (qr.Dependent.Count > 0)
            {
                Parameter[] free = [.. mean.Parameters.Slice(first, values.Count).Where((_, k) => values[k] is null)];
                var dependent = qr.Dependent.Map(k => "the regressor of " + free[k].Symbol.Name(names));
                return Result.Fail<LeastSquares>(new Error.Collinear(dependent));
            }
            double[] residuals = Stack(equations, e => e.Values).ToArray();
            var group = new Group(regression, qr, qr.InverseR * Qr.Project(qr.Q, residuals), residuals);
            for (int member = 0; member < equations.Count; member++)
            {
                double unexplained = Simd.RootMeanSquare(group.Share(residuals, member));
                if (!(unexplained > 1e-12 * Simd.RootMeanSquare(equations[member].Values.Span)))
                    return Result.Fail<LeastSquares>(new Error.ConstantSeries(names[equations[member].Series]));
            }
            groups.Add(group);
            removed.AddRange([.. values, .. new double?[group.Count - group.Beta.Count]]);
        }
        return Result.Ok(InUnitsOfResiduals(mean, [.. groups], [.. removed], restrictions, given));
    }

    public override ValueArray<T> ByParameter<T>(ValueArray<T> items, Func<double, T> absent)
    {
        int next = 0;
        return removed.Map(value => value is { } fixedValue ? absent(fixedValue) : items[next++]);
    }

    public override ValueArray<double> Coefficients(ValueArray<double> delta)
    {
        var next = new Unpacker(delta, Equations.DeltaCount);
        var free = Groups.SelectMany(group =>
            (group.Jacobian * next.Take(group.Count)).Map((x, k) => k < group.Beta.Count ? group.Beta[k] + x : x));
        return ByParameter<double>([.. free], value => value);
    }

    public override ValueArray<double> Delta(ValueArray<double> coefficients)
    {
        var next = new Unpacker([.. coefficients.Where((_, k) => removed[k] is null)], Equations.DeltaCount);
        return [.. Groups.Where(group => group.Count > 0).SelectMany(group =>
        {
            var distance = next.Take(group.Count).Map((x, k) => k < group.Beta.Count ? x - group.Beta[k] : x);
            return LinearSystem.Solve(group.Jacobian, distance)!.Value;
        })];
    }

    public override IEnumerable<Matrix> Jacobians(ValueArray<double> delta) =>
        Groups.Where(group => group.Count > 0).Select(group => group.Jacobian);

    /// <summary>The error of the centres does not enter, because centred regressors have a zero mean.</summary>
    public override Influence[] Influences(FitOptions options, Runner runner) =>
        [.. Groups.SelectMany(group => Sandwich.ForLeastSquares(group, options.StandardErrors))];

    /// <summary>Divides each series by the root mean square of its residuals, and writes its equation in those units.</summary>
    private static LeastSquares InUnitsOfResiduals(
        MeanForm mean, ValueArray<Group> groups, ValueArray<double?> removed, Restrictions restrictions, Conditioning? given)
    {
        var scales = new double[mean.Dimension];
        var bySeries = new MeanEquations.SeriesEquation[mean.Dimension];
        var residuals = new DateRows(mean.Dimension, groups[0].Dates);
        int deltaCount = 0;
        foreach (Group group in groups)
        {
            foreach (var (member, equation) in group.Regression.Equations.Index())
            {
                int i = equation.Series;
                Span<double> own = group.Share(group.Residuals, member);
                scales[i] = Simd.RootMeanSquare(own);
                Simd.Scale(residuals.Observed(i), 1 / scales[i], own);
                double gain = group.Scale / scales[i];
                bySeries[i] = new(deltaCount, group.Qr.Q, member * group.Dates, gain, group.Regression.MovingAverage)
                {
                    PremiumGain = group.Regression.Premium switch { null => 0, Premium.Variance => 1 / gain, _ => 1 },
                };
            }
            deltaCount += group.Count;
        }

        var linear = new MeanEquations(residuals, deltaCount, bySeries)
        {
            Regressors = given?.Regressors,
            Spatial = mean.HasSpatialShocks ? new(mean.ShockTerms, scales, residuals) : null,
            Pilot = given?.Pilot is { } pilot ? pilot * Matrix.FromDiagonal(Array.ConvertAll(scales, scale => 1 / scale)) : null,
            Restrictions = restrictions.IsEmpty
                ? restrictions
                : restrictions with { Scales = scales, Delta = FixedEntries(restrictions, groups, removed) },
        };
        return new(groups, removed, scales, groups[0].Regression.Premium is { } premium ? new InMeanEquations(linear, premium) : linear);
    }

    /// <summary>A fixed θ or λ is not a regression's coefficient, so it stays in δ. Its value there is its own over its unit.</summary>
    private static ValueArray<FixedEntry> FixedEntries(Restrictions restrictions, ValueArray<Group> groups, ValueArray<double?> removed)
    {
        var wanted = restrictions.Mean.Where((_, k) => removed[k] is null);
        var units = groups.SelectMany(group => group.Jacobian.Diagonal);
        return
        [
            .. from entry in wanted.Zip(units).Index()
               where entry.Item.First is not null
               select new FixedEntry(entry.Index, entry.Item.First!.Value / entry.Item.Second),
        ];
    }

    private static bool AreTheSame(ValueArray<ValueArray<double>> some, ValueArray<ValueArray<double>> others) =>
        some.Count == others.Count && some.Zip(others).All(pair => pair.First.Span == pair.Second.Span);

    private static ValueArray<double> Stack(
        ValueArray<Equation> equations, Func<Equation, ValueArray<double>> column) =>
        equations is [var only] ? column(only) : [.. equations.SelectMany(equation => column(equation))];

    /// <summary>One regression, with its equations stacked.</summary>
    internal sealed record Group(Regression Regression, Qr Qr, ValueArray<double> Beta, double[] Residuals)
    {
        public int Count => Beta.Count + Regression.MovingAverage + (Regression.Premium is null ? 0 : 1);

        public int Dates => Regression.Equations[0].Values.Count;

        public double Scale { get; } = Simd.RootMeanSquare(Residuals);

        /// <summary>The derivative of the coefficients by δ. A moving average's θ has no units, and is its own δ.</summary>
        public Matrix Jacobian => field ??= Matrix.Create(Count, Count, (i, j) =>
            Math.Max(i, j) < Beta.Count ? Scale * Qr.InverseR[i, j]
            : i != j ? 0
            : i == Count - 1 && Regression.Premium == Premium.Variance ? 1 / Scale
            : 1);

        /// <summary>One equation's rows of a stacked column.</summary>
        public Span<double> Share(double[] stacked, int member) => stacked.AsSpan(member * Dates, Dates);
    }
}
