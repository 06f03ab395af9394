namespace Mgarch.Core;

/// <summary>A sum over the dates, and what is wanted of it beside its gradient.</summary>
/// <param name="Term">Each date's term, in parameters, inputs, carries and sums.</param>
/// <param name="Free">The number of parameters, from the first, by which it is differentiated.</param>
/// <param name="Parameters">The number of all the parameters. The last of them is the number of dates.</param>
/// <param name="Inputs">The number of columns of data.</param>
internal sealed record SumOverDates(Node Term, int Free, int Parameters, int Inputs)
{
    /// <summary>Values to write for each date in the forward pass. Where there are any, the sum's own value is not worked out.</summary>
    public Node[] Outputs { get; init; } = [];

    /// <summary>The number of inputs, from the first, by which it is differentiated too.</summary>
    public int FreeInputs { get; init; }

    /// <summary>
    /// Whether each date's share of the sum is written, for the scores. The share is the date's term (left out where there are outputs)
    /// plus its effect through the targeted moments. Those effects sum to zero, and put the targets' sampling error into the scores.
    /// </summary>
    public bool WritesTerms { get; init; }

    /// <summary>What is added to the sum once.</summary>
    public Node Offset { get; init; } = 0;

    public Precision Precision { get; init; } = Precision.Double;

    public Node Dates => Node.Symbol(Role.Parameter, Parameters - 1);
}
