namespace Mgarch.Core;

/// <summary>BEKK nests its lower orders, and then one term fewer or the next narrower structure.</summary>
internal sealed class BekkSearch(Bekk form) : SearchPolicy(form)
{
    private readonly Bekk form = form;

    public override IEnumerable<Nesting> Nested =>
        from smaller in form.Orders.Lower.Select(WithOrders).Concat(Narrower)
        select new Nesting(smaller, fit => form.Adopt((Bekk)fit with { Structure = form.Structure }));

    public override bool SquaresItsCoefficients => true;

    private IEnumerable<Bekk> Narrower =>
        form.Terms > 1 ? [form with { A = form.A[form.Orders.Arch..], B = form.B[form.Orders.Garch..], Terms = form.Terms - 1 }]
        : form.Structure != BekkStructure.Scalar ? [form.Restrict(form.Structure + 1)]
        : [];

    public override ExplorationPolicy? Exploration(Matrix covariance) =>
        form.Structure == BekkStructure.Full ? BekkExploration.For(form, covariance) : null;

    public override int RandomStarts(int dates) => form.Structure == BekkStructure.Scalar ? 0 : 8;

    public override CovarianceForm RandomStart(Matrix covariance, RandomSource random)
    {
        if (form.Structure == BekkStructure.Scalar)
            return BekkStarts.Anywhere(form with { Structure = BekkStructure.Diagonal }, covariance, random).Restrict(form.Structure);
        return random.Uniform() < 0.5
            ? BekkStarts.Near(form, covariance, random)
            : BekkStarts.Anywhere(form, covariance, random);
    }

    /// <summary>
    /// The signs of C's columns and of each term do not matter, so C's diagonal and each term's first entry are made positive.
    /// </summary>
    public override CovarianceForm Normalise() =>
        form with { C = NormalFactor(form.C), A = form.A.Map(Positive), B = form.B.Map(Positive) };

    private static Matrix NormalFactor(Matrix c)
    {
        if (!c.Diagonal[..^1].Any(Negligible.Coefficient))
            return Matrix.Create(c.Rows, c.Rows, (i, j) => c[j, j] < 0 ? 0 - c[i, j] : c[i, j]);
        // Below a zero on the diagonal a column can be rotated into the later ones, so it is emptied.
        Matrix exact = Matrix.Create(c.Rows, c.Rows, (i, j) => i == j && Negligible.Coefficient(c[i, j]) ? 0 : c[i, j]);
        return Symmetric.Factor(Symmetric.Gram(exact), 1e-14, out _);
    }

    private static Matrix Positive(Matrix term) => term[0, 0] < 0 ? Matrix.Zero(term.Rows, term.Rows) - term : term;

    private Bekk WithOrders(Orders lower) =>
        form with { A = form.A[..(lower.Arch * form.Terms)], B = form.B[..(lower.Garch * form.Terms)] };
}
