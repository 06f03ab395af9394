namespace Mgarch.Core;

/// <summary>What is to be replicated.</summary>
/// <param name="Model">The typed values.</param>
/// <param name="Valid">A valid model that rounds to them, where they are not valid themselves.</param>
/// <param name="Precision">Their digits.</param>
/// <param name="Data">The transformed series, and then the regressors.</param>
internal sealed record Paper(ModelWithState Model, ModelWithState? Valid, PrintedPrecision Precision, Panel Data)
{
    public Translation Translation { get; } = new(Model);

    /// <summary>Which of a full BEKK's maxima it is set against.</summary>
    public BekkMaximum Maximum { get; init; }
}
