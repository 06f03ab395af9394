namespace Mgarch;

/// <summary>
/// A built-in covariance form by the name that the tool and model files give it, for programs that offer a choice of them.
/// </summary>
public sealed class VarianceKind
{
    private readonly Func<VarianceSettings, Variance> create;

    internal VarianceKind(Kind<CovarianceForm> inFiles, VarianceTraits traits, Func<VarianceSettings, Variance> create) =>
        (InFiles, Traits, this.create) = (inFiles, traits, create);

    /// <summary>All of them.</summary>
    public static ValueArray<VarianceKind> All => FormKinds.All;

    /// <summary>The name, such as "dcc".</summary>
    public string Name => InFiles.Name;

    /// <summary>The settings that it reads.</summary>
    public VarianceTraits Traits { get; }

    internal Kind<CovarianceForm> InFiles { get; }

    /// <summary>How a report writes it; null where its description and its values must do.</summary>
    internal Report.ShowEquations? Equations { get; init; }

    /// <summary>The form with these settings.</summary>
    /// <exception cref="MgarchException">A setting is out of range.</exception>
    public Variance Create(VarianceSettings? settings = null) => create(settings ?? new());

    /// <inheritdoc cref="Name"/>
    public override string ToString() => Name;
}

/// <summary>What a kind of covariance form has.</summary>
[Flags]
public enum VarianceTraits
{
    /// <summary>None of these.</summary>
    None = 0,

    /// <summary>ARCH and GARCH lags, its own or its margins'.</summary>
    Lags = 1,

    /// <summary>Several terms for each lag.</summary>
    Terms = 2,

    /// <summary>Margins.</summary>
    Margins = 4,

    /// <summary>Lags in its correlation.</summary>
    CorrelationLags = 8,

    /// <summary>One equation for each series, so that it can be a margin.</summary>
    PerSeries = 16,

    /// <summary>Regressors, through <see cref="Variance.WithRegressors"/>.</summary>
    Regressors = 32,

    /// <summary>A window of dates.</summary>
    Window = 64,

    /// <summary>A choice of maxima, through <see cref="FitOptions.Maximum"/>.</summary>
    Maxima = 128,
}

/// <summary>The settings of a <see cref="VarianceKind"/>. Each kind reads those that its traits name.</summary>
public sealed record VarianceSettings
{
    /// <summary>The lags of εε'.</summary>
    public int Arch { get; init; } = 1;

    /// <summary>The lags of H.</summary>
    public int Garch { get; init; } = 1;

    /// <summary>The terms of each lag.</summary>
    public int Terms { get; init; } = 1;

    /// <summary>The kind of the margins; GARCH by default.</summary>
    public VarianceKind? Margins { get; init; }

    /// <summary>The lags of zz' in the correlation.</summary>
    public int DccArch { get; init; } = 1;

    /// <summary>The lags of Q in it.</summary>
    public int DccGarch { get; init; } = 1;

    /// <summary>The kind of each series' margin, in their order, in place of <see cref="Margins"/>.</summary>
    public ValueArray<VarianceKind> EachMargin { get; init => field = Shapes.NoNulls(value, nameof(EachMargin)); }

    /// <summary>The dates in the varying correlation's window; by default the number of series.</summary>
    public int? Window { get; init; }

    internal Variance CreateMargins() => EachMargin.Count > 0
        ? Variance.Mixed([.. EachMargin.Select(kind => kind.Create(this with { Margins = null, EachMargin = [] }))])
        : Margins?.Create(this with { Margins = null }) ?? Variance.Garch(Arch, Garch);
}
