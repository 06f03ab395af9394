namespace Mgarch.Properties.Examples;

public sealed class DerivedKernelTests
{
    [Fact]
    public void A_derived_kernel_allocates_nothing_for_an_observation()
    {
        long Allocated(int rows)
        {
            Matrix shocks = new Scenario(2, 1, 1, rows, 0, false, default, 1).Shocks(2);
            CovarianceForm form = Rewritten.Dcc.Template(2);
            var problem = new Problem(MeanEquations.ForGivenResiduals(DateRows.FromColumns(shocks)), form, Distribution.Normal, default);
            ILikelihood[] kernels = [new Likelihood(problem), ModelKernel.Create(problem).NewLikelihood(inLanes: false)];
            double[] theta = [.. form.Values], gradient = new double[theta.Length];
            long Once()
            {
                long before = GC.GetAllocatedBytesForCurrentThread();
                foreach (ILikelihood kernel in kernels)
                    kernel.Evaluate(theta, gradient, []);
                return GC.GetAllocatedBytesForCurrentThread() - before;
            }
            return Math.Min(Once(), Once());
        }

        Assert.InRange(Allocated(5000), 0, Allocated(100) + 1000);
    }
}
