namespace Mgarch.Core;

/// <summary>
/// Makes a form's kernels, each with work arrays of its own for a number of dates. A form without one is differentiated
/// numerically.
/// </summary>
internal sealed record KernelSource
{
    private Func<int, Conditioning, Filter?> MakeFilter { get; init; } = (_, _) => null;

    private Func<int, Conditioning, Kernel?> MakeKernel { get; init; } = (_, _) => null;

    private Func<FormulaValues?> Record { get; init; } = () => null;

    public static KernelSource None { get; } = new();

    /// <summary>
    /// The form as a formula, from which a kernel for any mean and distribution can be derived. It is null for a form
    /// with margins, whose parts have one each, and for one that is defined by its step alone.
    /// </summary>
    public FormulaValues? Formula => Record();

    /// <summary>Whether several points are best run through its formula in vector lanes, as they are without another kernel.</summary>
    public bool SuitsLanes { get; init; }

    /// <summary>For a formula, with no kernel written by hand.</summary>
    public static KernelSource OfFormula(FormulaValues formula) => new()
    {
        MakeFilter = (dates, given) => new FormulaFilter(formula, dates, given),
        MakeKernel = (dates, given) => new FilterKernel(new FormulaFilter(formula, dates, given), formula.Formula.Series, dates),
        Record = () => formula,
        SuitsLanes = true,
    };

    /// <summary>For a recursion from residuals to covariances, to which the density is then applied.</summary>
    public static KernelSource OfFilter(int series, Func<int, StartUp, Filter> create, Func<FormulaValues> formula) => new()
    {
        MakeFilter = (dates, given) => create(dates, given.StartUp),
        MakeKernel = (dates, given) => new FilterKernel(create(dates, given.StartUp), series, dates),
        Record = formula,
    };

    /// <summary>For a likelihood that is computed whole. Such a form has no filter.</summary>
    public static KernelSource OfKernel(Func<int, Kernel> create, Func<FormulaValues> formula) =>
        new() { MakeKernel = (dates, _) => create(dates), Record = formula };

    /// <summary>For a constant matrix, whose parameters are these cells.</summary>
    public static KernelSource OfConstant(int series, ValueArray<(int Row, int Column)> cells, Func<FormulaValues> formula) =>
        OfKernel(dates => new ConstantKernel(series, dates, cells), formula);

    /// <summary>For a form with margins: their filters, and then the kernel of its last step.</summary>
    public static KernelSource OfStages(Stages stages) =>
        new() { MakeKernel = (dates, given) => stages.CreateKernel(stages.Last.Kernels.CreateKernel(dates, given), dates, given) };

    /// <summary>The recursion and its adjoint, which a margin needs; null where there is none.</summary>
    public Filter? CreateFilter(int dates, Conditioning given) => MakeFilter(dates, given);

    /// <summary>The likelihood and its gradient; null where there is none.</summary>
    public Kernel? CreateKernel(int dates, Conditioning given) => MakeKernel(dates, given);
}
