namespace Mgarch.Core;

/// <summary>
/// What restrictions mean for a form that reports other parameters than its own, as a BEKK of several terms does. Its
/// terms can be rotated into each other, so fixing one of their entries may restrict nothing.
/// </summary>
/// <param name="Lost">How many free parameters the restrictions take from the model.</param>
/// <param name="Determined">The reported parameters that they determine.</param>
internal sealed record Implications(int Lost, ValueArray<Symbol> Determined)
{
    /// <summary>
    /// Differentiates the reported parameters by the form's own, at a random point. The rank of that derivative is the number of free
    /// parameters, with and without the restrictions. A row of zeros is a reported parameter that cannot move.
    /// </summary>
    public static Implications Find(CovarianceForm form, Restrictions restrictions)
    {
        if (restrictions.IsEmpty)
            return new(0, []);
        var wanted = form.Parameters.Map(parameter => restrictions.Form(parameter.Symbol));
        int count = wanted.Count(value => value is not null);
        if (count == 0 || ReferenceEquals(form.Reported, form))
            return new(count, []);

        var random = new RandomSource(0);
        double[] anywhere = [.. wanted.Select(_ => random.Uniform(0.5, 1.5))];
        Matrix free = Slopes(values => values);
        Matrix restricted = Slopes(values => [.. values.Select((x, k) => Size(wanted[k]) ?? x)]);
        var determined = form.Reported.Parameters.Where((_, k) => Simd.Norm(restricted.RowSpan(k)) == 0);
        return new(Rank(free) - Rank(restricted), [.. determined.Select(parameter => parameter.Symbol)]);

        // The rank hangs on whether a value is zero, and its units would only blur that.
        static double? Size(double? value) => value is { } given ? Math.Sign(given) : null;

        Matrix Slopes(Func<double[], double[]> impose) =>
            Differences.Jacobian(values =>
                form.WithParameters(impose(values)).Reported.Values.ToArray(), anywhere, 1e-3);
    }

    private static int Rank(Matrix matrix) =>
        Eigen.OfSymmetric(Symmetric.Gram(matrix)).Values.Count(value => value > 1e-10);
}
