namespace Mgarch.Core;

/// <summary>
/// How a form with many maxima is explored: in which coordinates, from which starts, and for how long. Every point in
/// the coordinates is admissible. Their map is an expression, so that a kernel runs it in all its lanes at once.
/// </summary>
internal abstract class ExplorationPolicy
{
    /// <summary>The number of coordinates.</summary>
    public abstract int Coordinates { get; }

    /// <summary>What the map reads beside the coordinates. Nothing else in it may depend on the data.</summary>
    public abstract ValueArray<double> Constants { get; }

    /// <summary>The number of starts in one search.</summary>
    public abstract int StartsInSearch { get; }

    /// <summary>How many independent searches must agree on a maximum: where none competes with it, and at most.</summary>
    public abstract (int Fewest, int Most) Agreement { get; }

    /// <summary>The same exploration, for the maxima that do not oscillate.</summary>
    public abstract ExplorationPolicy Regular { get; }

    /// <summary>Whether a maximum with these parameters is of the kind that is looked for.</summary>
    public abstract bool Admits(ValueArray<double> values);

    /// <summary>The most searches that a fit makes by default.</summary>
    public abstract int MostSearches(int dates);

    /// <summary>The form's parameters, as expressions in the coordinates and the constants.</summary>
    public abstract Node[] Map(Node[] x, Node[] constants);

    /// <summary>A number that differs by 1 or more between maxima of different kinds, and little within a kind.</summary>
    public abstract double Signature(ValueArray<double> values);

    /// <summary>The coordinates of a point near these parameters.</summary>
    public abstract double[] Near(ValueArray<double> values, RandomSource random);

    /// <summary>The coordinates of a random point. What it does not draw is taken from these parameters.</summary>
    public abstract double[] Anywhere(ValueArray<double> values, RandomSource random);

    /// <summary>The coordinates of a maximum with one feature changed, perhaps to that of another maximum.</summary>
    public abstract double[] Vary(ValueArray<double> maximum, ValueArray<double> other, RandomSource random);
}
