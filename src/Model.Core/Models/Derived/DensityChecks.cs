namespace Mgarch.Core;

/// <summary>
/// Checks that a formula is a density with the mean 0 and the covariance I. Otherwise its likelihood could not be
/// compared with another's, and H_t would not be the covariance.
/// </summary>
internal static class DensityChecks
{
    private const double Tolerance = 2e-3;

    /// <summary>Beyond this many series, importance sampling is too rough to say anything.</summary>
    private const int MostSeries = 8;

    private const int Draws = 40_000;

    public static void Run(FormulaValues values, Func<ValueArray<double>, double> logDensity)
    {
        int series = values.Formula.Series;
        if (series > MostSeries)
            return;
        foreach (var (what, found, error, wanted) in series == 1 ? ByQuadrature(logDensity) : BySampling(logDensity, series))
        {
            if (Math.Abs(found - wanted) <= Tolerance + 5 * error)
                continue;
            string at = string.Join(", ", values.Parameters.Select(p => Invariant($"{p.Symbol.Stem} = {p.Value:G4}")).Distinct());
            string remedy = wanted == 1 && what == "total mass" ? "Check its constant." : "Standardise it.";
            string where = at.Length == 0 ? "" : $" (at {at})";
            throw Shapes.Fault($"In the formula {values.Formula}: its {what} is {found:G4}, and must be {wanted}{where}. {remedy}");
        }
    }

    private static (string What, double Found, double Error, double Wanted)[] ByQuadrature(Func<ValueArray<double>, double> logDensity)
    {
        var table = TabulatedDensity.Tabulate(z => logDensity([z]));
        return [("total mass", table.Mass, 0, 1), ("mean", table.Mean, 0, 0), ("variance", table.SecondMoment, 0, 1)];
    }

    /// <summary>Draws from Student's t with heavy tails, each weighted by the ratio of the densities.</summary>
    private static (string What, double Found, double Error, double Wanted)[] BySampling(
        Func<ValueArray<double>, double> logDensity, int series)
    {
        var (random, proposal) = (new RandomSource(0), new StudentT(3));
        var draws = Arrays.Generate(Draws, _ => proposal.Draw(random, series).Map(z => 1.5 * z));
        double[] weights = Array.ConvertAll(draws, z =>
            Math.Exp(logDensity(z) - proposal.LogDensity(z.Map(each => each / 1.5)) + series * Math.Log(1.5)) is > 0 and var weight
                ? weight : 0);
        (string, double, double, double) Moment(string what, Func<ValueArray<double>, double> of, double wanted)
        {
            double[] terms = Arrays.Generate(Draws, k => weights[k] * of(draws[k]));
            double mean = terms.Average();
            return (what, mean, Math.Sqrt(terms.Average(term => (term - mean) * (term - mean)) / Draws), wanted);
        }
        return
        [
            Moment("total mass", _ => 1, 1),
            .. Enumerable.Range(0, series).Select(i => Moment("mean", z => z[i], 0)),
            .. Vech.Cells(series).Select(cell => cell.Row == cell.Column
                ? Moment("variance", z => z[cell.Row] * z[cell.Row], 1)
                : Moment("covariance", z => z[cell.Row] * z[cell.Column], 0)),
        ];
    }
}
