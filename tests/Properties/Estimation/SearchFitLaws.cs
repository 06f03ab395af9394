namespace Mgarch.Properties;

public sealed class SearchFitLaws
{
    [Law(5)]
    public void A_longer_search_never_ends_lower(Scenario s)
    {
        double[,] data = (s with { Rows = 150 }).Shocks(2).ToArray();
        double After(int starts) => new Model(Mean.Zero(), Variance.Bekk()).Fit(data, new() { Starts = starts }).LogLikelihood;
        Assert.True(After(20) >= After(4) - Close.Maximum);
    }

    [Law(12)]
    public void The_composite_likelihood_is_the_mean_of_the_pairs_own(Scenario s)
    {
        int n = s.Series + 2;
        Matrix shocks = s.Shocks(n);
        Func<Variance, int, int, Variance>[] family = [Variance.Dcc, Variance.CorrectedDcc, Variance.AsymmetricDcc];
        Assert.All(family.SelectMany(_ => new[] { Distribution.Normal, s.FatTails() }, (kind, errors) => (kind, errors)), each =>
        {
            CovarianceForm drawn = (s with { NearBoundary = false }).Admissible(each.kind(null, s.Arch, s.Garch).Template(n));
            var whole = (ConditionalCorrelation)s.Targeted(drawn, shocks);
            double expected = n / 2.0 * Vech.Cells(n, diagonal: false).Average(pair =>
            {
                var two = new ConditionalCorrelation(
                    [whole.Margins[pair.Row], whole.Margins[pair.Column]], whole.Correlation.MapTarget(_ => Matrix.Identity(2)));
                Matrix own = Matrix.Create(s.Rows, 2, (t, k) => shocks[t, k == 0 ? pair.Row : pair.Column]);
                return new ModelForm(new ZeroMean(2), two.Target(own, s.StartUp), each.errors).LogDensities(own, s.StartUp).Sum();
            });
            var problem =
                new Problem(MeanEquations.ForGivenResiduals(DateRows.FromColumns(shocks)), whole, each.errors, s.StartUp, Method.Composite);

            Close.Numbers(expected, problem.Value(new([], whole, each.errors)));
            KernelCheck.Gradient(
                new ConstantMean(new double[n]), whole, each.errors, Panel.FromArray(shocks.ToArray()), s.StartUp, Method.Composite);
        });
    }
}
