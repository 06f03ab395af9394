namespace Mgarch.Core;

/// <summary>
/// A formula's recursion and its derived adjoint. Only the recursion goes date by date: the density is then applied with
/// one date in each lane, and loops over the series, so this serves for any number of them.
/// </summary>
internal sealed class FormulaFilter : Filter
{
    private readonly FormulaValues values;
    private readonly Conditioning given;
    private readonly int series, entries, dates, inputCount;
    private readonly double[] inputs;
    private Workspace workspace;

    /// <summary>Whether the workspace also gives ∂ℓ/∂ε, which is more work and is begun only when first wanted.</summary>
    private bool byShocks;

    public FormulaFilter(FormulaValues values, int dates, Conditioning given)
    {
        (this.values, this.dates, this.given, series) = (values, dates, given, values.Formula.Series);
        entries = Vech.Length(series);
        (Covariances, Adjoints) = (DateRows.Borrow(entries, dates), DateRows.Borrow(entries, dates));

        // The inputs are ε, ∂ℓ/∂vech H, the date's number and the regressors.
        inputCount = series + entries + 1 + values.Formula.Regressors.Count;
        inputs = new double[checked(dates * inputCount)];
        Workspace.Write(inputs, inputCount, series + entries, Arrays.Generate(dates, t => (double)t));
        for (int k = 0; k < values.Formula.Regressors.Count; k++)
            Workspace.Write(inputs, inputCount, series + entries + 1 + k, values.Column(given.Require(values.Formula.Regressors), k).Span);
        workspace = NewWorkspace();
    }

    public override DateRows Covariances { get; }

    public override DateRows Adjoints { get; }

    public override void Load(DateRows residuals)
    {
        for (int i = 0; i < series; i++)
            Workspace.Write(inputs, inputCount, i, residuals.Observed(i));
    }

    public override void Forward(ReadOnlySpan<double> theta)
    {
        workspace.SetAll(theta);
        workspace.Forward();
        for (int k = 0; k < entries; k++)
            workspace.Read(Schedule.FirstOutput + k, 0, Covariances[k]);
    }

    public override void Backward(ReadOnlySpan<double> theta, Span<double> gradient, DateRows? byResiduals)
    {
        if (byResiduals is not null && !byShocks)
        {
            byShocks = true;
            workspace = NewWorkspace();
            workspace.SetAll(theta);
            workspace.Forward();
        }
        for (int k = 0; k < entries; k++)
            Workspace.Write(inputs, inputCount, series + k, Adjoints.Observed(k));
        workspace.Backward();
        workspace.ReadGradient(0, gradient);
        for (int i = 0; i < series && byResiduals is not null; i++)
            workspace.AddTo(Schedule.FirstOutput + entries + i, byResiduals[i]);
    }

    public override void AddTargetEffects(Span<double> terms) => workspace.AddTo(Schedule.TermColumn, terms);

    private Workspace NewWorkspace()
    {
        return new(FormulaCache.Get((values.Formula, given.StartUp, byShocks), Derive), dates, inputs, inLanes: false);
    }

    /// <summary>The adjoint of the recursion is the gradient of Σ_t (∂ℓ/∂vech H_t)' vech H_t, with the first factor given.</summary>
    private Schedule Derive()
    {
        int free = values.Values.Count;
        Node[] parameters = Node.Symbols(Role.Parameter, free + 1), data = Node.Symbols(Role.Input, inputCount);
        var sample = new SampleGraph(parameters[^1], data[series + entries], given.StartUp);
        var covariance = new CovarianceGraph(sample, values.Formula, parameters[..free], data[(series + entries + 1)..]);
        covariance.Close(data[..series]);
        Node term = Node.Total(covariance.Result.Select((h, k) => data[series + k] * h));
        return Derivation.Derive(new(term, free, parameters.Length, inputCount)
        {
            Outputs = covariance.Result,
            FreeInputs = byShocks ? series : 0,
            WritesTerms = true,
        });
    }
}
