using System.Diagnostics.CodeAnalysis;

namespace Mgarch.Core;

/// <summary>
/// The mean equations in the estimator's units. They give the residuals as a function of the mean's parameters δ, and carry a gradient by
/// the residuals back to δ. This class is a linear mean, whose δ measures the distance from least squares along orthogonal regressors.
/// <see cref="FormulaEquations"/> is any other mean.
/// </summary>
/// <param name="InitialResiduals">The residuals of the first fit of the mean. Its δ is the first of the <see cref="Starts"/>.</param>
/// <param name="DeltaCount">The length of δ.</param>
/// <param name="BySeries">How each series depends on δ; none where the residuals are given.</param>
internal record MeanEquations(DateRows InitialResiduals, int DeltaCount, MeanEquations.SeriesEquation[] BySeries) : IResidualFilter
{
    public int Series => InitialResiduals.Rows;

    public int Dates => InitialResiduals.Dates;

    public bool HasMovingAverage => Array.Exists(BySeries, equation => equation.MovingAverage > 0);

    /// <summary>A moving average that reads the neighbours' residuals; null where each series reads its own.</summary>
    public SpatialShocks? Spatial { get; init; }

    /// <summary>The columns that a covariance may read, with a row for each residual.</summary>
    public Panel? Regressors { get; init; }

    /// <summary>What is fixed, in δ and in whatever is fitted to these residuals.</summary>
    public Restrictions Restrictions { get; init; } = Restrictions.None;

    /// <summary>How the first fit of the mean ended.</summary>
    public FitStatus Status { get; init; }

    /// <summary>The search of that first fit, if it needed one that is reported.</summary>
    public ValueArray<SearchReport> Searches { get; init; }

    public virtual bool IsLinear => true;

    public virtual bool ReadsCovariance => false;

    /// <summary>Whether the residuals have kinks in δ.</summary>
    public virtual bool HasKinks => false;

    /// <summary>The names of those entries of δ that a condition can be about.</summary>
    public virtual ValueArray<Symbol> Symbols => [];

    /// <summary>Equations with equal keys have the same graph.</summary>
    public virtual object Key =>
        (Series, HasShifts, ValueArray.Create(BySeries).Map(equation => (equation.First, equation.Count, equation.MovingAverage)),
            Spatial?.Key);

    /// <summary>
    /// The columns of data that the mean's graph reads: every series' residuals at δ = 0, and then every series' regressors.
    /// </summary>
    public virtual IEnumerable<ValueArray<double>> Inputs =>
    [
        .. Enumerable.Range(0, Series).Select(i => ValueArray.Create<double>(Unfiltered.Observed(i))),
        .. from line in BySeries
           from k in Enumerable.Range(0, line.Q.Length)
           select line.Regressor(k, Dates),
    ];

    /// <summary>The numbers in the mean's graph that are neither parameters nor data of a date.</summary>
    public virtual ValueArray<double> Constants => Spatial?.Constants ?? [];

    /// <summary>The residuals where δ is 0, and so before any moving average.</summary>
    private DateRows Unfiltered => Spatial?.Unfiltered ?? InitialResiduals;

    private int Margin => BySeries.Select(equation => equation.MovingAverage).DefaultIfEmpty().Max();

    /// <summary>Whether δ begins with a constant κ for each series, which is subtracted from its residuals.</summary>
    protected bool HasShifts { get; private init; }

    /// <summary>See <see cref="Core.Conditioning.Pilot"/>. They are the initial residuals, unless a coefficient is fixed.</summary>
    [AllowNull]
    public Matrix Pilot { get => field ??= InitialResiduals.ToMatrix(); init; }

    /// <summary>Equations with nothing to estimate, whose residuals are these.</summary>
    public static MeanEquations ForGivenResiduals(DateRows residuals) => new(residuals, 0, []);

    /// <summary>The same, with the regressors and the restrictions that these equations hold for the covariance.</summary>
    public MeanEquations WithGivenResiduals(DateRows residuals) =>
        new(residuals, 0, []) { Regressors = Regressors, Restrictions = Restrictions with { Delta = [] } };

    /// <summary>For a fit of the mean under stand-in variances, to which the restrictions on the model's own do not apply.</summary>
    public MeanEquations WithFreeCovariance() => this with { Restrictions = Restrictions with { Form = _ => null } };

    public Conditioning Conditioning(StartUp startUp) => new(startUp, Regressors, ReadsCovariance ? Pilot : null);

    /// <summary>The δ of the first fit, and then any others that are worth a try. The sequence may have no end.</summary>
    public virtual IEnumerable<ValueArray<double>> Starts() => [Spatial?.First ?? ValueArray.Repeat(0.0, DeltaCount)];

    public virtual Region RegionOf(bool constrained) => Region.Free(DeltaCount);

    public virtual ValueArray<Condition> ConditionsAt(ValueArray<double> delta) => [];

    /// <summary>The equation of one series, whose δ is that series' range of the whole.</summary>
    public MeanEquations ForSeries(int series) => Restrictions.IsEmpty
        ? UnrestrictedForSeries(series)
        : UnrestrictedForSeries(series) with { Restrictions = Restrictions.ForSeries(series, RangeOf(series), Starts().First()) };

    /// <summary>
    /// The equations with a constant κ for each series at the start of δ. A likelihood can then be differentiated by the sample means on
    /// which the series were centred.
    /// </summary>
    public MeanEquations WithShifts()
    {
        SeriesEquation[] later = Array.ConvertAll(BySeries, equation => equation with { First = Series + equation.First });
        Restrictions shifted = Restrictions with { Delta = Restrictions.Delta.Map(entry => entry.Shifted(Series)) };
        return this with { DeltaCount = Series + DeltaCount, BySeries = later, HasShifts = true, Restrictions = shifted };
    }

    /// <summary>Where in δ the parameters lie that move one series' residuals.</summary>
    public virtual Range RangeOf(int series) =>
        BySeries.Length == 0 ? ..0 : Spatial is null ? BySeries[series].Range : ..DeltaCount;

    /// <summary>A start for ARMA at which the autoregression nearly cancels a moving average with this first coefficient.</summary>
    public ValueArray<double> WithCommonRoot(double theta)
    {
        var delta = new double[DeltaCount];
        foreach (var (i, equation) in BySeries.Index())
        {
            delta[equation.FirstTheta] = theta;
            double sharing = BySeries.Count(other => other.First == equation.First);
            for (int k = 0; k < equation.Q.Length; k++)
                delta[equation.First + k] -=
                    theta * Simd.Dot(equation.Column(k)[1..Dates], Unfiltered[i]) / Dates / (sharing * equation.Gain);
        }
        return new(delta);
    }

    public DateRows NewRows() => new(Series, Dates, Margin);

    public DateRows BorrowRows() => DateRows.Borrow(Series, Dates, Margin);

    /// <summary>ε at δ, for a mean that does not read H_t.</summary>
    public virtual DateRows Residuals(ReadOnlySpan<double> delta)
    {
        if (!HasMovingAverage && !delta.ContainsAnyExcept(0))
            return InitialResiduals;
        DateRows residuals = NewRows();
        Forward(delta, residuals);
        return residuals;
    }

    /// <summary>ε at the estimates, for any mean.</summary>
    public virtual DateRows ResidualsAt(Solution at, StartUp startUp) => Residuals(at.Delta.Span);

    /// <summary>The residuals and their adjoint, for one thread. Linear equations keep no state, and so are their own filter.</summary>
    public virtual IResidualFilter NewFilter() => this;

    /// <summary>ε_t in a kernel's graph, as a function of vech H_t.</summary>
    /// <param name="sample">The graph.</param>
    /// <param name="delta">δ.</param>
    /// <param name="constants">What stands for the <see cref="Constants"/>.</param>
    /// <param name="inputs">What stands for the <see cref="Inputs"/>.</param>
    public virtual Func<Node[], Node[]> ShocksInGraph(SampleGraph sample, Node[] delta, Node[] constants, Node[] inputs) =>
        _ => Shocks(sample, delta, constants, inputs, _ => 0);

    /// <summary>The equation of one series, before its restrictions are set.</summary>
    protected virtual MeanEquations UnrestrictedForSeries(int series) =>
        BySeries.Length == 0 ? WithGivenResiduals(InitialResiduals.Row(series))
        : Spatial is not null ? new OneEquationOfSystem(this, series)
        : new MeanEquations(InitialResiduals.Row(series), BySeries[series].Count, [BySeries[series] with { First = 0 }])
        {
            Regressors = Regressors,
        };

    /// <summary>ε_t in a kernel's graph, where each series' mean has a further term.</summary>
    protected Node[] Shocks(SampleGraph sample, Node[] delta, Node[] constants, Node[] inputs, Func<int, Node> further)
    {
        Node[] shock = inputs[..Series];
        Deferred[][] past = Array.ConvertAll(BySeries, equation =>
            Arrays.Generate(Spatial?.Lags ?? equation.MovingAverage, _ => new Deferred(Op.Carry)));
        int next = Series;
        foreach (var (i, equation) in BySeries.Index())
        {
            Node[] regressors =
                [.. inputs[next..(next += equation.Q.Length)], .. Spatial?.Read(i, past, constants) ?? past[i]];
            Node fitted = Node.Total(regressors.Select((x, k) => delta[equation.First + k] * x));
            shock[i] = sample.Graph.Add(shock[i] - fitted - further(i));
            for (int j = 0; j < past[i].Length; j++)
                past[i][j].Next = j == 0 ? shock[i] : past[i][j - 1];
        }
        return HasShifts ? sample.Graph.Copy(shock.Select((e, i) => e - delta[i])) : shock;
    }

    public void Forward(ReadOnlySpan<double> delta, DateRows residuals)
    {
        Regress(delta, residuals);
        if (Spatial is not null)
            SpatialShocks.Invert(residuals, ShockMatrices(delta), adjoint: false);
        for (int i = 0; i < BySeries.Length; i++)
        {
            if (Spatial is null)
                BySeries[i].Filter(delta)?.Forward(residuals, i);
            if (HasShifts)
                Simd.Scale(residuals.Observed(i), 1, residuals.Observed(i), -delta[i]);
            residuals.Padding(i).Clear();
        }
    }

    /// <summary>
    /// The derivatives by the moving average's θ are right only where the shifts κ are zero, which is the only place where they are
    /// wanted.
    /// </summary>
    public void Backward(ReadOnlySpan<double> delta, DateRows residuals, DateRows byResiduals, Span<double> gradient)
    {
        gradient.Clear();
        for (int i = 0; i < Series && HasShifts; i++)
            gradient[i] = -Simd.Sum(byResiduals.Observed(i));
        if (Spatial is not null)
        {
            SpatialShocks.Invert(byResiduals, ShockMatrices(delta), adjoint: true);
            Spatial.AddSlopes(BySeries, residuals, byResiduals, gradient);
        }
        for (int i = 0; i < BySeries.Length; i++)
        {
            SeriesEquation equation = BySeries[i];
            if (Spatial is null)
                equation.Filter(delta)?.Backward(byResiduals, i);
            for (int k = 0; k < equation.Q.Length; k++)
                gradient[equation.First + k] -= equation.Gain * Simd.Dot(byResiduals.Observed(i), equation.Column(k));
            for (int j = 0; j < equation.MovingAverage && Spatial is null; j++)
                gradient[equation.FirstTheta + j] -= Simd.Dot(byResiduals.Observed(i), residuals.Lagged(i, j + 1));
        }
    }

    /// <summary>Θ_k in the moving average Σ Θ_k ε_{t−k}.</summary>
    protected ValueArray<Matrix> ShockMatrices(ReadOnlySpan<double> delta)
    {
        double[] values = delta.ToArray();
        return Spatial?.Matrices(BySeries, values) ?? ValueArray.Generate(Margin, j =>
            Matrix.FromDiagonal(Array.ConvertAll(BySeries, equation => values[equation.FirstTheta + j])));
    }

    /// <summary>The residuals before the moving average.</summary>
    protected void Regress(ReadOnlySpan<double> delta, DateRows residuals)
    {
        for (int i = 0; i < BySeries.Length; i++)
        {
            SeriesEquation equation = BySeries[i];
            Unfiltered[i].CopyTo(residuals[i]);
            for (int k = 0; k < equation.Q.Length; k++)
                Simd.AddScaled(residuals.Observed(i), -equation.Gain * delta[equation.First + k], equation.Column(k));
        }
    }

    /// <summary>
    /// One series' equation: ε = (ε at δ = 0) − gain · Q δ − Σ θ_j ε_{t−j}. The columns of Q are the orthogonal regressors. Equations
    /// that share their coefficients are stacked in Q, and this series' rows begin at the offset. Its part of δ begins at First.
    /// </summary>
    internal sealed record SeriesEquation(int First, double[][] Q, int Offset, double Gain, int MovingAverage)
    {
        /// <summary>For GARCH-in-mean, the factor that turns the last δ into λ in this series' units; otherwise 0.</summary>
        public double PremiumGain { get; init; }

        public int Count => Q.Length + MovingAverage + (PremiumGain == 0 ? 0 : 1);

        public Range Range => First..(First + Count);

        public int FirstTheta => First + Q.Length;

        public ReadOnlySpan<double> Column(int k) => Q[k].AsSpan(Offset);

        /// <summary>What δ_k is multiplied by on each date.</summary>
        public ValueArray<double> Regressor(int k, int dates)
        {
            var regressor = new double[dates];
            Simd.Scale(regressor, Gain, Column(k));
            return new(regressor);
        }

        public Recursion? Filter(ReadOnlySpan<double> delta)
        {
            if (MovingAverage == 0)
                return null;
            var (recursion, lags) = (new Recursion(MovingAverage), new double[MovingAverage]);
            Simd.Scale(lags, -1, delta[FirstTheta..]);
            recursion.Set(lags);
            return recursion;
        }
    }
}
