namespace Mgarch.Core;

/// <summary>Margins and a correlation are searched as their own policies say.</summary>
internal sealed class ConditionalCorrelationSearch(ConditionalCorrelation form) : SearchPolicy(form)
{
    private readonly ConditionalCorrelation form = form;

    public override IEnumerable<Nesting> Nested => form.Margins[0].Search.Nested
        .Select(smaller => form with { Margins = form.Margins.Map(_ => smaller.Template) })
        .Concat(form.Correlation.Search.Nested.Select(smaller => form with { Correlation = (CorrelationForm)smaller.Template }))
        .Select(smaller => new Nesting(smaller, form.Adopt));

    public override Method PreferredMethod => form.Correlation.Search.PreferredMethod;

    public override bool HasKinks => form.Margins.Any(margin => margin.Search.HasKinks);

    public override bool RegionIsTargeted => form.Stages.Parts.Any(part => part.Search.RegionIsTargeted);

    public override Region FirstRegion => Region.Product(form.Stages.Parts.Map(part => part.Search.FirstRegion));

    public override bool IsInRegion => form.Stages.Parts.All(part => part.Search.IsInRegion);

    public override int RandomStarts(int dates) => form.Dimension <= 4 ? 8 : 0;

    public override CovarianceForm RandomStart(Matrix covariance, RandomSource random)
    {
        var margins = form.Margins.Map((margin, i) => margin.Search.RandomStart(Matrix.FromRows([covariance[i, i]]), random));
        CovarianceForm correlation = form.Correlation.Memory > 0
            ? form.Correlation.Search.RandomStart(covariance, random)
            : form.Correlation.StartingValues(covariance).First();
        return new ConditionalCorrelation(margins, (CorrelationForm)correlation);
    }
}
