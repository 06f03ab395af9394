namespace Mgarch.Core;

/// <summary>One series of a design in which its residuals depend on the whole of δ.</summary>
internal sealed record OneOfSystem : Design
{
    private readonly Design whole;
    private readonly int row;

    public OneOfSystem(Design whole, int row)
        : base(whole.Base.Row(row), whole.Count, [])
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
        DateRows residuals = NewSheet();
        NewFilter().Forward(delta, residuals);
        return residuals;
    }

    public override IResidualFilter NewFilter() => new RowFilter(this);

    public override Func<Node[], Node[]> Describe(SampleGraph sample, Node[] delta, Node[] constants, Node[] inputs) =>
        covariance =>
        {
            Node shock = whole.Describe(sample, delta[Shifts..], constants, inputs)(covariance)[row];
            return [sample.Graph.Add(shock - (HasShifts ? delta[0] : 0))];
        };

    private sealed class RowFilter(OneOfSystem design) : IResidualFilter
    {
        private readonly DateRows all = design.whole.NewSheet(), byAll = design.whole.NewSheet();

        public void Forward(ReadOnlySpan<double> delta, DateRows residuals)
        {
            design.whole.Forward(delta[design.Shifts..], all);
            Simd.Scale(residuals.Observed(0), 1, all[design.row], offset: design.HasShifts ? -delta[0] : 0);
        }

        public void Backward(ReadOnlySpan<double> delta, DateRows residuals, DateRows byResiduals, Span<double> gradient)
        {
            gradient[..design.Shifts].Fill(-Simd.Sum(byResiduals.Observed(0)));
            for (int i = 0; i < byAll.Rows; i++)
                byAll[i].Clear();
            byResiduals.Observed(0).CopyTo(byAll[design.row]);
            design.whole.Backward(delta[design.Shifts..], all, byAll, gradient[design.Shifts..]);
        }
    }
}
