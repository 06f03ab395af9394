namespace Mgarch.Core;

/// <summary>
/// The likelihood of a whole model as one derived kernel: H_t, then μ_t, then the density. It serves where the parts
/// cannot be worked out one after another, and wherever a starting point is to run in each vector lane.
/// </summary>
internal sealed class ModelKernel
{
    /// <summary>Beyond these, a kernel for each part is quicker than lanes, and needs far less memory.</summary>
    private const int MostSeriesInLanes = 6, MostMeansInLanes = 200;

    private const long MostBytesInLanes = 128_000_000;

    private readonly Problem problem;
    private readonly ValueArray<FormulaValues> parts;
    private readonly ValueArray<double> constants;
    private readonly int inputCount;
    private readonly double[] inputs;

    private ModelKernel(Problem problem, ValueArray<FormulaValues> parts)
    {
        (this.problem, this.parts) = (problem, parts);
        MeanEquations equations = problem.Mean;
        Conditioning given = equations.Conditioning(problem.StartUp);

        // The inputs are the date's number, the regressors of each part, any pilot residuals, and those of the mean.
        ValueArray<double>[] columns =
        [
            ValueArray.Generate(equations.Dates, t => (double)t),
            .. from part in parts
               from k in Enumerable.Range(0, part.Formula.Regressors.Count)
               select part.Column(given.Require(part.Formula.Regressors), k),
            .. ValueArray.Generate(given.Pilot?.Columns ?? 0, i => given.Pilot!.Column(i)),
            .. equations.Inputs,
        ];
        (inputCount, constants, inputs) =
            (columns.Length, equations.Constants, new double[checked(equations.Dates * columns.Length)]);
        foreach (var (k, column) in columns.Index())
            Workspace.Write(inputs, inputCount, k, column.Span);
    }

    /// <summary>Whether the tape of eight lanes is of a size worth having.</summary>
    public bool FitsInLanes => (long)ScheduleFor(Wanted.Sum).Columns * problem.Dates * 64 <= MostBytesInLanes;

    /// <summary>
    /// Whether it is the only exact kernel: the mean reads H_t, or the density needs more than a distance.
    /// </summary>
    public static bool IsNeeded(Problem problem) =>
        problem.Mean.ReadsCovariance || !problem.Distribution.IsElliptical;

    public static bool MayExplore(Problem problem) => problem.Mean.DeltaCount <= MostMeansInLanes;

    /// <summary>Most kernels that are written by hand are as quick for one start as lanes are for several.</summary>
    public static bool SuitsLanes(Problem problem) => !problem.IsComposite
        && problem.Mean is { Series: <= MostSeriesInLanes, DeltaCount: <= MostMeansInLanes }
        && (IsNeeded(problem) || problem.Form.Stages.Parts.Any(part => part.Kernels.SuitsLanes));

    /// <summary>Null where a part is defined by its step alone.</summary>
    public static ModelKernel? Create(Problem problem)
    {
        var parts = problem.Form.Stages.Parts.Map(part => part.Kernels.Formula);
        return parts.Contains(null) ? null : new(problem, parts!);
    }

    /// <summary>A workspace for one thread.</summary>
    public ModelLikelihood NewLikelihood(bool inLanes, bool interprets = false) =>
        new(writesTerms => NewWorkspace(writesTerms ? Wanted.Terms : Wanted.Sum, inLanes, interprets));

    /// <summary>A workspace in single precision for one thread.</summary>
    public SingleLikelihood NewSingleLikelihood(IParametrisation other, bool interprets = false)
    {
        var workspace = new SingleWorkspace(ScheduleFor(Wanted.SingleSum, other), problem.Dates, inputs, interprets);
        workspace.SetAll([.. other.Constants, .. constants], first: other.Free);
        return new(workspace);
    }

    /// <summary>ε_t at θ.</summary>
    public DateRows Residuals(ReadOnlySpan<double> theta)
    {
        Workspace workspace = NewWorkspace(Wanted.Residuals, inLanes: false, interprets: false);
        using var rows = workspace.BorrowRows();
        workspace.SetAll(theta);
        workspace.Forward();
        DateRows residuals = problem.Mean.NewRows();
        for (int i = 0; i < residuals.Rows; i++)
            workspace.Read(Schedule.FirstOutput + i, 0, residuals[i]);
        return residuals;
    }

    private Workspace NewWorkspace(Wanted wanted, bool inLanes, bool interprets)
    {
        var workspace = new Workspace(ScheduleFor(wanted), problem.Dates, inputs, inLanes, interprets);
        workspace.SetAll(constants.Span, first: problem.Count);
        return workspace;
    }

    private Schedule ScheduleFor(Wanted wanted, IParametrisation? other = null)
    {
        object errors = problem.Distribution.Formula?.Formula ?? (object)problem.Distribution.Description;
        var key = (parts.Map(part => part.Formula), problem.Mean.Key, errors, problem.StartUp, wanted, other?.Key);
        return FormulaCache.Get(key, () => Derivation.Derive(Describe(wanted, other)));
    }

    private SumOverDates Describe(Wanted wanted, IParametrisation? other)
    {
        // The parameters are the free ones, any constants of theirs, those of the mean, and the number of dates.
        MeanEquations equations = problem.Mean;
        int free = other?.Free ?? problem.Count, given = free + (other?.Constants.Count ?? 0);
        Node[] parameters = Node.Symbols(Role.Parameter, given + constants.Count + 1);
        Node[] data = Node.Symbols(Role.Input, inputCount), fixedValues = parameters[given..^1];
        var sample = new SampleGraph(parameters[^1], data[0], problem.StartUp);
        var (theta, penalty) = other?.Map(parameters[..free], parameters[free..given]) ?? (parameters[..free], 0);
        theta = sample.Graph.Copy(theta);
        int nextParameter = equations.DeltaCount, nextInput = 1, n = equations.Series;
        bool hasMargins = parts.Count > 1;
        var recursions = parts.Map((part, i) =>
        {
            Node[] own = theta[nextParameter..(nextParameter += part.Values.Count)];
            Node[] regressors = data[nextInput..(nextInput += part.Formula.Regressors.Count)];
            return new CovarianceGraph(sample, part.Formula, own, regressors);
        });

        // With margins, H = D R D and z = ε/√h. Without, D = I and the last form is H itself.
        Node[] variances = Arrays.Generate(n, i => hasMargins ? recursions[i].Result[0] : 1);
        Node[] deviations = Array.ConvertAll(variances, h => Node.Apply(Op.Sqrt, h)), last = recursions[^1].Result;
        Node[] covariance = [.. Vech.Cells(n).Select((cell, k) => last[k] * Scale(cell.Row, cell.Column))];
        Node Scale(int i, int j) => i == j ? variances[i] : deviations[i] * deviations[j];
        Node[]? pilot = equations.ReadsCovariance ? data[nextInput..(nextInput += n)] : null;
        Node[] shock = equations.ShocksInGraph(sample, theta[..equations.DeltaCount], fixedValues, data[nextInput..])(covariance);
        Node[] z = sample.Graph.Copy(shock.Select((e, i) => e / deviations[i]));
        foreach (var (i, margin) in recursions[..^1].Index())
            margin.Close([shock[i]], pilot is null ? null : [pilot[i]]);
        recursions[^1].Close(z, hasMargins ? null : pilot);

        // With the last form as L Δ L', the innovations L⁻¹z have the variances Δ, and log det H = Σ log Δ + Σ log h.
        var (l, pivots) = SymbolicMatrix.Ldl(n, (i, j) => last[Vech.Index(n, i, j)]);
        Node[] innovations = SymbolicMatrix.SolveLower(l, z), shape = theta[nextParameter..problem.Count];
        Node density = problem.Distribution.LogDensity(sample.Graph, innovations, pivots, shape);
        Node logDeterminant = Node.Total(pivots.Concat(variances).Select(factor => Node.Apply(Op.Log, factor)));
        Node term = sample.Graph.Add(density - 0.5 * logDeterminant);
        var sum = new SumOverDates(term, free, parameters.Length, inputCount) { Offset = sample.Graph.Add(-penalty) };
        return wanted switch
        {
            Wanted.SingleSum => sum with { Precision = Precision.Single },
            Wanted.Terms => sum with { WritesTerms = true },
            Wanted.Residuals => sum with { Free = 0, Outputs = shock },
            _ => sum,
        };
    }

    /// <summary>
    /// What a schedule gives: ℓ and its gradient; those in single precision; each date's term too; or the residuals.
    /// </summary>
    private enum Wanted
    {
        Sum,
        SingleSum,
        Terms,
        Residuals,
    }
}
