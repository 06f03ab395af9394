namespace Mgarch;

/// <summary>Finds an estimate by its name.</summary>
internal static class NamedEstimates
{
    public static ParameterEstimate Find(IEnumerable<ParameterEstimate> estimates, string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        return estimates.FirstOrDefault(estimate => estimate.Name == name)
            ?? throw new MgarchException(ParameterNames.Unknown(name, estimates.Select(estimate => estimate.Name)));
    }

    /// <summary>For an indexer, whose callers catch what a dictionary throws.</summary>
    public static ParameterEstimate ByKey(IEnumerable<ParameterEstimate> estimates, string name)
    {
        try
        {
            return Find(estimates, name);
        }
        catch (MgarchException unknown)
        {
            throw new KeyNotFoundException(unknown.Message, unknown);
        }
    }
}
