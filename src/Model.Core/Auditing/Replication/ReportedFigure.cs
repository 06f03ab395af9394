namespace Mgarch;

/// <summary>One figure of a paper's table, checked.</summary>
/// <param name="Kind">What it measures.</param>
/// <param name="Name">Its parameter; or observations, logLikelihood, aic, sbc or hqc.</param>
/// <param name="Printed">The paper's figure.</param>
/// <param name="Computed">What it should be; null where nothing says.</param>
/// <param name="Agrees">Whether the two agree within rounding and numerical error; null where the figure is not judged.</param>
/// <param name="Note">How it was computed, where there are several ways, such as "per observation".</param>
public sealed record ReportedFigure(FigureKind Kind, string Name, double Printed, double? Computed, bool? Agrees, string? Note = null)
{
    /// <summary>Whether the two agree within a unit of the printed one's last digit.</summary>
    internal bool MatchesDigits { get; init; }

    /// <summary>Whether it is computed from a log-likelihood without −(TN/2) log 2π.</summary>
    internal bool OmitsConstant { get; init; }

    internal string Label => Kind switch
    {
        FigureKind.StandardError => $"s.e. of {Name}",
        FigureKind.TRatio => $"t of {Name}",
        FigureKind.PValue => $"p of {Name}",
        _ => Name,
    };
}
