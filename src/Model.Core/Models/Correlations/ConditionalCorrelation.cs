namespace Mgarch.Core;

/// <summary>H_t = D_t R_t D_t, where D_t holds the margins' standard deviations and R_t is a form of z_t = D_t⁻¹ ε_t.</summary>
/// <param name="Margins">A one-series form for each series.</param>
/// <param name="Correlation">The form of R_t: <see cref="Ccc"/>, a <see cref="DynamicCorrelation"/> or <see cref="Uncorrelated"/>.</param>
public sealed record ConditionalCorrelation(ValueArray<CovarianceForm> Margins, CorrelationForm Correlation)
    : CovarianceForm, IDependsOnShape
{
    /// <summary>A one-series form for each series.</summary>
    public ValueArray<CovarianceForm> Margins { get; init => field = OfOneSeries(value); } = OfOneSeries(Margins);

    /// <summary>The form of R_t.</summary>
    public CorrelationForm Correlation
    {
        get => Matching(field, Margins);
        init => field = Checked(value, nameof(Correlation));
    } = Matching(Checked(Correlation, nameof(Correlation)), Margins);

    /// <inheritdoc/>
    public override string Description =>
        $"{Correlation.Description} with {string.Join(" and ", Margins.Select(margin => margin.Description).Distinct())} margins";

    /// <inheritdoc/>
    public override int Dimension => Margins.Count;

    /// <inheritdoc/>
    public override int Memory => Parts.Max(part => part.Memory);

    /// <inheritdoc/>
    public override ValueArray<Parameter> Parameters =>
        [.. OfMargins(margin => margin.Parameters), .. Correlation.Parameters];

    /// <inheritdoc/>
    public override ValueArray<Parameter> Targeted =>
        [.. OfMargins(margin => margin.Targeted), .. Correlation.Targeted];

    /// <inheritdoc/>
    public override ValueArray<string> Regressors => [.. Parts.SelectMany(part => part.Regressors).Distinct()];

    /// <inheritdoc/>
    public override Region Region => Region.Product(Parts.Map(part => part.Region));

    /// <inheritdoc/>
    public override ValueArray<Condition> Conditions =>
    [
        .. Margins.SelectMany((margin, i) => margin.Conditions.Map(c => c with { Subject = c.Subject.ForSeries(i) })),
        .. Correlation.Conditions,
    ];

    /// <inheritdoc/>
    public override string Argument => string.Join(' ', Parts.Select(part => part.Argument).Distinct());

    /// <inheritdoc/>
    public override double Persistence => Parts.Max(part => part.Persistence);

    /// <inheritdoc/>
    public override double Radius => Parts.Max(part => part.Radius);

    /// <inheritdoc/>
    public override Matrix? UnconditionalCovariance => this.UnconditionalUnder(Distribution.Normal);

    /// <inheritdoc/>
    public override IEnumerable<Symbol> Unidentified =>
        Margins.SelectMany((margin, i) => margin.Unidentified.Select(symbol => symbol.ForSeries(i))).Concat(Correlation.Unidentified);

    /// <inheritdoc/>
    public override string? Approximation => Join(Parts.Select(part => part.Approximation));

    internal override int TargetedCount => Parts.Sum(part => part.TargetedCount);

    internal override Matrix LongRunLevel => Combine(Parts.Map(part => part.LongRunLevel));

    internal override SearchPolicy Search => new ConditionalCorrelationSearch(this);

    internal override KernelSource Kernels => KernelSource.OfStages(Stages);

    internal override Stages Stages => new CorrelationStages(this);

    private ValueArray<CovarianceForm> Parts => [.. Margins, Correlation];

    /// <inheritdoc/>
    public override Matrix Step(CovarianceState past)
    {
        CheckParts(past, nameof(past));
        return Combine(Parts.Map((part, i) => part.Next(StateOf(part, i, past))));
    }

    /// <inheritdoc/>
    public override IEnumerable<Matrix> Expectations(CovarianceState state) => this.ExpectationsUnder(Distribution.Normal, state);

    /// <summary>The start-up rule applies to the margins; the correlation starts from R or Q̄.</summary>
    public override CovarianceState Start(Matrix s, StartUp startUp)
    {
        CheckStart(s, startUp);
        var margins = Margins.Map((margin, i) => margin.Start(Matrix.FromRows([s[i, i]]), startUp));
        return new([], [.. margins, Correlation.Start(s, startUp)]);
    }

    /// <inheritdoc/>
    public override CovarianceState Advance(CovarianceState past, Matrix covariance, ValueArray<double>? shock)
    {
        CheckDate(past, covariance, shock);
        CheckParts(past, nameof(past));
        var margins = Margins.Map((margin, i) =>
            margin.Advance(StateOf(margin, i, past), Matrix.FromRows([covariance[i, i]]), shock?.Slice(i, 1)));
        var z = shock?.Map((e, i) => e / Math.Sqrt(covariance[i, i]));
        return new([], [.. margins, Correlation.Advance(StateOf(Correlation, Dimension, past), Symmetric.ToCorrelation(covariance), z)]);
    }

    /// <inheritdoc/>
    public override CovarianceForm Target(Matrix residuals, StartUp startUp) => TargetGiven(residuals, startUp);

    /// <inheritdoc/>
    public override CovarianceForm WithParameters(ValueArray<double> values)
    {
        var counts = Parts.Map(part => part.ParameterCount);
        var next = new Unpacker(values, counts.Sum());
        return new ConditionalCorrelation(
            Margins.Map((margin, i) => margin.WithParameters(next.Take(counts[i]))),
            (CorrelationForm)Correlation.WithParameters(next.Take(counts[^1])));
    }

    /// <inheritdoc/>
    public override CovarianceForm Rescale(ValueArray<double> scales)
    {
        CheckScales(scales);
        return new ConditionalCorrelation(
            Margins.Map((margin, i) => margin.Rescale([scales[i]])), (CorrelationForm)Correlation.Rescale(scales));
    }

    /// <inheritdoc/>
    public override IEnumerable<CovarianceForm> StartingValues(Matrix covariance)
    {
        CheckCovariance(covariance);
        var correlation = (CorrelationForm)Correlation.StartingValues(covariance).First();
        var margins = Margins.Map((margin, i) => margin.StartingValues(Matrix.FromRows([covariance[i, i]])).ToList());
        return Enumerable.Range(0, margins.Min(starts => starts.Count))
            .Select(k => new ConditionalCorrelation(margins.Map(starts => starts[k]), correlation));
    }

    IEnumerable<Matrix> IDependsOnShape.Expectations(CovarianceState state, Distribution errors)
    {
        CheckParts(state, nameof(state));
        return Combined();

        IEnumerable<Matrix> Combined()
        {
            var parts = Parts.Map((part, i) => part.ExpectationsUnder(errors, state.Parts[i]).GetEnumerator());
            while (parts.All(part => part.MoveNext()))
                yield return Combine(parts.Map(part => part.Current));
        }
    }

    Matrix? IDependsOnShape.UnconditionalCovariance(Distribution errors)
    {
        var parts = Parts.Map(part => part.UnconditionalUnder(errors));
        return parts.All(part => part?[0, 0] >= 0) ? Combine(parts!) : null;
    }

    string? IDependsOnShape.Approximation(Distribution errors) => Join(Parts.Select(part => part.ApproximationUnder(errors)));

    internal override CovarianceForm TargetGiven(Matrix residuals, Conditioning given)
    {
        CheckResiduals(residuals);
        var array = DateRows.FromColumns(residuals);
        var targeted = this with
        {
            Margins = Margins.Map((margin, i) =>
                margin.Targeted.Count == 0 ? margin : margin.TargetGiven(array.Row(i).ToMatrix(), given.ForSeries(i))),
        };
        if (Correlation.TargetedCount == 0)
            return targeted;
        Matrix z = targeted.Stages.Standardise(array, given).ToMatrix();
        return targeted with { Correlation = (CorrelationForm)Correlation.TargetGiven(z, given with { Pilot = null }) };
    }

    internal override CovarianceState StartGiven(Matrix residuals, Conditioning given)
    {
        CovarianceState fromS = base.StartGiven(residuals, given);
        return fromS with
        {
            Parts = fromS.Parts.Map((part, i) => i < Dimension && Margins[i] is IFormulaForm
                ? Margins[i].StartGiven(Conditioning.Column(residuals, i), given.ForSeries(i))
                : part),
        };
    }

    internal override void CheckShape() => _ = Correlation;

    private static ValueArray<CovarianceForm> OfOneSeries(ValueArray<CovarianceForm> margins)
    {
        const string Name = "ConditionalCorrelation.Margins";
        Shapes.NoNulls(Shapes.NotEmpty(margins, Name), Name);
        for (int i = 0; i < margins.Count; i++)
            if (Checked(margins[i], Name).Dimension != 1)
                throw Shapes.Fault($"{Name}[{i}] is for {margins[i].Dimension} series; a margin must be for 1.");
        return margins;
    }

    private static CorrelationForm Matching(CorrelationForm correlation, ValueArray<CovarianceForm> margins)
    {
        Shapes.Length(margins, correlation.Dimension, "ConditionalCorrelation.Margins", "series of Correlation");
        return correlation;
    }

    /// <summary>Some parameters of each margin, named after that margin's series.</summary>
    private IEnumerable<Parameter> OfMargins(Func<CovarianceForm, ValueArray<Parameter>> parameters) =>
        Margins.SelectMany((margin, i) => parameters(margin).Map(p => p with { Symbol = p.Symbol.ForSeries(i) }));

    /// <summary>A part's state, with those of the date's regressors that it reads.</summary>
    private CovarianceState StateOf(CovarianceForm part, int place, CovarianceState whole) => whole.Regressors.Count == 0
        ? whole.Parts[place]
        : whole.Parts[place] with { Regressors = Walk.Pick(whole.Regressors, Walk.Places(part.Regressors, Regressors)) };

    private void CheckParts(CovarianceState state, string name)
    {
        if (Shapes.NotNull(state, name).Parts.Count != Dimension + 1)
            Shapes.Length(state.Parts, Dimension + 1, name + ".Parts", "margin and one for the correlation");
    }

    private static string? Join(IEnumerable<string?> notes) =>
        string.Join(' ', notes.OfType<string>().Distinct()) is [_, ..] joined ? joined : null;

    /// <summary>
    /// D R D from the variances and, last, R. A negative variance stays on the diagonal, where it shows that the model is broken.
    /// </summary>
    internal Matrix Combine(ValueArray<Matrix> parts)
    {
        var (d, r) = (parts[..^1].Map(h => Math.Sqrt(Math.Abs(h[0, 0]))), parts[^1]);
        return Symmetric.Create(Dimension, (i, j) => r[i, j] * (i == j ? parts[i][0, 0] : d[i] * d[j]));
    }
}
