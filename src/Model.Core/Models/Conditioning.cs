namespace Mgarch.Core;

/// <summary>What a covariance's path takes as given beside the residuals.</summary>
/// <param name="StartUp">The start-up rule.</param>
/// <param name="Regressors">The regressors, with a row for each residual; null where there are none.</param>
/// <param name="Pilot">
/// For a mean that reads H_t, the residuals of that mean without its term in H_t; otherwise null. The true residuals are not known
/// until the recursion has started, so these give S and any other moment that a variance takes from the shocks.
/// </param>
internal sealed record Conditioning(StartUp StartUp, Panel? Regressors = null, Matrix? Pilot = null)
{
    public static implicit operator Conditioning(StartUp startUp) => new(startUp);

    /// <summary>S, where the caller has computed it already.</summary>
    public Matrix? KnownMoments { get; init; }

    /// <summary>S, the mean of εε' over the sample, from which a recursion starts.</summary>
    public Matrix MomentsOf(Matrix residuals) => KnownMoments ?? DateRows.FromColumns(Pilot ?? residuals).SecondMoments();

    /// <summary>For the margin of one series.</summary>
    public Conditioning ForSeries(int series) => this with { Pilot = Pilot is null ? null : Column(Pilot, series), KnownMoments = null };

    public static Matrix Column(Matrix residuals, int series) => Matrix.Create(residuals.Rows, 1, (t, _) => residuals[t, series]);

    /// <summary>The values of some regressors on one date.</summary>
    public ValueArray<double> RegressorsOn(int date, ValueArray<string> names) =>
        names.Count == 0 ? [] : names.Map(name => Require(names)[name][date]);

    /// <summary>Some regressors, each on every date.</summary>
    public ValueArray<ValueArray<double>> Columns(ValueArray<string> names) => names.Map(name => Require(names)[name]);

    /// <summary>The regressors. A form that reads the named ones cannot run without them.</summary>
    public Panel Require(ValueArray<string> names) => Regressors ?? throw Shapes.Fault(
        $"The form reads the regressors {string.Join(", ", names)}, which residuals do not give. Fit it, or Run its model over the data.");
}
