namespace Mgarch;

// Tests of the parameters, and functions of them. All use the fit's kind of standard error.
public sealed partial class Fit
{
    private readonly Lazy<ValueArray<PersistenceEstimate>> persistences;
    private readonly Lazy<ValueArray<HypothesisTest>> tests;
    private readonly Lazy<ValueArray<ParameterEstimate>> impliedVech;

    /// <summary>The Wald tests of <see cref="FitOptions.Hypotheses"/>.</summary>
    public ValueArray<HypothesisTest> Tests => tests.Value;

    /// <summary>The persistence and the half-life of each recursion, with their standard errors.</summary>
    public ValueArray<PersistenceEstimate> Persistences => persistences.Value;

    /// <summary>
    /// The likelihood-ratio test of each recursion against no dynamics. Where one does not reject at 5%, the parameters of that
    /// recursion's memory have no p-value.
    /// </summary>
    public ValueArray<DynamicsTest> Dynamics => Estimate.Dynamics.Value;

    internal Wald Wald => new(Estimate, Data.Names, !Options.Unconstrained);

    /// <summary>One Wald test of linear restrictions.</summary>
    /// <param name="hypothesis">Equations with commas between them, as in <c>"A1[DAX,SMI] = 0, alpha1[DAX] + beta1[DAX] = 1"</c>.</param>
    /// <exception cref="MgarchException">A name is unknown, or an equation is not linear, is redundant or is impossible.</exception>
    public HypothesisTest Test(string hypothesis)
    {
        ArgumentNullException.ThrowIfNull(hypothesis);
        return Wald.Test(Hypothesis.Parse(hypothesis, Form, Data.Names, Options.Fixed).OrThrow());
    }

    /// <summary>One Wald test that some functions of the parameters are all zero.</summary>
    /// <param name="hypothesis">What to call it.</param>
    /// <param name="functions">Smooth functions, such as <c>p => p["alpha1[DAX]"] / p["alpha1[SMI]"] - 1</c>.</param>
    /// <exception cref="MgarchException">A name is unknown, or a function is not finite.</exception>
    public HypothesisTest Test(string hypothesis, params Func<ParameterValues, double>[] functions)
    {
        ArgumentNullException.ThrowIfNull(hypothesis);
        ArgumentNullException.ThrowIfNull(functions);
        Require.That(functions.Length > 0, "There is no function to test. Give at least one.");
        var delta = new DeltaMethod(Estimate);
        var tangents =
            delta.Tangents(OfValues(hypothesis, delta, Shapes.NoNulls<Func<ParameterValues, double>>(functions, nameof(functions))), ..);
        Require.That(tangents.All(tangent => tangent.Terms.Count > 0),
            $"A function of {hypothesis} does not change with any free parameter, so it cannot be tested. Leave it out.");
        return Wald.Test(new(hypothesis, tangents));
    }

    /// <summary>Any smooth function of the parameters, with its standard error by the delta method.</summary>
    /// <example><code>fit.Derive("long-run variance", p => p.Form.Covariance.UnconditionalCovariance![0, 0])</code></example>
    /// <param name="name">What to call it.</param>
    /// <param name="function">The function.</param>
    /// <exception cref="MgarchException">A name is unknown, or the function is not finite.</exception>
    public ParameterEstimate Derive(string name, Func<ParameterValues, double> function)
    {
        ArgumentNullException.ThrowIfNull(name);
        ArgumentNullException.ThrowIfNull(function);
        var delta = new DeltaMethod(Estimate);
        return delta.Estimates([name], OfValues(name, delta, [function]), ..)[0];
    }

    /// <summary>
    /// A BEKK's coefficients in VECH form, with their standard errors. <c>A1[DAX:DAX,SMI:SMI]</c> is the effect of SMI's squared
    /// shock on DAX's variance. Such an entry is a square, so its z is half that of its root, and its p-value is too large.
    /// </summary>
    /// <exception cref="MgarchException">The form is no BEKK.</exception>
    public ValueArray<ParameterEstimate> ImpliedVech()
    {
        Require.That(Form.Covariance.Search.SquaresItsCoefficients,
            $"{Form.Covariance.Description} implies no other VECH coefficients. Ask for them of a BEKK.");
        return impliedVech.Value;
    }

    private Func<ValueArray<double>, ValueArray<double>> OfValues(
        string title, DeltaMethod delta, ValueArray<Func<ParameterValues, double>> functions)
    {
        var names = ParameterNames.Reported(Form, Data.Names);
        var places = new Dictionary<string, int>();
        return theta =>
        {
            var values = new ParameterValues(theta, delta, PlaceOf);
            var results = functions.Map(function => function(values));
            Require.That(results.All(double.IsFinite), $"{title} is not finite at or beside the estimates, so it has no standard error.");
            return results;
        };

        int PlaceOf(string name)
        {
            if (places.TryGetValue(name, out int known))
                return known;
            int[] found = names.Find(name).OrThrow();
            Require.That(found.Length == 1, $"{name} stands for several parameters. Name one.");
            return places[name] = found[0];
        }
    }
}
