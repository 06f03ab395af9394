using static Mgarch.Core.BuiltInFormula;
using static Mgarch.Core.Terms;

namespace Mgarch.Core;

/// <summary>
/// BEKK, with any regressors in its intercept, and with or without Kroner and Ng's asymmetric term, in which n = min(ε, 0):
///   H_t = (C + Σ x_t E)(C + Σ x_t E)' + Σ (A_i εε'_{t−i} A_i' + D_i nn'_{t−i} D_i') + Σ B_j H_{t−j} B_j'.
/// </summary>
/// <param name="Orders">Its lags.</param>
/// <param name="Structure">The shape of A, B and D.</param>
/// <param name="IsAsymmetric">Whether it has D.</param>
/// <param name="TermsPerLag">K, the matrices A and B in each lag. It is above 1 only for the kernel of a <see cref="Bekk"/>.</param>
internal sealed record BekkFormula(Orders Orders, BekkStructure Structure, bool IsAsymmetric, int TermsPerLag = 1) : NamedFormula(Orders)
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
        Term[] TermsOfLag(string name, double square) =>
            Arrays.Generate(TermsPerLag, k => Coefficient(NameOfTerm(name, k), square / TermsPerLag));

        Term c = Triangle("C", Cholesky((Orders.Garch > 0 ? 0.04 : 0.9) * f.Moments));
        Term[][] a = Lags("A", Orders.Arch, 0.04, TermsOfLag), b = Lags("B", Orders.Garch, 0.9, TermsOfLag);
        Term[] d = Lags("D", IsAsymmetric ? Orders.Arch : 0, 0.04, Coefficient);
        Term root = Total([c, .. Regressors.Select(name => Triangle($"E[{name}]", 0) * f.Regressor(name))]);

        Term h = f.Covariance;
        Term Arch(Term m) => Outer(m * f.Shock);
        Term Garch(Term m, Term covariance) => m * covariance * m.T;

        if (ServesRecord)
        {
            // Plain BEKK lags all that one date adds to a later H as a single term, which halves the work of a kernel.
            Term Effect(int lag) =>
                Total([.. (a.ElementAtOrDefault(lag) ?? []).Select(Arch), .. (b.ElementAtOrDefault(lag) ?? []).Select(m => Garch(m, h))]);
            return root * root.T + OverLags(Arrays.Generate(Orders.Memory, Effect), (effect, lag) => f.Lag(effect, lag));
        }

        // H could vanish in some direction only if C and every B did.
        Term cover = Total([c * c.T, .. b.SelectMany(terms => terms).Select(m => m * m.T * Identity(f.Series))]);
        f.Require(Diagonal(Cholesky(cover)).Called("each pivot of CC' + BB'") > 0);
        f.PositiveBecause("Every term of H is semidefinite, and the intercept and B leave no direction out between them.");

        // Here each term has a lag of its own, because a model file holds those lags.
        return Total(
        [
            root * root.T,
            .. a.SelectMany((terms, i) => terms.Select(m => f.Lag(Arch(m), i + 1))),
            .. d.Select((m, i) => f.Lag(Outer(m * Min(f.Shock, 0)), i + 1, expected: Garch(m, h) / 2)),
            .. b.SelectMany((terms, j) => terms.Select(m => Garch(m, f.Lag(h, j + 1)))),
        ]);
    }

    /// <summary>The name of one of a lag's matrices, which count from 0. The second of A1 is A1.2.</summary>
    public static string NameOfTerm(string lag, int term) => term == 0 ? lag : lag + Symbol.Lagged(".", term);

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
