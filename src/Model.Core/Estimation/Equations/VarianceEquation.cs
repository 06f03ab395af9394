using System.Runtime.CompilerServices;

namespace Mgarch.Core;

/// <summary>
/// The auxiliary model of one series' variance, on which the tests of spillover and of a break rest. It is a GJR(1,1)
/// with further terms w, about a level g that shifts at given dates:
///   h_t = g_t q_t,   log g_t = Σ_m δ_m 1[t ≥ τ_m],   x_t = ε_t/√g_t,
///   q_t = ω + α⁺ max(x_{t−1}, 0)² + α⁻ min(x_{t−1}, 0)² + Σ_k ξ_k w_kt + β q_{t−1}.
/// Its parameters are θ = (ω, α⁺, α⁻, β, δ, ξ).
/// </summary>
/// <param name="Shocks">ε, with a typical size of about 1.</param>
internal sealed record VarianceEquation(double[] Shocks)
{
    private const int GjrCount = 4;

    /// <summary>The first variance is the mean square of so many shocks.</summary>
    private const int StartUpDates = 25;

    /// <summary>Where a fit starts, for a variance of 1.</summary>
    private static readonly ValueArray<double> Usual = [0.05, 0.05, 0.09, 0.88];

    /// <summary>The shocks that the recursion reads: ε, but for any outlier, which has a term of its own.</summary>
    public double[] News { get; init; } = Shocks;

    public ValueArray<LevelShift> Shifts { get; init; }

    public ValueArray<VarianceTerm> Terms { get; init; }

    public int Dates => Shocks.Length;

    private double Beta => Gjr[3];

    /// <summary>α/(1 − β) for the mean α, and at most 1: the share of q that comes from past shocks in the long run.</summary>
    public double ShareOfNews => Math.Min((Gjr[1] + Gjr[2]) / 2 / (1 - Beta), 1);

    public double[] Theta => [.. Gjr, .. Shifts.Select(shift => shift.LogRatio), .. Terms.Select(term => term.Weight)];

    /// <summary>The range of each entry of θ. Nothing asks for stationarity.</summary>
    public (double Least, double Most)[] Bounds =>
    [
        (1e-6, double.MaxValue), (0, double.MaxValue), (0, double.MaxValue), (0, 0.999),
        .. Shifts.Select(_ => (double.MinValue, double.MaxValue)),
        .. Terms.Select(term => (term.IsPositive ? 0 : double.MinValue, double.MaxValue)),
    ];

    /// <summary>ω, α⁺, α⁻ and β.</summary>
    private ValueArray<double> Gjr { get; init; } = Usual;

    /// <summary>Where δ_m stands in θ.</summary>
    public static int PlaceOfShift(int m) => GjrCount + m;

    public bool IsOutlier(int date) => News[date] != Shocks[date];

    public VarianceEquation WithTheta(double[] theta) => this with
    {
        Gjr = theta[..GjrCount],
        Shifts = Shifts.Map((shift, m) => shift with { LogRatio = theta[PlaceOfShift(m)] }),
        Terms = Terms.Map((term, k) => term with { Weight = theta[GjrCount + Shifts.Count + k] }),
    };

    /// <summary>A start for a fit with these shifts, before which the variance has this level.</summary>
    public VarianceEquation WithShifts(ValueArray<LevelShift> shifts, double firstLevel) => this with
    {
        Gjr = [firstLevel * Usual[0], .. Usual[1..]],
        Shifts = shifts,
    };

    /// <summary>The series one date later, with 0 on the first date.</summary>
    public static double[] Lagged(ReadOnlySpan<double> series) => [0, .. series[..^1]];

    /// <summary>Runs the recursion over the sample.</summary>
    [MethodImpl(Simd.Hot)]
    public VariancePath Path()
    {
        double[] x = [.. News], squares = new double[Dates], q = new double[Dates];
        Simd.Multiply(squares, Shocks, Shocks);
        foreach (var (date, logRatio) in Shifts)
        {
            Simd.Scale(x.AsSpan(date), Math.Exp(-logRatio / 2), x.AsSpan(date));
            Simd.Scale(squares.AsSpan(date), Math.Exp(-logRatio), squares.AsSpan(date));
        }
        foreach (VarianceTerm term in Terms)
            Simd.AddScaled(q, term.Weight, term.Values);

        var (omega, afterRise, afterFall, beta) = (Gjr[0], Gjr[1], Gjr[2], Gjr[3]);
        q[0] = Math.Max(Math.Pow(Simd.RootMeanSquare(News.AsSpan(0, Math.Min(StartUpDates, Dates))), 2), 0.01);
        for (int t = 1; t < q.Length; t++)
            q[t] = q[t] + omega + (x[t - 1] < 0 ? afterFall : afterRise) * x[t - 1] * x[t - 1] + beta * q[t - 1];
        for (int t = 0; t < q.Length; t++)
            squares[t] /= q[t];
        return new(x, q, squares, SumOfLogLevels: Shifts.Sum(shift => shift.LogRatio * (Dates - shift.Date)));
    }

    /// <summary>D_t = ∂ log h_t/∂θ, with one array of dates for each entry of θ.</summary>
    [MethodImpl(Simd.Hot)]
    public double[][] Derivatives(VariancePath path)
    {
        double[] ones = new double[Dates], rises = new double[Dates], falls = new double[Dates];
        Array.Fill(ones, 1);
        for (int t = 1; t < Dates; t++)
            (path.X[t - 1] < 0 ? falls : rises)[t] = path.X[t - 1] * path.X[t - 1];
        return
        [
            ByTerm(path, ones), ByTerm(path, rises), ByTerm(path, falls), ByTerm(path, Lagged(path.Q)),
            .. Shifts.Select(shift => ByShift(path, shift.Date)),
            .. Terms.Select(term => ByTerm(path, term.Values)),
        ];
    }

    /// <summary>∂ log h_t/∂ξ for a term ξ w_t in the recursion: Σ_k β^k w_{t−k} / q_t.</summary>
    [MethodImpl(Simd.Hot)]
    public double[] ByTerm(VariancePath path, double[] values)
    {
        var derivative = new double[Dates];
        double sum = 0, beta = Beta;
        for (int t = 1; t < derivative.Length; t++)
        {
            sum = values[t] + beta * sum;
            derivative[t] = sum / path.Q[t];
        }
        return derivative;
    }

    /// <summary>∂ log h_t/∂δ for a shift at this date. The shift raises g, and lowers the x that the recursion reads.</summary>
    [MethodImpl(Simd.Hot)]
    public double[] ByShift(VariancePath path, int date)
    {
        var lostNews = new double[Dates];
        for (int t = date + 1; t < Dates; t++)
            lostNews[t] = -(path.X[t - 1] < 0 ? Gjr[2] : Gjr[1]) * path.X[t - 1] * path.X[t - 1];
        double[] derivative = ByTerm(path, lostNews);
        Simd.Scale(derivative.AsSpan(date), 1, derivative.AsSpan(date), offset: 1);
        return derivative;
    }
}

/// <summary>A shift in the level of a variance.</summary>
/// <param name="Date">τ, the first row at the new level.</param>
/// <param name="LogRatio">δ, the log of the new level over the old.</param>
internal readonly record struct LevelShift(int Date, double LogRatio);

/// <summary>A further term ξ w_t of a variance's recursion.</summary>
/// <param name="Values">w_t, already lagged where it comes from the past.</param>
/// <param name="Weight">ξ.</param>
/// <param name="IsPositive">Whether ξ may not be negative.</param>
internal readonly record struct VarianceTerm(double[] Values, double Weight = 0, bool IsPositive = false);
