namespace Mgarch.Core;

/// <summary>Carries the values of a model's parameters between a paper's <see cref="Notation"/> and the library's own.</summary>
internal sealed class Translation
{
    private readonly ModelWithState model;
    private readonly VariancePlaces[] egarch, gjr;

    /// <summary>The place of ν, where the errors are Student's t or the skewed t.</summary>
    private readonly int? nu;

    public Translation(ModelWithState model)
    {
        this.model = model;
        var symbols = model.Parameters.Map(parameter => parameter.Symbol);
        var forms = model.Covariance!.Stages.VarianceForms;
        int firstShape = symbols.Count - model.Distribution.Parameters.Count;
        bool isSkewed = NullValues.IsSkewedT(model.Distribution);
        nu = isSkewed || model.Distribution is StudentT ? symbols.Count - 1 : null;
        egarch = Equations(form => form.CentresSize());
        gjr = Equations(form => form.HasThreshold());

        VariancePlaces[] Equations(Func<CovarianceForm, bool> isOfKind) =>
            [.. Enumerable.Range(0, forms.Count).Where(series => isOfKind(forms[series])).Select(PlacesOf)];

        VariancePlaces PlacesOf(int series)
        {
            int first = model.Mean.Parameters.Count + forms.Take(series).Sum(form => form.ParameterCount);
            var own = Enumerable.Range(first, forms[series].ParameterCount);
            int[] Places(string stem) => [.. own.Where(place => symbols[place].Stem.StartsWith(stem, StringComparison.Ordinal))];
            return new(Places("omega")[0], Places("alpha"), Places("gamma"), isSkewed ? firstShape + series : null);
        }
    }

    /// <summary>The notations that the model could be written in, the library's own first. None moves a fixed parameter.</summary>
    public ValueArray<Notation> Notations => [.. Possible().Where(KeepsFixedValues)];

    /// <summary>The values in the library's notation.</summary>
    public ValueArray<double> ToOwn(Notation notation, ValueArray<double> paper)
    {
        double[] theta = paper.ToArray();
        Rename(notation, theta);
        ShiftIntercepts(notation.Centring, theta, direction: 1);
        return theta;
    }

    /// <summary>The values in the paper's notation.</summary>
    public ValueArray<double> ToPaper(Notation notation, ValueArray<double> own)
    {
        double[] theta = own.ToArray();
        ShiftIntercepts(notation.Centring, theta, direction: -1);
        Rename(notation, theta);
        return theta;
    }

    private IEnumerable<Notation> Possible()
    {
        bool hasEgarch = egarch.Any(equation => equation.Alpha.Length > 0);
        bool hasGjr = gjr.Any(equation => equation.Gamma.Length > 0);
        return
            from swaps in ConventionSearch.Choices(hasEgarch)
            from onRises in ConventionSearch.Choices(hasGjr)
            from centring in hasEgarch ? Enum.GetValues<Centring>() : [Centring.Normal]
            where centring != Centring.Errors || nu is not null
            select new Notation(centring, swaps, onRises);
    }

    private bool KeepsFixedValues(Notation notation)
    {
        var (parameters, columns) = (model.Parameters, model.Columns);
        var own = ToOwn(notation, parameters.Map(parameter => parameter.Value));
        return parameters.Zip(own).All(pair =>
            pair.First.Value == pair.Second || !model.FixedNames.Contains(pair.First.Symbol.Name(columns)));
    }

    /// <summary>The changes of α and γ, each of which is its own inverse. In GJR, α + γ 1[ε &gt; 0] = (α + γ) − γ 1[ε &lt; 0].</summary>
    private void Rename(Notation notation, double[] theta)
    {
        foreach (var (alpha, gamma) in notation.SwapsAlphaAndGamma ? egarch.SelectMany(equation => equation.Lags) : [])
            (theta[alpha], theta[gamma]) = (theta[gamma], theta[alpha]);
        foreach (var (alpha, gamma) in notation.ThresholdOnRises ? gjr.SelectMany(equation => equation.Lags) : [])
            (theta[alpha], theta[gamma]) = (theta[alpha] + theta[gamma], -theta[gamma]);
    }

    /// <summary>ω + Σ α (|z| − κ) is the library's equation with the intercept ω + (√(2/π) − κ) Σα.</summary>
    private void ShiftIntercepts(Centring centring, double[] theta, int direction)
    {
        foreach (VariancePlaces equation in centring == Centring.Normal ? [] : egarch)
        {
            double skew = equation.Skew is { } place ? theta[place] : 1;
            double kappa = centring == Centring.Errors ? AbsoluteMoment.OfSkewedT(theta[nu!.Value], skew) : 0;
            double sumOfAlpha = equation.Alpha.Sum(alpha => theta[alpha]);
            theta[equation.Omega] += direction * (Egarch.MeanSize - kappa) * sumOfAlpha;
        }
    }

    /// <summary>The places, among the model's parameters, of one series' ω, α and γ, and of the skewness of its errors.</summary>
    private sealed record VariancePlaces(int Omega, int[] Alpha, int[] Gamma, int? Skew)
    {
        public IEnumerable<(int Alpha, int Gamma)> Lags => Alpha.Zip(Gamma);
    }
}
