namespace Mgarch.Core;

/// <summary>
/// Makes a form's kernels, each with work arrays of its own for a number of dates. A form without one is differentiated numerically.
/// </summary>
internal sealed class KernelSource
{
    private readonly Func<int, StartUp, Filter?> filter;
    private readonly Func<int, StartUp, Kernel?> kernel;

    private KernelSource(Func<int, StartUp, Filter?> filter, Func<int, StartUp, Kernel?> kernel) =>
        (this.filter, this.kernel) = (filter, kernel);

    public static KernelSource None { get; } = OfKernel((_, _) => null);

    /// <summary>For a recursion from residuals to covariances, to which the density is then applied.</summary>
    public static KernelSource OfFilter(int series, Func<int, StartUp, Filter> create) =>
        new(create, (dates, startUp) => new FilterKernel(create(dates, startUp), series, dates));

    /// <summary>For a likelihood that is computed whole. Such a form has no filter.</summary>
    public static KernelSource OfKernel(Func<int, StartUp, Kernel?> create) => new((_, _) => null, create);

    /// <summary>For a constant matrix, whose parameters are these cells.</summary>
    public static KernelSource OfConstant(int series, ValueArray<(int Row, int Column)> cells) =>
        OfKernel((dates, _) => new ConstantKernel(series, dates, cells));

    /// <summary>For a form with margins: their filters, and then the kernel of its last step.</summary>
    public static KernelSource OfStages(Stages stages) =>
        OfKernel((dates, startUp) => stages.CreateKernel(stages.Last.Kernels.CreateKernel(dates, startUp), dates, startUp));

    /// <summary>The recursion and its adjoint, which a margin needs; null where there is none.</summary>
    public Filter? CreateFilter(int dates, StartUp startUp) => filter(dates, startUp);

    /// <summary>The likelihood and its gradient; null where there is none.</summary>
    public Kernel? CreateKernel(int dates, StartUp startUp) => kernel(dates, startUp);
}
