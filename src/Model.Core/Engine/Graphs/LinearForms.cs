using Form = System.Collections.Generic.Dictionary<int, double>;

namespace Mgarch.Core;

/// <summary>Sparse linear equations Σ c_k u_k = 0, each solved as it comes for its unknown of the highest number.</summary>
/// <param name="unknowns">How many unknowns there are.</param>
internal sealed class LinearForms(int unknowns)
{
    private const double Rounding = 1e-9;

    /// <summary>For each unknown that is not free, its value in those of lower numbers.</summary>
    private readonly Dictionary<int, Form> solved = [];

    /// <summary>a + weight · b. Neither is changed.</summary>
    public static Form Add(Form a, Form b, double weight = 1)
    {
        if (b.Count == 0)
            return a;
        var sum = new Form(a);
        foreach (var (k, c) in b)
        {
            sum[k] = sum.GetValueOrDefault(k) + weight * c;
            if (Math.Abs(sum[k]) < Rounding)
                sum.Remove(k);
        }
        return sum;
    }

    public bool IsFree(int unknown) => !solved.ContainsKey(unknown);

    /// <summary>Adds the equation a = b.</summary>
    public void Equate(Form a, Form b)
    {
        for (Form rest = Add(a, b, -1); rest.Count > 0;)
        {
            int highest = rest.Keys.Max();
            Form others = Add(rest, new() { [highest] = rest[highest] }, -1);
            if (solved.TryAdd(highest, Add([], others, -1 / rest[highest])))
                return;
            rest = Add(others, solved[highest], rest[highest]);
        }
    }

    /// <summary>The solution in which one free unknown is 1, and the other free ones are 0.</summary>
    public ValueArray<double> SolutionFor(int free)
    {
        var values = new double[unknowns];
        for (int k = 0; k < unknowns; k++)
            values[k] = solved.TryGetValue(k, out Form? form) ? form.Sum(term => term.Value * values[term.Key]) : k == free ? 1 : 0;
        return values;
    }
}
