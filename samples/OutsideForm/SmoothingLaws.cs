using Mgarch.Laws;

namespace OutsideForm;

public sealed class SmoothingLaws() : FormLaws(_ => Smoothing.Variance, integrated: true);
