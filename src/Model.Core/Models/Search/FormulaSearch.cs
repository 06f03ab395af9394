namespace Mgarch.Core;

/// <summary>The search for a formula's maximum, which knows no more than the domains and the author's start.</summary>
internal sealed class FormulaSearch(IFormulaForm form, FormulaRecursion recursion) : SearchPolicy((CovarianceForm)form)
{
    public override Method PreferredMethod => recursion.IsCorrelation ? Method.TwoStep : Method.Joint;

    public override bool HasKinks => recursion.Formula.HasKinks;

    public override bool RegionIsTargeted => recursion.Set.IsTargeted;

    public override Region FirstRegion => recursion.Set.Domains;

    public override bool IsInRegion => recursion.Set.Allows(recursion.Values.Bindings);

    /// <summary>
    /// Free entries of matrices may change their signs, which gives many maxima. Short samples have more of them, and
    /// make a start cheaper.
    /// </summary>
    public override int RandomStarts(int dates)
    {
        int signs = recursion.Formula.Parameters.Count(p => p.Series is [var i, var j] && i != j && p.Domain == Domain.Free);
        int batches = signs > 1 ? (recursion.Formula.Series < 4 ? 2 : 1) * Math.Clamp(2000 / dates, 1, 4) : 0;
        return batches > 0 ? 32 * batches : recursion.Formula.Parameters.Count > 8 ? 8 : 0;
    }

    public override CovarianceForm RandomStart(Matrix covariance, RandomSource random) =>
        form.With(FormulaStarts.Draw(random.Uniform() < 0.5 ? recursion.Values : recursion.Values.Start(covariance), random));
}
