namespace Mgarch;

/// <summary>How far a fit has come.</summary>
/// <param name="Stage">What is being done, such as "margins".</param>
/// <param name="Completed">The pieces of this stage that are done.</param>
/// <param name="Total">The pieces that this stage has. A search stops sooner once it is sure of its maximum.</param>
public readonly record struct FitProgress(string Stage, int Completed, int Total)
{
    /// <summary>The share of this stage that is done, from 0 to 1.</summary>
    public double Share => Total > 0 ? Math.Min(1.0 * Completed / Total, 1) : 0;
}
