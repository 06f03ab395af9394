namespace Mgarch.Core;

/// <summary>
/// What the search, the convergence check and the sandwich need of a likelihood. Its data have about a unit variance.
/// </summary>
internal interface IProblem
{
    /// <summary>What is being fitted, for reports of progress.</summary>
    string Description { get; }

    /// <summary>The number of terms in ℓ.</summary>
    int Dates { get; }

    /// <summary>How many parameters, at the start of θ, belong to the mean and so have no boundary.</summary>
    int Means { get; }

    /// <summary>How much more sharply ℓ bends than that of one series, as a guess for an ascent's first step.</summary>
    double Stiffness => 1;

    /// <summary>Lends out a workspace that no other thread is using.</summary>
    T Use<T>(Func<ILikelihood, T> work);

    /// <summary>Whether <see cref="UseLanes"/> serves.</summary>
    bool HasLanes => false;

    /// <summary>Lends out a workspace that takes a point in each vector lane.</summary>
    void UseLanes(Action<ILaneLikelihood> work) => throw new NotSupportedException();
}

/// <summary>One thread's workspace for an <see cref="IProblem"/>.</summary>
internal interface ILikelihood
{
    /// <summary>Whether the gradient is exact, and not a difference.</summary>
    bool IsExact { get; }

    /// <summary>ℓ, or −∞ where it is not defined. The terms, if wanted, are as long as a padded row.</summary>
    double Evaluate(ReadOnlySpan<double> theta, Span<double> gradient, Span<double> terms);
}

/// <summary>One thread's workspace for several points at once. A point's results do not depend on the others.</summary>
internal interface ILaneLikelihood
{
    /// <summary>The most points that it takes at once.</summary>
    int Lanes => Simd.Width;

    /// <summary>Works out ℓ, its gradient and any terms that are wanted.</summary>
    void Evaluate(ReadOnlySpan<Evaluation> evaluations);
}

/// <summary>The parameters at which a likelihood is wanted, and the places for what is found there.</summary>
internal sealed class Evaluation(int parameters)
{
    public double[] Theta { get; } = new double[parameters];

    /// <summary>ℓ, or −∞ where it is not defined.</summary>
    public double Value { get; set; }

    /// <summary>∂ℓ/∂θ.</summary>
    public double[] Gradient { get; } = new double[parameters];

    /// <summary>Each date's term; empty where they are not wanted.</summary>
    public ArraySegment<double> Terms { get; set; } = ArraySegment<double>.Empty;
}
