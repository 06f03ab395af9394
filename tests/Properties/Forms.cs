namespace Mgarch.Properties;

// A form joins the shared laws with one line here.
public sealed class ConstantLaws() : FormLaws(_ => Variance.Constant());
public sealed class GarchLaws() : FormLaws(s => Variance.Garch(s.Arch, s.Garch));
public sealed class VechLaws() : FormLaws(s => Variance.Vech(s.Arch, s.Garch), mostSeries: 3);
public sealed class DiagonalVechLaws() : FormLaws(s => Variance.DiagonalVech(s.Arch, s.Garch));
public sealed class BekkLaws() : FormLaws(s => Variance.Bekk(s.Arch, s.Garch));
public sealed class TwoTermBekkLaws() : FormLaws(s => Variance.Bekk(s.Arch, s.Garch, terms: 2), mostSeries: 3);
public sealed class DiagonalBekkLaws() : FormLaws(s => Variance.DiagonalBekk(s.Arch, s.Garch));
public sealed class ScalarBekkLaws() : FormLaws(s => Variance.ScalarBekk(s.Arch, s.Garch));
public sealed class CccLaws() : FormLaws(s => Variance.Ccc(Variance.Garch(s.Arch, s.Garch)), leastSeries: 2);
public sealed class DccLaws() : FormLaws(s => Variance.Dcc(Variance.Garch(s.Arch, 1), s.Arch, s.Garch), leastSeries: 2);
public sealed class GjrLaws() : FormLaws(s => Variance.Gjr(s.Arch, s.Garch), mostSeries: 2);
public sealed class EgarchLaws() : FormLaws(s => Variance.Egarch(s.Arch, s.Garch), mostSeries: 2, linear: false);
public sealed class CorrectedDccLaws() : FormLaws(s => Variance.CorrectedDcc(null, s.Arch, s.Garch), 2, 4, linear: false);
public sealed class AsymmetricDccLaws() : FormLaws(s => Variance.AsymmetricDcc(Variance.Gjr(), s.Arch, s.Garch), 2, 4);

// CCC and DCC take turns with the asymmetric margins, so that the suite stays quick.
public sealed class GjrMarginLaws() : FormLaws(s => Either.CccOrDcc(s, Variance.Gjr(s.Arch)), 2, 3);
public sealed class EgarchMarginLaws() : FormLaws(s => Either.CccOrDcc(s, Variance.Egarch(s.Arch)), 2, 3, linear: false);

file static class Either
{
    public static Variance CccOrDcc(Scenario s, Variance margins) => s.Seed % 2 == 0 ? Variance.Ccc(margins) : Variance.Dcc(margins);
}
