namespace Mgarch;

/// <summary>How a paper's table must be read, and its model fitted, for its values to be the maximum.</summary>
public sealed record Conventions
{
    internal Conventions()
    {
    }

    /// <summary>What the series are multiplied by: 0.01 if the paper has decimals where the data are in percent.</summary>
    public double Scale { get; internal init; } = 1;

    /// <summary>Whether the regressors are multiplied too, apart from dummies and harmonics.</summary>
    public bool ScalesRegressors { get; internal init; }

    /// <summary>Whether the covariance's matrices are transposed, as they are in a paper that writes A'εε'A.</summary>
    public bool Transposed { get; internal init; }

    /// <summary>Whether a VAR's matrices are transposed, as they are in a table with a column for each equation.</summary>
    public bool MeanTransposed { get; internal init; }

    /// <summary>Whether the moments that a fit takes from the data, such as DCC's Q̄, replace those in the file.</summary>
    public bool Retargeted { get; internal init; }

    /// <summary>How the recursion starts.</summary>
    public StartUp StartUp { get; internal init; }

    /// <summary>The estimator.</summary>
    public Method Method { get; internal init; }

    /// <summary>Whether that is GLS, repeated until it settles.</summary>
    public bool Iterated { get; internal init; }

    /// <summary>The kind of the paper's standard errors; null where it prints none, or no kind comes near them.</summary>
    public StandardErrors? Errors { get; internal init; }

    /// <summary>Whether the paper's log-likelihood leaves out −(TN/2) log 2π.</summary>
    public bool OmitsConstant { get; internal init; }

    /// <summary>How the paper writes its variance equations.</summary>
    internal Core.Notation Notation { get; init; }

    /// <summary>Whether the refits drop their constraints, although the values meet the conditions within their digits.</summary>
    internal bool Unconstrained { get; init; }

    /// <summary>What must be done to get here from the conventions as given, as clauses that follow "if".</summary>
    internal IEnumerable<string> ChangesFrom(Conventions given)
    {
        if (Scale != given.Scale)
            yield return Invariant($"the series{(ScalesRegressors ? " and the regressors" : "")} are multiplied by {Scale}");
        if (Transposed)
            yield return "the covariance's matrices, such as A and B, are transposed";
        if (MeanTransposed)
            yield return "the mean's matrices are transposed";
        foreach (string clause in Notation.Clauses())
            yield return clause;
        if (Retargeted)
            yield return "the targeted moments, such as Qbar, are taken from the data";
        if (StartUp != given.StartUp)
            yield return $"the start-up rule is \"{(StartUp == StartUp.First ? "first" : "presample")}\"";
        if ((Method, Iterated) != (given.Method, given.Iterated))
            yield return $"the estimator is {(Iterated ? "iterated " : "")}{Words(Method)}";
        if (Unconstrained && !given.Unconstrained)
            yield return "the fit is unconstrained";
        if (OmitsConstant)
            yield return "the log-likelihood is without its constant";
    }

    internal static string Words(Method method) =>
        method switch { Method.Joint => "joint", Method.Gls => "GLS", Method.Composite => "composite", _ => "two-step" };
}
