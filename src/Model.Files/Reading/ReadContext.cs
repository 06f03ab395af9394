namespace Mgarch.Files;

/// <summary>What every stage of one reading shares: the options, and the account of what was assumed or left out.</summary>
internal sealed class ReadContext(ReadOptions options)
{
    public ReadOptions Options => options;

    public MissingCodes Codes { get; } = new(options.MissingCodes);

    public List<string> Notes { get; } = [];

    public List<string> Warnings { get; } = [];
}
