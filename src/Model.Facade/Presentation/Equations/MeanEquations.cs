using static Mgarch.Report.Notation;

namespace Mgarch.Report;

/// <summary>
/// The mean's equations. Every built-in one can be written as a VAR; only a space-time one reads better in its own terms.
/// </summary>
internal static class MeanEquations
{
    public static Html Of(MeanForm mean, ValueArray<string> names, Notation notation)
    {
        if (mean.Formula is { } own)
            return $"{AsWritten(own.Formula)}{Remark($"Its parameters are under Estimates.")}";
        var premium = mean as PremiumMean;
        var regression = (premium?.Inner ?? mean) as RegressionMean;
        LagPattern lags = mean.Pattern;
        string variance = premium?.Kind == Premium.Deviation ? "√h" : "h";
        return mean.Inmost is GstarMean gstar ? SpaceTime(gstar) : Linear(mean.ToVar());

        Html Linear(VarMean var)
        {
            Html[] general =
            [
                .. var.C?.Any(c => c != 0) == true ? [Html.Text(var.Lags + mean.MovingAverage.Count > 0 ? "c" : "μ")] : Array.Empty<Html>(),
                .. Arrays.Generate<Html>(lags.Count, k => $"Φ<sub>{lags[k]}</sub>&thinsp;{At("y", lags[k])}"),
                .. mean.MovingAverage.Select<ValueArray<double>, Html>((_, k) => $"Θ<sub>{k + 1}</sub>&thinsp;{At("ε", k + 1)}"),
            ];
            return Write("y", general, i =>
            [
                (var.C?[i] ?? 0, Html.Empty),
                .. var.Phi.SelectMany((phi, k) => phi.Row(i).Select((value, j) => (value, notation.Of("y", j, k + 1)))),
                .. mean.MovingAverage.Select((theta, k) => (theta[i], notation.Of("ε", i, k + 1))),
            ]);
        }

        Html SpaceTime(GstarMean model)
        {
            var terms = model.Phi.SelectMany((orders, k) => Terms("Φ", "u", lags[k], orders))
                .Concat(model.Theta.SelectMany((orders, k) => Terms("Θ", "ε", k + 1, orders))).ToArray();
            string mark = lags.Longest > 9 ? "," : "";
            var general = terms.Select(t => (Html)$"{t.Matrix}<sub>{t.Lag}{mark}{t.Order}</sub>&thinsp;{At(t.Of, t.Lag)}");
            Html equations = Write("u", general, i =>
                [.. terms.Select(t => (t.Diagonal[i], notation.Of(t.Order == 0 ? t.Of : $"({t.Of})", i, t.Lag)))]);
            Html centres = Html.Join(", ", names.Select<string, Html>((name, i) => $"{name}&nbsp;{Typeset.Number(model.Centre[i])}"));
            var weights = model.Weights.Select((w, l) => HeatMap.Draw(
                $"Spatial weights {Weights(l + 1)}", "Each row weighs one location's neighbours.", names, names,
                (i, j) => w[i, j] == 0 ? null : new(w[i, j])));
            string diagonal = model.Theta.Count > 0 ? "Φ and Θ" : "Φ";
            return $"{equations}{Remark($"Each {diagonal} is diagonal, and u is y less its centre: {centres}.")}{weights}";

            string Weights(int order) => model.Weights.Count > 1 ? $"W({order})" : "W";

            IEnumerable<(string Matrix, int Lag, int Order, string Of, ValueArray<double> Diagonal)> Terms(
                string matrix, string letter, int lag, ValueArray<ValueArray<double>> orders) =>
                orders.Select((values, l) => (matrix, lag, l, l == 0 ? letter : Weights(l) + letter, values));
        }

        Html Write(string letter, IEnumerable<Html> general, Func<int, (double Factor, Html Of)[]> own)
        {
            Html[] extra = premium is null ? [At("ε")] : [$"Λ&thinsp;{At(variance)}", At("ε")];
            extra = regression is null ? extra : [$"Δ&thinsp;{At("x")}", .. extra];
            Html head = Html.If(names.Count > 1, Line("All series", $"{At(letter)} = {Plus(general.Concat(extra))}"));
            return mean.Parameters.Count == 0 && names.Count > 1 ? head : $"{head}{notation.EachSeries(Terms(0).Length + 1, Equation)}";

            // A coefficient of exactly zero is one that the mean does not have.
            (double Factor, Html Of)[] Terms(int i) => [.. own(i).Where(term => term.Factor != 0), .. Regressors(i), .. InMean(i)];

            Html Equation(int i) => $"{notation.Of(letter, i)} = {Sum(Terms(i))} "
                + $"<span class=term>{(Terms(i).Length > 0 ? "+ " : "")}{notation.Of("ε", i)}</span>";
        }

        (double, Html)[] InMean(int i) => premium is null ? [] : [(premium.Lambda[i], notation.Of(variance, i))];

        IEnumerable<(double, Html)> Regressors(int i) => Enumerable.Range(0, regression?.Names.Count ?? 0).Select(k =>
        {
            var (name, centre) = (mean.Regressors[regression!.Place(i, k)], regression.CentreOf(i, k));
            Html centred = $"({At(name)} {(centre < 0 ? "+" : "−")} {Typeset.Number(Math.Abs(centre))})";
            return (regression.Delta[i, k], centre == 0 ? At(name) : centred);
        });
    }
}
