using Mgarch.Core;

namespace Mgarch;

/// <summary>A distribution of the errors, scaled so that H_t is their covariance.</summary>
public abstract record Distribution
{
    private protected Distribution()
    {
    }

    /// <summary>The normal distribution.</summary>
    public static Distribution Normal { get; } = new Gaussian();

    /// <summary>Student's t, whose degrees of freedom a fit estimates.</summary>
    public static Distribution StudentT { get; } = new StudentT(8);

    /// <summary>
    /// Fernández and Steel's skewed t, with a skewness for each series that is 1 where it is symmetric. For several series it
    /// has Bauwens and Laurent's form, and so depends on their order.
    /// </summary>
    public static Distribution SkewT { get; } = new FormulaDistribution(SkewedT.Source);

    /// <summary>Its name.</summary>
    public abstract string Description { get; }

    /// <summary>The parameters of its shape.</summary>
    public abstract ValueArray<Parameter> Parameters { get; }

    internal ValueArray<double> Values => Parameters.Map(parameter => parameter.Value);

    internal abstract Region Region { get; }

    internal virtual bool IsNormal => false;

    /// <summary>The parameters that lie at an end of the region.</summary>
    internal virtual IEnumerable<Symbol> OnBoundary => [];

    /// <summary>Whether the density depends on the shock through its distance alone.</summary>
    internal virtual bool IsElliptical => true;

    /// <summary>Its formula and values, where an author wrote it as one.</summary>
    internal virtual FormulaValues? Formula => null;

    /// <summary>A distribution of your own, from the log density of z = L⁻¹ε. It need not be elliptical.</summary>
    /// <param name="description">Its name in tables and files.</param>
    /// <param name="formula">Gives the log density of all the series together.</param>
    public static Distribution FromFormula(string description, Func<DistributionFormula, Term> formula) =>
        new FormulaDistribution(FormulaSource.OfDistribution(description, Shapes.NotNull(formula, nameof(formula)), isPerSeries: false));

    /// <summary>A distribution of your own in which the entries of z are independent, each with a shape of its own.</summary>
    /// <param name="description">Its name in tables and files.</param>
    /// <param name="formula">Gives the log density of one entry.</param>
    public static Distribution PerSeries(string description, Func<DistributionFormula, Term> formula) =>
        new FormulaDistribution(FormulaSource.OfDistribution(description, Shapes.NotNull(formula, nameof(formula)), isPerSeries: true));

    /// <summary>The log density of a shock, or −∞ where the covariance is not positive definite.</summary>
    public double LogDensity(ValueArray<double> shock, Matrix covariance)
    {
        Shapes.Square(covariance, nameof(covariance));
        Shapes.Length(shock, covariance.Rows, nameof(shock), "row of the covariance");
        if (Symmetric.Cholesky(covariance) is not { } factor)
            return double.NegativeInfinity;
        return LogDensity(Symmetric.SolveLower(factor, shock)) - 0.5 * Symmetric.LogDeterminantFromFactor(factor);
    }

    /// <summary>
    /// The quantile of a standardised error, whose variance is 1. For a fit's own shape, ask its <c>Form.Distribution</c>.
    /// </summary>
    /// <param name="probability">The probability below it.</param>
    /// <param name="series">Which entry of z = L⁻¹ε, from 0. It matters only where each series has a shape of its own.</param>
    /// <exception cref="MgarchException">The probability is not between 0 and 1, or there is no such series.</exception>
    public double Quantile(double probability, int series = 0)
    {
        int count = Formula?.Formula.Series ?? int.MaxValue;
        if (probability is not (> 0 and < 1))
            throw Shapes.Fault($"probability is {probability}; it must be between 0 and 1.");
        if (series < 0 || series >= count)
            throw Shapes.Fault($"series is {series}, and the distribution has no such one. Count them from 0.");
        return series == 0 || IsElliptical ? FirstQuantile(probability) : Along(Matrix.Identity(count).Row(series)).Quantile(probability);
    }

    /// <summary>The description.</summary>
    public sealed override string ToString() => Description;

    /// <summary>What a fit asks of these values of its parameters.</summary>
    internal virtual ValueArray<Condition> ConditionsAt(ValueArray<double> values) => [];

    /// <summary>The same distribution, ready for this number of series.</summary>
    internal virtual Distribution For(int series) => this;

    /// <summary>The log density where the covariance is the identity.</summary>
    internal abstract double LogDensity(ValueArray<double> z);

    /// <summary>The same in a kernel's graph, at z = u/√d for innovations u with the variances d.</summary>
    internal abstract Node LogDensity(Graph graph, Node[] innovations, Node[] variances, Node[] shape);

    /// <summary>The tails of w'z/|w|. Those of an elliptical distribution are the same in every direction.</summary>
    internal virtual ITails Along(ValueArray<double> weights) => new OwnTails(this);

    /// <summary>The distribution of ε_i/√h_i for one series of a form. An elliptical one is the same for all.</summary>
    internal virtual ErrorPoints PointsOf(int series, Stages form) => ErrorPoints.OfDensity(z => LogDensity([z]));

    /// <summary>The quantile of the first series, in standard deviations.</summary>
    internal abstract double FirstQuantile(double probability);

    /// <summary>The mean of −X below that quantile, in standard deviations.</summary>
    internal abstract double TailMean(double probability);

    /// <summary>A draw whose covariance is the identity, by correctly rounded operations alone.</summary>
    internal abstract ValueArray<double> Draw(RandomSource random, int series);

    internal abstract Distribution WithParameters(ValueArray<double> values);

    /// <summary>The density as a function of the distance, over arrays; null where it is not elliptical.</summary>
    internal abstract Radial? CreateRadial(int series);

    /// <summary>q = Σ u²/d.</summary>
    private protected static Node Distance(Node[] innovations, Node[] variances) =>
        Node.Total(innovations.Zip(variances, (u, d) => u * (u / d)));

    private sealed class OwnTails(Distribution distribution) : ITails
    {
        public double Quantile(double probability) => distribution.FirstQuantile(probability);

        public double TailMean(double probability) => distribution.TailMean(probability);
    }
}
