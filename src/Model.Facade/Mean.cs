namespace Mgarch;

/// <summary>The equation of the conditional mean, for any number of series.</summary>
public sealed class Mean
{
    private readonly Func<Panel, MeanForm> template;

    private Mean(Func<Panel, MeanForm> template) => this.template = template;

    /// <summary>μ_t = 0.</summary>
    public static Mean Zero() => new(data => new ZeroMean(data.Names.Count));

    /// <summary>μ_t = μ.</summary>
    public static Mean Constant() => new(data => new ConstantMean(ValueArray.Repeat(0.0, data.Names.Count)));

    internal MeanForm Template(Panel data) => template(data);
}
