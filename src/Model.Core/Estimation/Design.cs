namespace Mgarch.Core;

/// <summary>
/// The standardised residuals as a function of the mean's parameters δ, and the adjoint of that function.
/// </summary>
/// <param name="Base">The residuals at δ = 0.</param>
/// <param name="Count">The length of δ.</param>
/// <param name="Lines">How each series depends on δ; none where the residuals are given.</param>
internal sealed record Design(Sheet Base, int Count, Design.Line[] Lines)
{
    public int Series => Base.Rows;

    public int Dates => Base.Dates;

    public bool HasMovingAverage => Array.Exists(Lines, line => line.MovingAverage > 0);

    /// <summary>Whether δ begins with a constant κ for each series, which is subtracted from its residuals.</summary>
    private bool HasShifts { get; init; }

    public static Design Given(Sheet residuals) => new(residuals, 0, []);

    /// <summary>One series, whose δ is its own part of the whole.</summary>
    public Design Only(int series) => Lines.Length == 0
        ? Given(Base.Row(series))
        : new(Base.Row(series), Lines[series].Count, [Lines[series] with { First = 0 }]);

    /// <summary>
    /// The design with the shifts κ before its δ, so that a likelihood can be differentiated by them.
    /// </summary>
    public Design WithShifts()
    {
        Line[] later = Array.ConvertAll(Lines, line => line with { First = Series + line.First });
        return new(Base, Series + Count, later) { HasShifts = true };
    }

    /// <summary>Where one series' parameters lie in δ.</summary>
    public Range RangeOf(int series) =>
        Lines.Length == 0 ? ..0 : Lines[series].First..(Lines[series].First + Lines[series].Count);

    /// <summary>
    /// A δ with this first moving-average coefficient, and with the other coefficients moved so as to cancel it.
    /// </summary>
    public ValueArray<double> WithCommonRoot(double theta) =>
    [
        .. Lines.SelectMany((line, i) => Arrays.Generate(line.Count, k => k == line.Q.Length ? theta
            : k < line.Q.Length ? -theta * Simd.Dot(line.Column(k)[1..Dates], Base[i]) / Dates
            : 0)),
    ];

    public Sheet NewSheet() => new(Series, Dates, Lines.Select(line => line.MovingAverage).DefaultIfEmpty().Max());

    public Sheet Residuals(ReadOnlySpan<double> delta)
    {
        if (Count == 0)
            return Base;
        Sheet residuals = NewSheet();
        Forward(delta, residuals);
        return residuals;
    }

    public void Forward(ReadOnlySpan<double> delta, Sheet residuals)
    {
        for (int i = 0; i < Lines.Length; i++)
        {
            Line line = Lines[i];
            Base[i].CopyTo(residuals[i]);
            if (HasShifts)
                Simd.Scale(residuals.Observed(i), 1, residuals.Observed(i), -delta[i]);
            for (int k = 0; k < line.Q.Length; k++)
                Simd.AddScaled(residuals.Observed(i), -line.Gain * delta[line.First + k], line.Column(k));
            line.Filter(delta)?.Forward(residuals, i);
            residuals.Padding(i).Clear();
        }
    }

    /// <summary>Writes ∂ℓ/∂δ, and uses up ∂ℓ/∂ε.</summary>
    public void Backward(ReadOnlySpan<double> delta, Sheet residuals, Sheet byResiduals, Span<double> gradient)
    {
        gradient.Clear();
        for (int i = 0; i < Lines.Length; i++)
        {
            Line line = Lines[i];
            line.Filter(delta)?.Backward(byResiduals, i);
            if (HasShifts)
                gradient[i] = -Simd.Sum(byResiduals.Observed(i));
            for (int k = 0; k < line.Q.Length; k++)
                gradient[line.First + k] -= line.Gain * Simd.Dot(byResiduals.Observed(i), line.Column(k));
            int firstTheta = line.First + line.Q.Length;
            for (int j = 0; j < line.MovingAverage; j++)
                gradient[firstTheta + j] -= Simd.Dot(byResiduals.Observed(i), residuals.Lagged(i, j + 1));
        }
    }

    /// <summary>ε = base − gain · Q δ − Σ θ_j ε_{t−j}, where this series' rows of Q begin at the offset.</summary>
    internal sealed record Line(int First, double[][] Q, int Offset, double Gain, int MovingAverage)
    {
        public int Count => Q.Length + MovingAverage;

        public ReadOnlySpan<double> Column(int k) => Q[k].AsSpan(Offset);

        public Recursion? Filter(ReadOnlySpan<double> delta)
        {
            if (MovingAverage == 0)
                return null;
            var (recursion, lags) = (new Recursion(MovingAverage), new double[MovingAverage]);
            Simd.Scale(lags, -1, delta[(First + Q.Length)..]);
            recursion.Set(lags);
            return recursion;
        }
    }
}
