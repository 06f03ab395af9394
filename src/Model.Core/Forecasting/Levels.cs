using Rows = Mgarch.ValueArray<Mgarch.ValueArray<double>>;

namespace Mgarch.Core;

/// <summary>The way back from the modelled series to what is forecast: differencing and Box-Cox are undone, and returns are not.</summary>
/// <param name="Scale">What the sums of the differences are multiplied by.</param>
/// <param name="BoxCox">The transform to undo last.</param>
/// <param name="Last">
/// For each difference, in the order of undoing them, the latest rows of the series before that difference: one period of them,
/// oldest first.
/// </param>
internal sealed record Levels(double Scale, BoxCox? BoxCox, ValueArray<Rows> Last)
{
    /// <summary>The transforms that forecasts keep: all up to the last returns, and percent unless it follows Box-Cox.</summary>
    public static ValueArray<Transform> Kept(ValueArray<Transform> transforms) =>
        transforms.Any(transform => transform is Returns) || !transforms.Any(transform => transform is Core.BoxCox)
            ? Split(transforms).Others
            : [];

    public static Levels For(ModelWithState model, Panel? recent)
    {
        var transforms = model.Transforms;
        var (others, differences) = Split(transforms);
        var boxCox = Kept(transforms).Count == 0 ? transforms.OfType<BoxCox>().FirstOrDefault() : null;
        double scale = boxCox is null ? 1 : Math.Pow(0.01, transforms.OfType<Percent>().Count());
        return new(scale, boxCox, [.. differences.Map(Before).Reverse()]);

        Rows Before(Difference difference, int place)
        {
            Panel? rows = recent is null ? null : Transform.ApplyAll([.. others, .. differences[..place]], recent).OrThrow();
            return ValueArray.Generate(difference.Period, k =>
                rows?.Row(rows.Rows - difference.Period + k)[..model.Series.Count] ?? ValueArray.Repeat(0.0, model.Series.Count));
        }
    }

    /// <summary>Sums the differences of a path, and leaves it on the Box-Cox scale.</summary>
    public Rows Integrate(Rows path) => Last
        .Aggregate(path, (differences, before) => Summed(differences, before, (level, step) => level.Map((value, i) => value + step[i])))
        .Map(values => values.Map(value => Scale * value));

    /// <summary>The same for the effects of a shock, which start from zero.</summary>
    public ValueArray<Matrix> Integrate(ValueArray<Matrix> effects) => Last
        .Aggregate(effects, (differences, before) => Summed(differences, before.Map(_ => 0 * effects[0]), (sum, step) => sum + step))
        .Map(effect => Scale * effect);

    public double Undo(double value) => BoxCox?.Undo(value) ?? value;

    /// <summary>The delta method: D Σ D, where the diagonal D holds the slopes of Box-Cox's inverse.</summary>
    public Matrix Undo(Matrix covariance, ValueArray<double> mean) =>
        BoxCox is null ? covariance : Symmetric.Scale(covariance, mean.Map(BoxCox.Slope));

    /// <summary>y_t = y_{t−s} + d_t, from the s values before the first.</summary>
    private static ValueArray<T> Summed<T>(ValueArray<T> differences, ValueArray<T> before, Func<T, T, T> add)
    {
        T[] season = before.ToArray();
        var levels = new T[differences.Count];
        for (int t = 0; t < levels.Length; t++)
        {
            levels[t] = add(season[t % season.Length], differences[t]);
            season[t % season.Length] = levels[t];
        }
        return new(levels);
    }

    /// <summary>
    /// Splits off the differences that follow the last returns, which a forecast undoes. Percent commutes with them, so its place does
    /// not matter.
    /// </summary>
    private static (ValueArray<Transform> Others, ValueArray<Difference> Differences) Split(ValueArray<Transform> transforms)
    {
        int first = transforms.ToList().FindLastIndex(transform => transform is Returns) + 1;
        var later = transforms[first..];
        return ([.. transforms[..first], .. later.Where(transform => transform is not Difference)], [.. later.OfType<Difference>()]);
    }
}
