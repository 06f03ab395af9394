using Mgarch.Core;
using static Mgarch.Cli.Report.Notation;

namespace Mgarch.Cli.Report;

/// <summary>The covariance's equations. A form that is not known here is shown by its description and its parameters.</summary>
/// <param name="notation">The series.</param>
internal sealed class CovarianceEquations(Notation notation)
{
    /// <summary>Larger matrices do not fit a line, and are left to the estimates' tables.</summary>
    private const int MostRows = 6;

    // A form is known only if the members that are read here rebuild it. One that gains a setting is then not shown as the plain form.
    public Html Of(CovarianceForm form) => form switch
    {
        ConditionalCorrelation whole => Parts(whole),
        ConstantCovariance { Dimension: 1 } one => Line("Variance", $"{At("h")} = {Words.Number(one.Sigma[0, 0])}"),
        ConstantCovariance constant => WithMatrices($"{At("H")} = Σ", [($"Σ", constant.Sigma)]),
        Uncorrelated => Line("Correlation", $"{At("R")} = I"),
        Ccc ccc when ccc == new Ccc(ccc.R) => WithMatrices($"{At("R")} = R", [($"R", ccc.R)], "Correlation"),
        Dcc dcc when dcc == new Dcc(dcc.A, dcc.B, dcc.QBar) => Dynamic(dcc),
        Bekk bekk when bekk == new Bekk(bekk.C, bekk.A, bekk.B, bekk.Structure) => Quadratic(bekk),
        DiagonalVech vech when vech == new DiagonalVech(vech.W, vech.A, vech.B) => Entrywise(vech),
        FullVech vech when vech == new FullVech(vech.W, vech.A, vech.B) => Stacked(vech),
        { Dimension: 1 } => notation.EachSeries(form.ParameterCount, i => Variance(form, i)),
        _ => Unknown(form),
    };

    private static Html Unknown(CovarianceForm form)
    {
        var scalars = form.Parameters.Where(p => p.Symbol.Series.Count == 0).ToArray();
        return $"{Line(form is CorrelationForm ? "Correlation" : "Covariance", Values(form.Description, scalars))}"
            + $"{Html.If(scalars.Length < form.ParameterCount + form.Targeted.Count, Remark($"All its parameters are under Estimates."))}";
    }

    private Html Variance(CovarianceForm form, int i)
    {
        if (form is not Garch garch || garch != new Garch(garch.Omega, garch.Alpha, garch.Beta))
            return $"{notation.Of("h", i)} follows {Values(form.Description, form.Parameters)}";
        (double, Html)[] terms =
        [
            (garch.Omega, Html.Empty),
            .. garch.Alpha.Select((alpha, k) => (alpha, notation.Of("ε²", i, k + 1))),
            .. garch.Beta.Select((beta, k) => (beta, notation.Of("h", i, k + 1))),
        ];
        return $"{notation.Of("h", i)} = {Sum(terms)}";
    }

    private Html Parts(ConditionalCorrelation whole) => $"""
        {Line("All series", $"{At("H")} = {At("D")}{At("R")}{At("D")}, where {At("D")} is diagonal and holds each √h<sub>i,t</sub>")}
        {notation.EachSeries(Math.Max(whole.Margins[0].ParameterCount, 1), i => Variance(whole.Margins[i], i))}{Of(whole.Correlation)}
        """;

    private static Html Dynamic(Dcc dcc)
    {
        (double, Html)[] terms =
        [
            (1 - dcc.A.Sum() - dcc.B.Sum(), Words.QBar),
            .. dcc.A.Select((a, k) => (a, Outer("z", k + 1))),
            .. dcc.B.Select((b, k) => (b, At("Q", k + 1))),
        ];
        return $"{WithMatrices($"{At("Q")} = {Sum(terms)}", [(Words.QBar, dcc.QBar)], "Correlation")}"
            + $"{Remark($"{At("R")} is {At("Q")} scaled to a unit diagonal, and z is each ε divided by its √h.")}";
    }

    private static Html Quadratic(Bekk bekk)
    {
        var lags = Lags(bekk.A, bekk.B);
        var terms = lags.Select<Term, Html>(lag => $"{lag.Name}&thinsp;{lag.Past}&thinsp;{lag.Name}′");
        if (bekk.Structure != BekkStructure.Scalar)
            return WithMatrices($"{At("H")} = {Plus(terms.Prepend<Html>($"CC′"))}", [($"C", bekk.C), .. Named(lags)]);
        terms = lags.Select<Term, Html>(lag => $"{Words.Number(Math.Abs(lag.Matrix[0, 0]))}²&thinsp;{lag.Past}");
        return WithMatrices($"{At("H")} = {Plus(terms.Prepend<Html>($"CC′"))}", [($"C", bekk.C)]);
    }

    /// <summary>Each entry of a diagonal VECH has an equation of its own, which is how papers print it.</summary>
    private static Html Entrywise(DiagonalVech vech)
    {
        var lags = Lags(vech.A, vech.B);
        Html general = $"{At("H")} = {Plus(lags.Select<Term, Html>(lag => $"{lag.Name} ∘ {lag.Past}").Prepend<Html>($"W"))}";
        if (vech.Dimension > 4)
            return WithMatrices(general, [($"W", vech.W), .. Named(lags)]);
        return $"{Line("All series", general)}{Html.Times(vech.Dimension, i => Html.Times(i + 1, j => Entry(i, j)))}";

        Html Entry(int i, int j)
        {
            (double, Html)[] terms =
            [
                (vech.W[i, j], Html.Empty),
                .. vech.A.Select((a, k) => (a[i, j], Shocks(i, j, k))),
                .. vech.B.Select((b, k) => (b[i, j], Past("h", $"{i + 1}{j + 1}", k))),
            ];
            return Line(i == j ? $"Variance {i + 1}" : $"Covariance {i + 1}, {j + 1}", $"h<sub>{i + 1}{j + 1},t</sub> = {Sum(terms)}");
        }

        static Html Shocks(int i, int j, int k) =>
            i == j ? Past("ε²", $"{i + 1}", k) : $"{Past("ε", $"{i + 1}", k)}{Past("ε", $"{j + 1}", k)}";

        static Html Past(string letter, string index, int k) => $"{letter}<sub>{index},t−{k + 1}</sub>";
    }

    private static Html Stacked(FullVech vech)
    {
        var lags = Lags(vech.A, vech.B);
        var terms = lags.Select<Term, Html>(lag => $"{lag.Name} vech({lag.Past})").Prepend<Html>($"vech(W)");
        return $"{WithMatrices($"vech({At("H")}) = {Plus(terms)}", [($"W", vech.W), .. Named(lags)])}"
            + $"{Remark($"vech stacks the lower triangle by columns.")}";
    }

    private static Html WithMatrices(Html equation, (Html Name, Matrix Value)[] matrices, string label = "All series")
    {
        Html numbers = matrices.All(matrix => matrix.Value.Rows <= MostRows)
            ? Line("", Html.Join("\u2003 ", matrices.Select(m => (Html)$"<span class=term>{m.Name} = {Grid(m.Value)}</span>")))
            : Remark($"{Html.Join(", ", matrices.Select(m => m.Name))} {(matrices.Length > 1 ? "are" : "is")} under Estimates.");
        return $"{Line(label, equation)}{numbers}";
    }

    private static Term[] Lags(ValueArray<Matrix> arch, ValueArray<Matrix> garch) =>
    [
        .. arch.Select((a, k) => new Term($"A<sub>{k + 1}</sub>", a, Outer("ε", k + 1))),
        .. garch.Select((b, k) => new Term($"B<sub>{k + 1}</sub>", b, At("H", k + 1))),
    ];

    private static IEnumerable<(Html, Matrix)> Named(Term[] lags) => lags.Select(lag => (lag.Name, lag.Matrix));

    /// <summary>A matrix of coefficients and what it multiplies.</summary>
    private sealed record Term(Html Name, Matrix Matrix, Html Past);
}
