namespace Mgarch.Cli;

/// <summary>A command's result, in each form that <see cref="OutputOptions"/> can deliver.</summary>
/// <param name="Document">For the text, <c>--report</c> and <c>--tables</c>.</param>
/// <param name="ToJson">For <c>--json</c>.</param>
internal sealed record Answer(ResultDocument Document, Func<string> ToJson)
{
    /// <summary>For <c>--series</c>.</summary>
    public Action<TextWriter>? WriteSeries { get; init; }

    /// <summary>For <c>--save</c>.</summary>
    public Fit? Fit { get; init; }
}
