using MathNet.Numerics;
using MathNet.Numerics.RootFinding;
using Optional;

namespace Mgarch.Core;

/// <summary>(y^λ − 1)/λ, which is log y at λ = 0.</summary>
internal sealed record BoxCox(double Lambda) : Transform
{
    /// <summary>The bound on |λ|. Below −2, y^λ of a price is lost in rounding beside the 1 that is subtracted from it.</summary>
    private const double Range = 2;

    /// <summary>Half the 95% point of χ²(1).</summary>
    private const double Drop = 1.920729410347062;

    public override string Description => Invariant($"Box-Cox with λ = {Lambda:G4}");

    /// <summary>One λ for all series, by Box and Cox's profile likelihood: each series is normal, with its own mean and variance.</summary>
    /// <param name="data">The series.</param>
    /// <param name="seasons">Terms that each mean may move with.</param>
    public static Option<BoxCoxEstimate, Error> Estimate(Panel data, ValueArray<ValueArray<double>> seasons = default)
    {
        Error? error = data.Rows < 3 ? new Error.TooFewRows(data.Rows, 3) : data.FirstFault(new BoxCox(0).Fault) ?? data.ConstantFault();
        return Result.Unless(error, () =>
        {
            // Dividing by the geometric mean makes the Jacobian 1.
            var logs = data.Columns.Map(y => new ValueArray<double>(Correlogram.Centred(y.Map(value => Math.Log(value)))));
            var withoutSeasons = Detrending.Prepare(seasons, data.Rows);
            double Profile(double lambda) =>
                logs.Sum(series =>
                    -0.5 * data.Rows * Math.Log(Correlogram.Variance(withoutSeasons(series.Map(log => OfLog(log, lambda))))));
            double best = Root(lambda => Profile(lambda + 1e-5) - Profile(lambda - 1e-5), -Range, Range, Profile(Range) > Profile(-Range)
                ? Range : -Range);
            double floor = Profile(best) - Drop;
            return new BoxCoxEstimate(
                best, Root(lambda => Profile(lambda) - floor, -Range, best, -Range),
                Root(lambda => Profile(lambda) - floor, best, Range, Range));
        });

        static double Root(Func<double, double> f, double low, double high, double otherwise) =>
            f(low) * f(high) < 0 && Brent.TryFindRoot(f, low, high, 1e-8, 200, out double root) ? root : otherwise;
    }

    /// <summary>The value with this transform: 0 or ∞ where it lies beyond all transforms of positive numbers.</summary>
    public double Undo(double x) => Lambda == 0 ? Math.Exp(x) : Math.Exp(SpecialFunctions.Log1p(Math.Max(Lambda * x, -1)) / Lambda);

    /// <summary>The derivative of <see cref="Undo"/>.</summary>
    public double Slope(double x) => Math.Pow(Undo(x), 1 - Lambda);

    protected override double At(ValueArray<double> y, int t) => OfLog(Math.Log(y[t]), Lambda);

    protected override string? Fault(double value) =>
        !(value > 0) ? Invariant($"Box-Cox needs positive values, and this one is {value}. Correct it, or do without the transform.")
        : Math.Pow(value, Lambda) < 1e-11
            ? Invariant($"{value} to the power {Lambda:G4} is lost in rounding. Bring the units nearer to 1, or λ nearer to 0.")
        : null;

    private static double OfLog(double log, double lambda) => lambda == 0 ? log : SpecialFunctions.Expm1(lambda * log) / lambda;
}
