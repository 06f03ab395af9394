namespace Mgarch.Core;

/// <summary>
/// The design of a linear mean with λ h_t or λ √h_t in it, which has residuals only beside a covariance.
/// </summary>
internal sealed record PremiumDesign : Design
{
    private readonly Premium kind;

    public PremiumDesign(Design linear, Premium kind)
        : base(linear) => this.kind = kind;

    public override bool ReadsCovariance => true;

    public override object Key => (base.Key, kind);

    public override ValueArray<double> Constants => Array.ConvertAll(Lines, line => line.PremiumGain);

    protected override Design OfSeries(int series) =>
        new PremiumDesign(base.OfSeries(series), kind) { Pilot = Core.Conditioning.Column(Pilot, series) };

    public override Sheet ResidualsAt(Solution at, StartUp startUp)
    {
        // The moving average waits until each date's premium is known.
        Sheet residuals = NewSheet();
        (this with { Lines = Array.ConvertAll(Lines, line => line with { MovingAverage = 0 }) })
            .Forward(at.Delta.Span, residuals);

        Conditioning given = Conditioning(startUp);
        CovarianceForm form = at.Form.OnPilot(given);
        CovarianceState state = form.StartGiven(given.Pilot!, given);
        var regressors = form.Regressors;
        double[][] last = Arrays.Generate(Series, i => at.Delta[RangeOf(i)][Lines[i].Q.Length..].ToArray());
        for (int t = 0; t < Dates; t++)
        {
            state = regressors.Count == 0 ? state : state with { Regressors = given.RegressorsOn(t, regressors) };
            Matrix h = form.Next(state);
            var shock = new double[Series];
            for (int i = 0; i < Series; i++)
            {
                // After the regressors' coefficients come each θ, and then λ.
                shock[i] = residuals.At(i, t) - Lines[i].PremiumGain * last[i][^1] * PremiumMean.Of(kind, h[i, i]);
                for (int j = 0; j < Math.Min(Lines[i].MovingAverage, t); j++)
                    shock[i] -= last[i][j] * residuals.At(i, t - 1 - j);
                residuals.At(i, t) = shock[i];
            }
            state = form.Advance(state, h, new ValueArray<double>(shock));
        }
        return residuals;
    }

    public override Func<Node[], Node[]> Describe(SampleGraph sample, Node[] delta, Node[] constants, Node[] inputs) =>
        covariance => Shocks(sample, delta, inputs, i =>
            constants[i] * delta[RangeOf(i)][^1] * PremiumMean.Of(kind, covariance[Vech.Index(Series, i, i)]));
}
