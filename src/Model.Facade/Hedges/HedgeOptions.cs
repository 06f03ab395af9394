namespace Mgarch;

/// <summary>How hedges are found and judged. The defaults suit most work.</summary>
public sealed record HedgeOptions
{
    /// <summary>How the model is fitted.</summary>
    public FitOptions Fit { get; init => field = Shapes.NotNull(value, nameof(Fit)); } = new();

    /// <summary>
    /// The last rows, on which a second fit to the earlier ones is judged; 0 for none. By default it is a fifth of the rows.
    /// </summary>
    public int? Holdout { get; init; }
}
