namespace Mgarch.Report;

/// <summary>The pieces that equations are written with. Series go by their numbers, which keeps long names out of subscripts.</summary>
/// <param name="names">The series.</param>
internal sealed class Notation(ValueArray<string> names)
{
    /// <summary>Beyond this many terms in all, a table reads better than every series' equation does.</summary>
    private const int MostTerms = 80;

    private const int Examples = 2;

    public int Count => names.Count;

    public static Html Line(string label, Html math) => $"<div class=equation><span>{label}</span><span class=math>{math}</span></div>\n";

    public static Html Remark(Html text) => $"<div class=equation><span></span><span>{text}</span></div>\n";

    /// <summary>Terms with their signs. A line may break before a sign, and not within a term.</summary>
    public static Html Sum(IEnumerable<(double Factor, Html Of)> terms) => Html.Join(" ", terms.Select<(double Factor, Html Of), Html>(
        (term, k) => $"<span class=term>{Sign(term.Factor, k)}{Typeset.Number(Math.Abs(term.Factor))}{Spaced(term.Of)}</span>"));

    public static Html Plus(IEnumerable<Html> terms) =>
        Html.Join(" ", terms.Select<Html, Html>((term, k) => $"<span class=term>{(k > 0 ? "+ " : "")}{term}</span>"));

    /// <summary>A vector or a matrix, so many dates ago.</summary>
    public static Html At(string letter, int lag = 0) => $"{letter}<sub>{Time(lag)}</sub>";

    public static Html Outer(string letter, int lag) => $"{At(letter, lag)}{At(letter + "′", lag)}";

    public static Html Grid(Matrix matrix) =>
        $"<span class=matrix style=\"grid-template-columns: repeat({matrix.Columns}, auto)\">"
        + $"{Html.Times(matrix.Rows, i => Html.Each(matrix.Row(i), entry => $"<span>{Typeset.Number(entry)}</span>"))}</span>";

    /// <summary>Any form's parameters as a list, for those that have no equation here.</summary>
    public static Html Values(string description, IEnumerable<Parameter> parameters)
    {
        Html values = Html.Join(", ", parameters.Select<Parameter, Html>(p =>
            $"<span class=term>{Typeset.Symbol(p.Symbol.Stem)} = {Typeset.Number(p.Value)}</span>"));
        return $"{description}{(values.IsEmpty ? "" : ", with ")}{values}";
    }

    /// <summary>A formula's equations in its author's names.</summary>
    public static Html AsWritten(Recording formula)
    {
        var lines = formula.Equations.Select((equation, k) => Line(k == 0 ? "Formula" : "", Html.Text(equation)));
        bool hasLags = formula.Lags.Count + formula.PastDates > 0;
        return $"{lines}{Html.If(hasLags, Remark($"L is the lag operator."))}";
    }

    /// <summary>One series' variable, so many dates ago.</summary>
    public Html Of(string letter, int series, int lag = 0) => $"{letter}<sub>{(Count > 1 ? $"{series + 1}," : "")}{Time(lag)}</sub>";

    /// <summary>An equation for each series; or, where they would fill pages, the first ones as examples.</summary>
    public Html EachSeries(int termsEach, Func<int, Html> equation)
    {
        bool all = Count == 1 || (Count <= 12 && Count * termsEach <= MostTerms);
        int shown = all ? Count : Math.Min(Examples, MostTerms / 2 / termsEach);
        string rest = shown == 0 ? "The coefficients are" : shown == Count - 1 ? "The other series' coefficients are"
            : $"The coefficients of the other {Count - shown} series are";
        return $"{Html.Times(shown, i => Line(names[i], equation(i)))}{Html.If(shown < Count, Remark($"{rest} under Estimates."))}";
    }

    private static Html Spaced(Html factor) => Html.If(!factor.IsEmpty, $"&thinsp;{factor}");

    private static string Time(int lag) => lag == 0 ? "t" : $"t−{lag}";

    private static string Sign(double factor, int place) => place == 0 ? (factor < 0 ? "−" : "") : factor < 0 ? "− " : "+ ";
}
