using Mgarch;
using Mgarch.Core;
using static Mgarch.Core.Terms;

namespace OutsideForm;

/// <summary>
/// Tong's threshold autoregression, with the threshold at 0. A fall and a rise have their own coefficients:
///   μ_t = c + φ⁻ min(y_{t−1}, 0) + φ⁺ max(y_{t−1}, 0).
/// </summary>
public static class ThresholdAr
{
    public static Mean Mean { get; } = Mean.PerSeries("threshold AR(1) mean", f =>
    {
        Term c = f.Parameter("c", Domain.Free, start: 0, Units.Series);
        Term afterFall = f.Parameter("phiFall", Domain.Free, start: 0);
        Term afterRise = f.Parameter("phiRise", Domain.Free, start: 0);
        return c + afterFall * Min(f.Past(), 0) + afterRise * Max(f.Past(), 0);
    });
}
