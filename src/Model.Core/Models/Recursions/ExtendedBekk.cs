using static Mgarch.Core.Terms;

namespace Mgarch.Core;

/// <summary>
/// BEKK with regressors in its intercept, or with Kroner and Ng's asymmetric term, in which n = min(ε, 0):
///   H_t = (C + Σ x_t E)(C + Σ x_t E)' + Σ (A_i εε'_{t−i} A_i' + D_i nn'_{t−i} D_i') + Σ B_j H_{t−j} B_j'.
/// </summary>
/// <param name="Orders">Its lags.</param>
/// <param name="Structure">The shape of A, B and D.</param>
/// <param name="IsAsymmetric">Whether it has D.</param>
internal sealed record ExtendedBekk(Orders Orders, BekkStructure Structure, bool IsAsymmetric) : NamedFormula(Orders)
{
    public override string Kind => Initial + (IsAsymmetric ? "abekk" : "bekk");

    public override string Title => $"{(IsAsymmetric ? "asymmetric " : "")}{Symmetric(1).Description}";

    public override bool AddsRegressors => false;

    public override bool SquaresItsCoefficients => true;

    public override bool IsFullBekk => Structure == BekkStructure.Full;

    /// <summary>E[nn'] is H/2 only on the diagonal.</summary>
    public override bool? IsSimulated => IsAsymmetric;

    public override string? Remark => IsAsymmetric
        ? "The persistence is the radius of A⊗A + B⊗B + ½ D⊗D. That usual rule is approximate, since E[nn'] is H/2 only on the diagonal, "
            + "and there only under symmetric errors."
        : null;

    private string Initial => Structure switch { BekkStructure.Diagonal => "d", BekkStructure.Scalar => "s", _ => "" };

    public override Term Write(CovarianceFormula f)
    {
        Term Coefficient(string name, double square) => Structure == BekkStructure.Scalar
            ? f.Common(name, Domain.Free, Math.Sqrt(square))
            : f.Matrix(name, Structure == BekkStructure.Full ? Pattern.Full : Pattern.Diagonal, Domain.Free, Math.Sqrt(square),
                Units.Ratio);
        Term Triangle(string name, Term start) => f.Matrix(name, Pattern.LowerTriangular, Domain.Free, start, Units.Series);
        Term c = Triangle("C", Cholesky((Orders.Garch > 0 ? 0.04 : 0.9) * f.Moments));
        Term[] a = Lags("A", Orders.Arch, 0.04, Coefficient), b = Lags("B", Orders.Garch, 0.9, Coefficient);
        Term[] d = Lags("D", IsAsymmetric ? Orders.Arch : 0, 0.04, Coefficient);
        Term root = Total([c, .. Regressors.Select(name => Triangle($"E[{name}]", 0) * f.Regressor(name))]);

        // A direction in which H vanished would be one in which C and every B do.
        Term cover = Total([c * c.T, .. b.Select(m => m * m.T * Identity(f.Series))]);
        f.Require(Diagonal(Cholesky(cover)).Called("each pivot of CC' + BB'") > 0);
        f.PositiveBecause("Every term of H is semidefinite, and the intercept and B leave no direction out between them.");

        Term h = f.Covariance;
        return Total(
        [
            root * root.T,
            .. a.Select((m, i) => f.Lag(Outer(m * f.Shock), i + 1)),
            .. d.Select((m, i) => f.Lag(Outer(m * Min(f.Shock, 0)), i + 1, expected: m * h * m.T / 2)),
            .. b.Select((m, j) => m * f.Lag(h, j + 1) * m.T),
        ]);
    }

    public override IEnumerable<CovarianceForm> Smaller(int series)
    {
        yield return Symmetric(series);
        if (IsAsymmetric && Regressors.Count > 0)
            yield return (this with { Regressors = [] }).Template(series);
        if (Structure == BekkStructure.Full && series > 1)
            yield return (this with { Structure = BekkStructure.Diagonal }).Template(series);
    }

    /// <summary>The persistence is that of a BEKK with the terms A, B and D/√2. C comes before those, and each E after them.</summary>
    public override Region StationaryRegion(int series)
    {
        int symmetric = Orders.Arch + Orders.Garch, terms = symmetric + (IsAsymmetric ? Orders.Arch : 0);
        Region inner = Bekk.StationaryRegion(Structure, series, terms);
        int firstOfD = symmetric * (int)Bekk.TermSize(Structure, series);
        var scales = Matrix.Create(inner.Size, inner.Size, (i, j) => i != j ? 0 : i < firstOfD ? 1 : Math.Sqrt(2));
        return Region.Product(Region.Free(Vech.Length(series)), new Linear(inner, scales),
            Region.Free(Regressors.Count * Vech.Length(series)));
    }

    public override Channel? ChannelOf(Symbol symbol) => Bekk.ChannelOfTerm(symbol);

    /// <summary>C's diagonal and each term's first entry are made positive. A column of E changes its sign with C's.</summary>
    public override ValueArray<double> Normalise(ValueArray<Parameter> parameters) => parameters.Map(parameter =>
    {
        var (stem, series) = parameter.Symbol;
        Parameter lead = stem is "C" or ['E', ..]
            ? parameters.First(p => p.Symbol == new Symbol("C", series[1], series[1]))
            : parameters.First(p => p.Symbol.Stem == stem);
        return lead.Value < 0 ? 0 - parameter.Value : parameter.Value;
    });

    private Bekk Symmetric(int series) => Bekk.Template(series, Orders, Structure);
}
