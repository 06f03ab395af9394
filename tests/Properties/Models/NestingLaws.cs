namespace Mgarch.Properties;

/// <summary>A form written as a larger one has the same path and persistence.</summary>
public sealed class NestingLaws
{
    [Law]
    public void Bekk_and_its_vech_form_give_the_same_path(Scenario s)
    {
        var bekk = (Bekk)s.Admissible(Variance.Bekk(s.Arch, s.Garch, terms: 1 + s.Seed % 2).Template(s.Series));
        SamePath(s, bekk, bekk.ToVech());
    }

    [Law]
    public void Scalar_and_diagonal_bekk_are_bekks_and_diagonal_vechs(Scenario s)
    {
        var scalar = (Bekk)s.Admissible(Variance.ScalarBekk(s.Arch, s.Garch).Template(s.Series));
        var diagonal = (Bekk)s.Admissible(Variance.DiagonalBekk(s.Arch, s.Garch).Template(s.Series));
        SamePath(s, scalar, Repacked(scalar with { Structure = BekkStructure.Diagonal }));
        SamePath(s, diagonal, Repacked(diagonal with { Structure = BekkStructure.Full }));
        SamePath(s, diagonal, diagonal.ToDiagonalVech());

        static CovarianceForm Repacked(Bekk form) => form.WithParameters(form.Values);
    }

    [Law]
    public void Garch_is_a_diagonal_vech_and_that_is_a_vech(Scenario s)
    {
        var garch = (Garch)s.Admissible(Variance.Garch(s.Arch, s.Garch).Template(1));
        var diagonal = (DiagonalVech)s.Admissible(Variance.DiagonalVech(s.Arch, s.Garch).Template(s.Series));
        SamePath(s, garch, garch.ToDiagonalVech());
        SamePath(s, diagonal, diagonal.ToVech());
    }

    [Law]
    public void Ccc_is_dcc_without_dynamics(Scenario s)
    {
        var ccc = (ConditionalCorrelation)s.Admissible(Variance.Ccc(Variance.Garch(s.Arch, s.Garch)).Template(s.Series + 1));
        SamePath(s, ccc, ccc with { Correlation = ((Ccc)ccc.Correlation).ToDcc() });
    }

    [Law(20)]
    public void Dcc_without_dynamics_is_the_ccc_of_its_scaled_target(Scenario s)
    {
        var ccc = (ConditionalCorrelation)s.Admissible(Variance.Ccc(Variance.Garch(s.Arch, s.Garch)).Template(s.Series + 1));
        Matrix target = Symmetric.Scale(((Ccc)ccc.Correlation).R, s.Units(ccc.Dimension)), shocks = s.Shocks(ccc.Dimension);

        SamePath(s, ccc, ccc with { Correlation = new Dcc([0], [0], target) });
        // Without a, Q never leaves Q̄ whatever b is.
        Close.Paths(ccc.Path(shocks), (ccc with { Correlation = new Dcc([0], [0.5, 0.3], target) }).Path(shocks));
    }

    [Law(20)]
    public void Uncorrelated_garch_is_a_ccc_and_a_diagonal_vech(Scenario s)
    {
        int n = s.Series + 1;
        var form = (ConditionalCorrelation)s.Admissible(Variance.Garch(s.Arch, s.Garch).Template(n));
        Matrix Diagonal(Func<Garch, double> value) => Matrix.FromDiagonal(form.Margins.Map(margin => value((Garch)margin)));
        var diagonal = new DiagonalVech(Diagonal(g => g.Omega),
            ValueArray.Generate(s.Arch, k => Diagonal(g => g.Alpha[k])), ValueArray.Generate(s.Garch, k => Diagonal(g => g.Beta[k])));

        SamePath(s, form, form with { Correlation = new Ccc(Matrix.Identity(n)) });
        // The other start-up rule holds a diagonal VECH at the whole of S, covariances included.
        SamePath(s with { StartUp = StartUp.Presample }, form, diagonal);
    }

    [Law(20)]
    public void Without_lags_every_form_is_a_constant_covariance(Scenario s)
    {
        int n = s.Series;
        Matrix r = s.Correlation(n), sigma = Symmetric.Scale(r, s.Units(n));
        CovarianceForm[] forms =
        [
            new FullVech(sigma, [], []), new DiagonalVech(sigma, [], []), new Bekk(Symmetric.Cholesky(sigma), [], []),
            new ConditionalCorrelation(sigma.Diagonal.Map<CovarianceForm>(variance => new Garch(variance, [], [])), new Ccc(r)),
        ];
        Assert.All(forms, form => SamePath(s, new ConstantCovariance(sigma), form));
    }

    [Law(20)]
    public void For_one_series_bekk_is_garch_with_squared_coefficients(Scenario s)
    {
        var bekk = (Bekk)s.Admissible(Variance.Bekk(s.Arch, s.Garch).Template(1));
        SamePath(s, new Garch(Squared(bekk.C), bekk.A.Map(Squared), bekk.B.Map(Squared)), bekk);

        static double Squared(Matrix x) => x[0, 0] * x[0, 0];
    }

    private static void SamePath(Scenario s, CovarianceForm expected, CovarianceForm actual)
    {
        Matrix shocks = s.Shocks(expected.Dimension);
        Close.Paths(expected.Path(shocks, s.StartUp), actual.Path(shocks, s.StartUp));
        Close.Numbers(expected.Persistence, actual.Persistence);
    }
}
