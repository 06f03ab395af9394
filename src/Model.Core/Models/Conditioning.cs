namespace Mgarch.Core;

/// <summary>What a covariance's path takes as given beside the residuals.</summary>
/// <param name="StartUp">The start-up rule.</param>
/// <param name="Regressors">The regressors, with a row for each residual; null where there are none.</param>
/// <param name="Moments">
/// S, where it is fixed. A mean that reads H_t has no residuals until the recursion has started, so they cannot give it.
/// </param>
internal sealed record Conditioning(StartUp StartUp, Panel? Regressors = null, Matrix? Moments = null)
{
    public static implicit operator Conditioning(StartUp startUp) => new(startUp);

    /// <summary>S.</summary>
    public Matrix MomentsOf(Matrix residuals) => Moments ?? Sheet.Of(residuals).SecondMoments();

    /// <summary>For the margin of one series.</summary>
    public Conditioning Of(int series) => Moments is null ? this : this with { Moments = Matrix.FromRows([Moments[series, series]]) };

    /// <summary>The values of some regressors on one date.</summary>
    public ValueArray<double> RegressorsOn(int date, ValueArray<string> names) =>
        names.Count == 0 ? [] : names.Map(name => Require(names)[name][date]);

    /// <summary>The regressors, for a form that reads these.</summary>
    public Panel Require(ValueArray<string> names) => Regressors ?? throw Shapes.Fault(
        $"The form reads the regressors {string.Join(", ", names)}, which residuals do not give. Fit it, or Run its model over the data.");
}
