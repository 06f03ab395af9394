namespace Mgarch.Core;

/// <summary>Margins and a correlation are searched as their own policies say.</summary>
internal sealed class ConditionalCorrelationSearch(ConditionalCorrelation form) : SearchPolicy(form)
{
    private readonly ConditionalCorrelation form = form;

    /// <summary>Every margin takes its k-th smaller form at once, or stays as it is if it has no more.</summary>
    public override IEnumerable<Nesting> Nested
    {
        get
        {
            var margins = form.Margins.Map(margin => margin.Search.Nested.ToList());
            for (int k = 0; k < margins.Max(nested => nested.Count); k++)
                yield return Nest([.. margins.Select(nested => nested.ElementAtOrDefault(k)), null]);
            foreach (Nesting correlation in form.Correlation.Search.Nested)
                yield return Nest([.. new Nesting?[margins.Count], correlation]);
        }
    }

    public override Method PreferredMethod => form.Correlation.Search.PreferredMethod;

    public override bool HasKinks => form.Margins.Any(margin => margin.Search.HasKinks);

    public override bool HasCusps => form.Margins.Any(margin => margin.Search.HasCusps);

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

    private static ConditionalCorrelation FromParts(ValueArray<CovarianceForm> parts) => new(parts[..^1], (CorrelationForm)parts[^1]);

    /// <summary>From a smaller form for some of the parts.</summary>
    private Nesting Nest(Nesting?[] smaller) => new(
        FromParts(form.Stages.Parts.Map((part, i) => smaller[i]?.Template ?? part)),
        fit => FromParts(fit.Stages.Parts.Map((part, i) => smaller[i]?.Embed(part) ?? part)));
}
