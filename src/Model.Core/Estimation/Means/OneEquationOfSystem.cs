namespace Mgarch.Core;

/// <summary>One series of a system, such as GSTARMA, in which each series' residuals depend on the whole of δ.</summary>
internal sealed record OneEquationOfSystem : MeanEquations
{
    private readonly MeanEquations whole;
    private readonly int row;

    public OneEquationOfSystem(MeanEquations whole, int row)
        : base(whole.InitialResiduals.Row(row), whole.DeltaCount, [])
    {
        (this.whole, this.row) = (whole, row);
        Regressors = whole.Regressors;
    }

    public override object Key => (whole.Key, row, Shifts);

    public override IEnumerable<ValueArray<double>> Inputs => whole.Inputs;

    public override ValueArray<double> Constants => whole.Constants;

    /// <summary>1 where δ begins with a shift κ of this series' residuals.</summary>
    private int Shifts => HasShifts ? 1 : 0;

    public override DateRows Residuals(ReadOnlySpan<double> delta)
    {
        DateRows residuals = NewRows();
        NewFilter().Forward(delta, residuals);
        return residuals;
    }

    public override IResidualFilter NewFilter() => new RowFilter(this);

    public override Func<Node[], Node[]> ShocksInGraph(SampleGraph sample, Node[] delta, Node[] constants, Node[] inputs) =>
        covariance =>
        {
            Node shock = whole.ShocksInGraph(sample, delta[Shifts..], constants, inputs)(covariance)[row];
            return [sample.Graph.Add(shock - (HasShifts ? delta[0] : 0))];
        };

    private sealed class RowFilter(OneEquationOfSystem equation) : IResidualFilter
    {
        private readonly DateRows all = equation.whole.NewRows(), byAll = equation.whole.NewRows();

        public void Forward(ReadOnlySpan<double> delta, DateRows residuals)
        {
            equation.whole.Forward(delta[equation.Shifts..], all);
            Simd.Scale(residuals.Observed(0), 1, all[equation.row], offset: equation.HasShifts ? -delta[0] : 0);
        }

        public void Backward(ReadOnlySpan<double> delta, DateRows residuals, DateRows byResiduals, Span<double> gradient)
        {
            gradient[..equation.Shifts].Fill(-Simd.Sum(byResiduals.Observed(0)));
            for (int i = 0; i < byAll.Rows; i++)
                byAll[i].Clear();
            byResiduals.Observed(0).CopyTo(byAll[equation.row]);
            equation.whole.Backward(delta[equation.Shifts..], all, byAll, gradient[equation.Shifts..]);
        }
    }
}
