using static Mgarch.Report.Notation;

namespace Mgarch.Report;

/// <summary>The equations of a form, or of one series' margin; null for a form of another kind.</summary>
internal delegate Html? ShowEquations(CovarianceEquations equations, CovarianceForm form, int series);

/// <summary>
/// The covariance's equations, as the table of kinds assigns them. A formula is shown as its author wrote it, and any
/// other form by its description and its parameters.
/// </summary>
/// <param name="notation">The series.</param>
internal sealed class CovarianceEquations(Notation notation)
{
    /// <summary>Larger matrices do not fit a line, and are left to the estimates' tables.</summary>
    private const int MostRows = 6;

    public Html Of(CovarianceForm form)
    {
        var (margins, last) = (form.Stages.Margins, form.Stages.Last);
        if (margins.Count == 0)
            return form is { Dimension: 1, IsConstantMatrix: false } ? Variances([form]) : Whole(form);
        Html product = $"{At("H")} = {At("D")}{At("R")}{At("D")}, where {At("D")} is diagonal and holds each √h<sub>i,t</sub>";
        bool isIdentity = last is { Memory: 0, ParameterCount: 0, Targeted.Count: 0 };
        return $"{Line("All series", product)}\n{Variances(margins)}{(isIdentity ? Line("Correlation", $"{At("R")} = I") : Whole(last))}";
    }

    public static Html Constant(ConstantCovariance constant) => constant.Dimension == 1
        ? Line("Variance", $"{At("h")} = {Typeset.Number(constant.Sigma[0, 0])}")
        : WithMatrices($"{At("H")} = Σ", [($"Σ", constant.Sigma)]);

    public static Html ConstantCorrelation(Ccc ccc) => WithMatrices($"{At("R")} = R", [($"R", ccc.R)], "Correlation");

    public Html Garch(Garch garch, int i)
    {
        (double, Html)[] terms =
        [
            (garch.Omega, Html.Empty),
            .. garch.Alpha.Select((alpha, k) => (alpha, notation.Of("ε²", i, k + 1))),
            .. garch.Beta.Select((beta, k) => (beta, notation.Of("h", i, k + 1))),
        ];
        return $"{notation.Of("h", i)} = {Sum(terms)}";
    }

    public static Html Dynamic(Dcc dcc)
    {
        (double, Html)[] terms =
        [
            (1 - dcc.A.Sum() - dcc.B.Sum(), Typeset.QBar),
            .. dcc.A.Select((a, k) => (a, Outer("z", k + 1))),
            .. dcc.B.Select((b, k) => (b, At("Q", k + 1))),
        ];
        return $"{WithMatrices($"{At("Q")} = {Sum(terms)}", [(Typeset.QBar, dcc.QBar)], "Correlation")}"
            + $"{Remark($"{At("R")} is {At("Q")} scaled to a unit diagonal, and z is each ε divided by its √h.")}";
    }

    public static Html Quadratic(Bekk bekk)
    {
        var lags = Lags(bekk.A, bekk.B);
        var terms = lags.Select<Term, Html>(lag => $"{lag.Name}&thinsp;{lag.Past}&thinsp;{lag.Name}′");
        if (bekk.Structure != BekkStructure.Scalar)
            return WithMatrices($"{At("H")} = {Plus(terms.Prepend<Html>($"CC′"))}", [($"C", bekk.C), .. Named(lags)]);
        terms = lags.Select<Term, Html>(lag => $"{Typeset.Number(Math.Abs(lag.Matrix[0, 0]))}²&thinsp;{lag.Past}");
        return WithMatrices($"{At("H")} = {Plus(terms.Prepend<Html>($"CC′"))}", [($"C", bekk.C)]);
    }

    /// <summary>Each entry of a diagonal VECH has an equation of its own, which is how papers print it.</summary>
    public static Html Entrywise(DiagonalVech vech)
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

    public static Html Stacked(FullVech vech)
    {
        var lags = Lags(vech.A, vech.B);
        var terms = lags.Select<Term, Html>(lag => $"{lag.Name} vech({lag.Past})").Prepend<Html>($"vech(W)");
        return $"{WithMatrices($"vech({At("H")}) = {Plus(terms)}", [($"W", vech.W), .. Named(lags)])}"
            + $"{Remark($"vech stacks the lower triangle by columns.")}";
    }

    private Html? Known(CovarianceForm form, int series) =>
        FormKinds.All.Select(kind => kind.Equations?.Invoke(this, form, series)).FirstOrDefault(shown => shown is not null);

    private Html Whole(CovarianceForm form)
    {
        if (Known(form, 0) is { } known)
            return known;
        var scalars = form.Parameters.Where(p => p.Symbol.Series.Count == 0).ToArray();
        return $"{Line(form is CorrelationForm ? "Correlation" : "Covariance", Values(form.Description, scalars))}{Written([form])}"
            + $"{Html.If(scalars.Length < form.ParameterCount + form.Targeted.Count, Remark($"All its parameters are under Estimates."))}";
    }

    private Html Variances(ValueArray<CovarianceForm> margins)
    {
        Html Variance(int i) =>
            Known(margins[i], i) ?? $"{notation.Of("h", i)} follows {Values(margins[i].Description, margins[i].Parameters)}";
        return $"{Written(margins)}{notation.EachSeries(Math.Max(margins[0].ParameterCount, 1), Variance)}";
    }

    private static Html Written(ValueArray<CovarianceForm> forms) =>
        $"{forms.OfType<IFormulaForm>().Select(form => form.Recursion.Formula).Distinct().Select(AsWritten)}";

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
