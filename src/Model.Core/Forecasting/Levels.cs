namespace Mgarch.Core;

/// <summary>The way back from the modelled series to what is forecast: differencing and Box-Cox are undone, and returns are not.</summary>
/// <param name="Differences">How many times the series were differenced.</param>
/// <param name="Scale">What the sums of the differences are multiplied by.</param>
/// <param name="BoxCox">The transform to undo last.</param>
/// <param name="Last">The last value of the series at each depth of differencing, the deepest first.</param>
internal sealed record Levels(int Differences, double Scale, BoxCox? BoxCox, ValueArray<ValueArray<double>> Last)
{
    /// <summary>The transforms that forecasts keep: all up to the last returns, and percent unless it follows Box-Cox.</summary>
    public static ValueArray<Transform> Kept(ValueArray<Transform> transforms) =>
        transforms.Any(transform => transform is Returns) || !transforms.Any(transform => transform is Core.BoxCox)
            ? Undifferenced(transforms)
            : [];

    public static Levels Of(Instance model, Panel? recent)
    {
        var transforms = model.Transforms;
        var undifferenced = Undifferenced(transforms);
        var boxCox = Kept(transforms).Count == 0 ? transforms.OfType<BoxCox>().FirstOrDefault() : null;
        int differences = transforms.Count - undifferenced.Count;
        var last = ValueArray.Generate(differences, depth => recent is null
            ? ValueArray.Repeat(0.0, model.Series.Count)
            : Transform.ApplyAll([.. undifferenced, .. ValueArray.Repeat(new Difference(), differences - 1 - depth)], recent)
                .Map(panel => panel.Row(panel.Rows - 1)[..model.Series.Count]).OrThrow());
        return new(differences, boxCox is null ? 1 : Math.Pow(0.01, transforms.OfType<Percent>().Count()), boxCox, last);
    }

    /// <summary>Sums the differences of a path, and leaves it on the Box-Cox scale.</summary>
    public ValueArray<ValueArray<double>> Integrate(ValueArray<ValueArray<double>> path) => Last
        .Aggregate(path, (differences, level) => differences.Map(step => level = level.Map((value, i) => value + step[i])))
        .Map(values => values.Map(value => Scale * value));

    /// <summary>The same for the effects of a shock, which start from zero.</summary>
    public ValueArray<Matrix> Integrate(ValueArray<Matrix> effects)
    {
        for (int depth = 0; depth < Differences; depth++)
        {
            Matrix sum = 0 * effects[0];
            effects = effects.Map(step => sum += step);
        }
        return effects.Map(effect => Scale * effect);
    }

    public double Undo(double value) => BoxCox?.Undo(value) ?? value;

    /// <summary>The delta method: D Σ D, where the diagonal D holds the slopes of Box-Cox's inverse.</summary>
    public Matrix Undo(Matrix covariance, ValueArray<double> mean) =>
        BoxCox is null ? covariance : Symmetric.Scale(covariance, mean.Map(BoxCox.Slope));

    /// <summary>Without the differences that follow the last returns. Percent commutes with them, so its place does not matter.</summary>
    private static ValueArray<Transform> Undifferenced(ValueArray<Transform> transforms)
    {
        int first = transforms.ToList().FindLastIndex(transform => transform is Returns) + 1;
        return [.. transforms[..first], .. transforms[first..].Where(transform => transform is not Difference)];
    }
}
