namespace Mgarch;

/// <summary>What a study of spillover does. The defaults suit most work.</summary>
public sealed record SpilloverOptions
{
    /// <summary>How the model is fitted, and refitted.</summary>
    public FitOptions Fit { get; init => field = Shapes.NotNull(value, nameof(Fit)); } = new();

    /// <summary>Whether to refit without each spillover, for the fitted form's likelihood ratios. No verdict rests on them.</summary>
    public bool Refits { get; init; } = true;

    /// <summary>
    /// The bootstrap's replications for each ordered pair, such as 499, or 0 for none. By default two or three series
    /// get 199 if they have fewer than 1500 dates, where no other test of the fitted form holds its size.
    /// </summary>
    public int? Bootstrap { get; init; }

    /// <summary>The bootstrap's seed. The result does not depend on the threads.</summary>
    public long Seed { get; init; } = 1;

    /// <summary>The dates ahead whose forecast errors the connectedness is about.</summary>
    public int Horizon { get; init; } = 10;

    /// <summary>
    /// The rows of the rolling window for the connectedness, or 0 for none. By default it is 200, or ten for each coefficient of an
    /// equation if that is more, but at most half of the rows; and none where that leaves fewer than five for each.
    /// </summary>
    public int? Window { get; init; }

    /// <summary>The residual of each series whose effect on the volatilities is traced; by default those of the shock's date.</summary>
    public ValueArray<double> Shock { get; init; }

    /// <summary>
    /// The date of the shock as 2020-03-16, or its row where there are no dates. By default a given shock follows the sample, and
    /// otherwise the sample's largest is taken.
    /// </summary>
    public string? ShockDate { get; init; }

    /// <summary>The dates after the shock that are traced.</summary>
    public int ResponseHorizon { get; init; } = 60;
}
