using Mgarch;
using Mgarch.Laws;

namespace OutsideForm;

public sealed class SmoothingLaws() : FormLaws(_ => Smoothing.Variance, integrated: true);

public sealed class SpatialBekkLaws() : FormLaws(_ => SpatialBekk.Variance, leastSeries: 2, mostSeries: 3);

public sealed class ThresholdAndGedLaws() : ModelLaws(_ => new(ThresholdAr.Mean, Variance.Garch(), Ged.Distribution));
