namespace Mgarch.Core;

/// <summary>A constant covariance is fitted after its mean, which is least squares.</summary>
internal sealed class ConstantCovarianceSearch(ConstantCovariance form) : SearchPolicy(form)
{
    public override Method PreferredMethod => Method.TwoStep;
}
