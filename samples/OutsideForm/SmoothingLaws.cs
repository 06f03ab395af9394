using Mgarch.Properties;

namespace OutsideForm;

public sealed class SmoothingLaws() : FormLaws(_ => Smoothing.Variance, integrated: true);
