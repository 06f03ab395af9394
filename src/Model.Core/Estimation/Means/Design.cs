using System.Diagnostics.CodeAnalysis;

namespace Mgarch.Core;

/// <summary>
/// The standardised residuals as a function of the mean's parameters δ, and the adjoint of that function. This is the
/// design of a linear mean, and <see cref="FormulaDesign"/> is that of any other.
/// </summary>
/// <param name="Base">The residuals of the first fit of the mean, whose δ is the first of the starts.</param>
/// <param name="Count">The length of δ.</param>
/// <param name="Lines">How each series depends on δ; none where the residuals are given.</param>
internal record Design(DateRows Base, int Count, Design.Line[] Lines) : IResidualFilter
{
    public int Series => Base.Rows;

    public int Dates => Base.Dates;

    public bool HasMovingAverage => Array.Exists(Lines, line => line.MovingAverage > 0);

    /// <summary>A moving average that reads the neighbours' residuals; null where each series reads its own.</summary>
    public SpatialShocks? Spatial { get; init; }

    /// <summary>The columns that a covariance may read, with a row for each residual.</summary>
    public Panel? Regressors { get; init; }

    /// <summary>What is fixed, in δ and in whatever is fitted to these residuals.</summary>
    public Restrictions Restrictions { get; init; } = Restrictions.None;

    /// <summary>How the first fit of the mean ended.</summary>
    public FitStatus Status { get; init; }

    /// <summary>Its search, where that is reported.</summary>
    public ValueArray<SearchReport> Searches { get; init; }

    public virtual bool IsLinear => true;

    public virtual bool ReadsCovariance => false;

    /// <summary>Whether the residuals have kinks in δ.</summary>
    public virtual bool HasKinks => false;

    /// <summary>The names of those entries of δ that a condition can be about.</summary>
    public virtual ValueArray<Symbol> Symbols => [];

    /// <summary>Designs with equal keys have the same graph.</summary>
    public virtual object Key =>
        (Series, HasShifts, ValueArray.Create(Lines).Map(line => (line.First, line.Count, line.MovingAverage)),
            Spatial?.Key);

    /// <summary>The columns of data that the mean's graph reads: every series' base, and then every series' regressors.</summary>
    public virtual IEnumerable<ValueArray<double>> Inputs =>
    [
        .. Enumerable.Range(0, Series).Select(i => ValueArray.Create<double>(Unfiltered.Observed(i))),
        .. from line in Lines
           from k in Enumerable.Range(0, line.Q.Length)
           select line.Regressor(k, Dates),
    ];

    /// <summary>The numbers in the mean's graph that are neither parameters nor data of a date.</summary>
    public virtual ValueArray<double> Constants => Spatial?.Constants ?? [];

    /// <summary>The residuals where δ is 0, and so before any moving average.</summary>
    private DateRows Unfiltered => Spatial?.Unfiltered ?? Base;

    private int Margin => Lines.Select(line => line.MovingAverage).DefaultIfEmpty().Max();

    /// <summary>Whether δ begins with a constant κ for each series, which is subtracted from its residuals.</summary>
    protected bool HasShifts { get; private init; }

    /// <summary>See <see cref="Core.Conditioning.Pilot"/>. It is the base, unless a coefficient is fixed.</summary>
    [AllowNull]
    public Matrix Pilot { get => field ??= Base.ToMatrix(); init; }

    public static Design Given(DateRows residuals) => new(residuals, 0, []);

    /// <summary>The design of these residuals, with the same regressors and restrictions for the covariance.</summary>
    public Design Fixing(DateRows residuals) =>
        new(residuals, 0, []) { Regressors = Regressors, Restrictions = Restrictions with { Delta = [] } };

    public Conditioning Conditioning(StartUp startUp) => new(startUp, Regressors, ReadsCovariance ? Pilot : null);

    /// <summary>The δ of the first fit, and then without end any others that are worth a try.</summary>
    public virtual IEnumerable<ValueArray<double>> Starts() => [Spatial?.First ?? ValueArray.Repeat(0.0, Count)];

    public virtual Region RegionOf(bool constrained) => Region.Free(Count);

    public virtual ValueArray<Condition> ConditionsAt(ValueArray<double> delta) => [];

    /// <summary>One series, whose δ is its own part of the whole.</summary>
    public Design Only(int series) => Restrictions.IsEmpty
        ? OfSeries(series)
        : OfSeries(series) with { Restrictions = Restrictions.Only(series, RangeOf(series), Starts().First()) };

    /// <summary>
    /// The design with the shifts κ before its δ, so that a likelihood can be differentiated by them.
    /// </summary>
    public Design WithShifts()
    {
        Line[] later = Array.ConvertAll(Lines, line => line with { First = Series + line.First });
        Restrictions shifted = Restrictions with { Delta = Restrictions.Delta.Map(held => held.Shifted(Series)) };
        return this with { Count = Series + Count, Lines = later, HasShifts = true, Restrictions = shifted };
    }

    /// <summary>Where in δ the parameters lie that move one series' residuals.</summary>
    public virtual Range RangeOf(int series) =>
        Lines.Length == 0 ? ..0 : Spatial is null ? Lines[series].Range : ..Count;

    /// <summary>
    /// A δ with this first moving-average coefficient, and with the other coefficients moved so as to cancel it.
    /// </summary>
    public ValueArray<double> WithCommonRoot(double theta)
    {
        var delta = new double[Count];
        foreach (var (i, line) in Lines.Index())
        {
            delta[line.FirstTheta] = theta;
            double sharing = Lines.Count(other => other.First == line.First);
            for (int k = 0; k < line.Q.Length; k++)
                delta[line.First + k] -=
                    theta * Simd.Dot(line.Column(k)[1..Dates], Unfiltered[i]) / Dates / (sharing * line.Gain);
        }
        return new(delta);
    }

    public DateRows NewSheet() => new(Series, Dates, Margin);

    public DateRows BorrowSheet() => DateRows.Borrow(Series, Dates, Margin);

    /// <summary>For a mean that does not read H_t.</summary>
    public virtual DateRows Residuals(ReadOnlySpan<double> delta)
    {
        if (!HasMovingAverage && !delta.ContainsAnyExcept(0))
            return Base;
        DateRows residuals = NewSheet();
        Forward(delta, residuals);
        return residuals;
    }

    /// <summary>For any mean.</summary>
    public virtual DateRows ResidualsAt(Solution at, StartUp startUp) => Residuals(at.Delta.Span);

    /// <summary>
    /// The function and its adjoint, for one thread. A linear design keeps no state, and so is its own.
    /// </summary>
    public virtual IResidualFilter NewFilter() => this;

    /// <summary>ε_t in a kernel's graph, as a function of vech H_t.</summary>
    /// <param name="sample">The graph.</param>
    /// <param name="delta">δ.</param>
    /// <param name="constants">What stands for the <see cref="Constants"/>.</param>
    /// <param name="inputs">What stands for the <see cref="Inputs"/>.</param>
    public virtual Func<Node[], Node[]> Describe(SampleGraph sample, Node[] delta, Node[] constants, Node[] inputs) =>
        _ => Shocks(sample, delta, constants, inputs, _ => 0);

    /// <summary>One series, before its restrictions are set.</summary>
    protected virtual Design OfSeries(int series) =>
        Lines.Length == 0 ? Fixing(Base.Row(series))
        : Spatial is not null ? new OneOfSystem(this, series)
        : new Design(Base.Row(series), Lines[series].Count, [Lines[series] with { First = 0 }])
        {
            Regressors = Regressors,
        };

    /// <summary>ε_t in a kernel's graph, where each series' mean has a further term.</summary>
    protected Node[] Shocks(SampleGraph sample, Node[] delta, Node[] constants, Node[] inputs, Func<int, Node> further)
    {
        Node[] shock = inputs[..Series];
        Deferred[][] past = Array.ConvertAll(Lines, line =>
            Arrays.Generate(Spatial?.Lags ?? line.MovingAverage, _ => new Deferred(Op.Carry)));
        int next = Series;
        foreach (var (i, line) in Lines.Index())
        {
            Node[] regressors =
                [.. inputs[next..(next += line.Q.Length)], .. Spatial?.Read(i, past, constants) ?? past[i]];
            Node fitted = Node.Total(regressors.Select((x, k) => delta[line.First + k] * x));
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
        for (int i = 0; i < Lines.Length; i++)
        {
            if (Spatial is null)
                Lines[i].Filter(delta)?.Forward(residuals, i);
            if (HasShifts)
                Simd.Scale(residuals.Observed(i), 1, residuals.Observed(i), -delta[i]);
            residuals.Padding(i).Clear();
        }
    }

    /// <summary>The slopes by θ hold where the shifts are zero, which is where they are differentiated.</summary>
    public void Backward(ReadOnlySpan<double> delta, DateRows residuals, DateRows byResiduals, Span<double> gradient)
    {
        gradient.Clear();
        for (int i = 0; i < Series && HasShifts; i++)
            gradient[i] = -Simd.Sum(byResiduals.Observed(i));
        if (Spatial is not null)
        {
            SpatialShocks.Invert(byResiduals, ShockMatrices(delta), adjoint: true);
            Spatial.AddSlopes(Lines, residuals, byResiduals, gradient);
        }
        for (int i = 0; i < Lines.Length; i++)
        {
            Line line = Lines[i];
            if (Spatial is null)
                line.Filter(delta)?.Backward(byResiduals, i);
            for (int k = 0; k < line.Q.Length; k++)
                gradient[line.First + k] -= line.Gain * Simd.Dot(byResiduals.Observed(i), line.Column(k));
            for (int j = 0; j < line.MovingAverage && Spatial is null; j++)
                gradient[line.FirstTheta + j] -= Simd.Dot(byResiduals.Observed(i), residuals.Lagged(i, j + 1));
        }
    }

    /// <summary>Θ_k in the moving average Σ Θ_k ε_{t−k}.</summary>
    protected ValueArray<Matrix> ShockMatrices(ReadOnlySpan<double> delta)
    {
        double[] values = delta.ToArray();
        return Spatial?.Matrices(Lines, values) ?? ValueArray.Generate(Margin, j =>
            Matrix.FromDiagonal(Array.ConvertAll(Lines, line => values[line.FirstTheta + j])));
    }

    /// <summary>The residuals before the moving average.</summary>
    protected void Regress(ReadOnlySpan<double> delta, DateRows residuals)
    {
        for (int i = 0; i < Lines.Length; i++)
        {
            Line line = Lines[i];
            Unfiltered[i].CopyTo(residuals[i]);
            for (int k = 0; k < line.Q.Length; k++)
                Simd.AddScaled(residuals.Observed(i), -line.Gain * delta[line.First + k], line.Column(k));
        }
    }

    /// <summary>ε = base − gain · Q δ − Σ θ_j ε_{t−j}, where this series' rows of Q begin at the offset.</summary>
    internal sealed record Line(int First, double[][] Q, int Offset, double Gain, int MovingAverage)
    {
        /// <summary>What a last δ is multiplied by to give λ in this series' units; 0 where there is no λ.</summary>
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
