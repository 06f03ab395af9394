namespace Mgarch.Core;

// Arithmetic with plain numbers. C# would convert them by itself, and F# does not.
public sealed partial class Term
{
    /// <inheritdoc cref="op_Addition(Term, Term)"/>
    public static Term operator +(double left, Term right) => (Term)left + right;

    /// <inheritdoc cref="op_Addition(Term, Term)"/>
    public static Term operator +(Term left, double right) => left + (Term)right;

    /// <inheritdoc cref="op_Subtraction(Term, Term)"/>
    public static Term operator -(double left, Term right) => (Term)left - right;

    /// <inheritdoc cref="op_Subtraction(Term, Term)"/>
    public static Term operator -(Term left, double right) => left - (Term)right;

    /// <inheritdoc cref="op_Multiply(Term, Term)"/>
    public static Term operator *(double left, Term right) => (Term)left * right;

    /// <inheritdoc cref="op_Multiply(Term, Term)"/>
    public static Term operator *(Term left, double right) => left * (Term)right;

    /// <inheritdoc cref="op_Division(Term, Term)"/>
    public static Term operator /(double left, Term right) => (Term)left / right;

    /// <inheritdoc cref="op_Division(Term, Term)"/>
    public static Term operator /(Term left, double right) => left / (Term)right;
}
