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
