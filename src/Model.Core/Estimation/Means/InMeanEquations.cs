namespace Mgarch.Core;

/// <summary>
/// A linear mean plus λ h_t or λ √h_t. Its residuals depend on the covariance, so they are found date by date together with H_t.
/// </summary>
internal sealed record InMeanEquations : MeanEquations
{
    private readonly Premium kind;

    public InMeanEquations(MeanEquations linear, Premium kind)
        : base(linear) => this.kind = kind;

    public override bool ReadsCovariance => true;

    public override object Key => (base.Key, kind);

    public override ValueArray<double> Constants => [.. base.Constants, .. BySeries.Select(equation => equation.PremiumGain)];

    protected override MeanEquations UnrestrictedForSeries(int series) =>
        new InMeanEquations(base.UnrestrictedForSeries(series), kind) { Pilot = Core.Conditioning.Column(Pilot, series) };

    public override DateRows ResidualsAt(Solution at, StartUp startUp)
    {
        // The moving average waits until each date's premium is known.
        DateRows residuals = NewRows();
        Regress(at.Delta.Span, residuals);
        var movingAverage = ShockMatrices(at.Delta.Span);

        Conditioning given = Conditioning(startUp);
        CovarianceForm form = at.Form.OnPilot(given);
        var walk = new CovarianceWalk(form, form.StartGiven(given.Pilot!, given));
        double[] lambda = Array.ConvertAll(BySeries, equation => equation.PremiumGain * at.Delta[equation.Range][^1]);
        var past = ValueArray.Repeat(ValueArray.Repeat(0.0, Series), movingAverage.Count);
        for (int t = 0; t < Dates; t++)
        {
            Matrix h = walk.Begin(given, t);
            var shock = new double[Series];
            for (int i = 0; i < Series; i++)
            {
                shock[i] = residuals.At(i, t) - lambda[i] * PremiumMean.Regressor(kind, h[i, i]);
                for (int j = 0; j < past.Count; j++)
                    shock[i] -= Simd.Dot(movingAverage[j].RowSpan(i), past[j].Span);
                residuals.At(i, t) = shock[i];
            }
            past = past.Push(new(shock));
            walk.End(new ValueArray<double>(shock));
        }
        return residuals;
    }

    public override Func<Node[], Node[]> ShocksInGraph(SampleGraph sample, Node[] delta, Node[] constants, Node[] inputs) =>
        covariance => Shocks(sample, delta, constants, inputs, i => constants[^(Series - i)] * delta[BySeries[i].Range][^1]
            * PremiumMean.Regressor(kind, covariance[Vech.Index(Series, i, i)]));
}
