namespace Mgarch;

/// <summary>The outcome of a statistical test.</summary>
/// <param name="Statistic">The test statistic.</param>
/// <param name="PValue">The probability of one at least as extreme under the null hypothesis. Small values keep their digits.</param>
/// <param name="Lags">The lags that were tested.</param>
/// <param name="DegreesOfFreedom">Those of the statistic's distribution.</param>
public sealed record TestResult(double Statistic, double PValue, int Lags, long DegreesOfFreedom);
