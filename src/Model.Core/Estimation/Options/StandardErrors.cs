namespace Mgarch;

/// <summary>A kind of standard error.</summary>
public enum StandardErrors
{
    /// <summary>Bollerslev and Wooldridge's sandwich, which holds when the errors are not normal.</summary>
    Robust,

    /// <summary>From the inverse of the negative Hessian.</summary>
    Hessian,

    /// <summary>From the inverse of the outer product of the scores.</summary>
    Opg,
}
