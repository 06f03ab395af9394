namespace Mgarch.Core;

/// <summary>What the search, the convergence check and the sandwich need of a likelihood. Its data have about a unit variance.</summary>
internal interface IProblem
{
    /// <summary>What is being fitted, for reports of progress.</summary>
    string Description { get; }

    /// <summary>The number of terms in ℓ.</summary>
    int Dates { get; }

    /// <summary>How many parameters, at the start of θ, belong to the mean and so have no boundary.</summary>
    int Means { get; }

    /// <summary>Lends out a workspace that no other thread is using.</summary>
    T Use<T>(Func<ILikelihood, T> work);
}

/// <summary>One thread's workspace for an <see cref="IProblem"/>.</summary>
internal interface ILikelihood
{
    /// <summary>Whether the gradient is exact, and not a difference.</summary>
    bool IsExact { get; }

    /// <summary>ℓ, or −∞ where it is not defined. The terms, if wanted, are as long as a sheet is wide.</summary>
    double Evaluate(ReadOnlySpan<double> theta, Span<double> gradient, Span<double> terms);
}
