using System.Text.RegularExpressions;

namespace Mgarch;

/// <summary>
/// How a model file holds a built-in formula. Each family of parameters is a key, such as "alpha" for alpha1 and alpha2. Its value
/// is a number, one for each series, or a matrix; and a list of those where it has lags or regressors.
/// </summary>
internal static partial class NamedKinds
{
    /// <summary>Reads the orders from the lengths of two lists, and the regressors.</summary>
    public static CovarianceForm Read(Node o, int series, string arch, string garch, Func<Orders, NamedFormula> create)
    {
        Orders orders = Orders(o, arch, garch);
        NamedFormula name = create(orders);
        name = name.IsCorrelation ? name : name with { Regressors = o.Optional("regressors")?.Names() ?? [] };
        if (orders.Arch == 0 && name.Regressors.Count == 0)
            throw o.Mistake($"give at least one lag in \"{arch}\".");
        var template = (IFormulaForm)name.Template(series);
        return template.With(Read(o, template.Recursion.Values));
    }

    public static Orders Orders(Node o, string arch, string garch) => new(Count(o, arch), Count(o, garch));

    public static FormulaValues Read(Node o, FormulaValues template) => template
        .WithParameters([.. Read(o, template.Parameters, template)])
        .WithTargeted([.. Read(o, template.Targeted, template)]);

    /// <summary>The fields of a form of this kind; null for any other.</summary>
    public static Fields? Write(CovarianceForm form, string kind) => form is IFormulaForm own && form.Name()?.Kind == kind
        ? [("regressors", form.Regressors.Count > 0 ? form.Regressors : default(ValueArray<string>?)), .. Write(own.Recursion.Values)]
        : null;

    public static Fields Write(FormulaValues values) =>
    [
        .. from family in Families([.. values.Parameters, .. values.Targeted])
           let members = family.GroupBy(p => p.Symbol.Stem).Select(member => Value([.. member], values)).ToArray()
           select (family.Key, IsList(family) ? members : (object?)members[0]),
    ];

    private static int Count(Node o, string key) =>
        o.Optional(key)?.Items().Count is > 100 ? throw o[key].Mistake("give at most 100 lags.") : o.Optional(key)?.Items().Count ?? 0;

    private static IEnumerable<IGrouping<string, Parameter>> Families(ValueArray<Parameter> parameters) =>
        parameters.GroupBy(p => Letters().Match(p.Symbol.Stem).Value);

    private static bool IsList(IGrouping<string, Parameter> family) => family.First().Symbol.Stem != family.Key;

    private static object Value(Parameter[] entries, FormulaValues values) => entries[0].Symbol.Series.Count switch
    {
        2 => Filled(entries, values),
        1 when values.Formula.Series > 1 => ValueArray.Create(entries).Map(p => p.Value),
        _ => entries[0].Value,
    };

    /// <summary>A target is symmetric, and so is a correlation, which has a unit diagonal. Any other entry is 0.</summary>
    private static Matrix Filled(Parameter[] entries, FormulaValues values)
    {
        var cells = entries.ToDictionary(p => (p.Symbol.Series[0], p.Symbol.Series[1]), p => p.Value);
        Domain? domain = values.Formula.Parameters.FirstOrDefault(p => p.Name == entries[0].Symbol.Stem)?.Domain;
        int n = values.Formula.Series;
        return domain is null || domain == Domain.Correlation
            ? Symmetric.Create(n, (i, j) => cells.GetValueOrDefault((Math.Max(i, j), Math.Min(i, j)), 1))
            : Matrix.Create(n, n, (i, j) => cells.GetValueOrDefault((i, j)));
    }

    /// <summary>A formula declares each family's members together, so they come in the order of its parameters.</summary>
    private static IEnumerable<double> Read(Node o, ValueArray<Parameter> parameters, FormulaValues template) =>
        from family in Families(parameters)
        let members = family.GroupBy(p => p.Symbol.Stem).ToArray()
        let nodes = IsList(family) ? o[family.Key].Items(members.Length, "entries, one for each lag or regressor") : [o[family.Key]]
        from member in members.Index()
        from value in Read(nodes[member.Index], [.. member.Item], template)
        select value;

    private static ValueArray<double> Read(Node node, Parameter[] entries, FormulaValues template)
    {
        int n = template.Formula.Series;
        if (entries[0].Symbol.Series.Count < 2)
            return entries[0].Symbol.Series.Count == 1 && n > 1 ? node.Numbers(n) : [node.Number()];
        if (!node.IsNested && Array.TrueForAll(entries, p => p.Symbol.Series[0] == p.Symbol.Series[1]))
            return node.Numbers(n);
        Matrix typed = node.Matrix(n, n);
        Parameter[] read = Array.ConvertAll(entries, p => p with { Value = typed[p.Symbol.Series[0], p.Symbol.Series[1]] });
        Matrix implied = Filled(read, template);
        node.Matrix(n, n, (m, i, j) => Math.Abs(m[i, j] - implied[i, j]) <= 1e-9 * Math.Abs(implied[i, j])
            ? null
            : Invariant($"the shape of this matrix makes it {implied[i, j]}"));
        return Array.ConvertAll(read, p => p.Value);
    }

    [GeneratedRegex("^[A-Za-z]+")]
    private static partial Regex Letters();
}
