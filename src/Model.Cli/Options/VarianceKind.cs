namespace Mgarch.Cli;

/// <summary>A value of <c>--variance</c>.</summary>
/// <param name="Name">What the user types.</param>
/// <param name="Takes">The options that mean something for it.</param>
/// <param name="Create">Makes the form.</param>
internal sealed record VarianceKind(string Name, Takes Takes, Func<Orders, Variance> Create)
{
    /// <summary>The table of names. A new covariance form needs one line here and nothing else in the tool.</summary>
    public static readonly VarianceKind[] All =
    [
        new("constant", Takes.None, _ => Variance.Constant()),
        new("garch", Takes.Recursion, o => Variance.Garch(o.Arch, o.Garch)),
        new("vech", Takes.Recursion, o => Variance.Vech(o.Arch, o.Garch)),
        new("dvech", Takes.Recursion, o => Variance.DiagonalVech(o.Arch, o.Garch)),
        new("bekk", Takes.Recursion | Takes.Terms, o => Variance.Bekk(o.Arch, o.Garch, o.Terms)),
        new("dbekk", Takes.Recursion | Takes.Terms, o => Variance.DiagonalBekk(o.Arch, o.Garch, o.Terms)),
        new("sbekk", Takes.Recursion, o => Variance.ScalarBekk(o.Arch, o.Garch)),
        new("ccc", Takes.Recursion, o => Variance.Ccc(o.Margins)),
        new("dcc", Takes.Recursion | Takes.CorrelationLags, o => Variance.Dcc(o.Margins, o.DccArch, o.DccGarch)),
    ];

    public static VarianceKind DefaultFor(int series) => All.Single(kind => kind.Name == (series <= 1 ? "garch" : "dcc"));
}

/// <summary>The groups of options that only some covariance forms take.</summary>
[Flags]
internal enum Takes
{
    None = 0,
    Recursion = 1,
    Terms = 2,
    CorrelationLags = 4,
}

/// <summary>The orders of a covariance form, with the defaults filled in.</summary>
internal sealed record Orders(int Arch, int Garch, int Terms, int DccArch, int DccGarch)
{
    public Variance Margins => Variance.Garch(Arch, Garch);
}
