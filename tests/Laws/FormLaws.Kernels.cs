namespace Mgarch.Laws;

// The likelihood that a fit climbs: the kernel of a built-in form or a formula, or else the plain definition and its differences.
public abstract partial class FormLaws
{
    [Law]
    public void The_kernel_gives_the_likelihood_of_the_plain_definition(Scenario s) => Check(s, Distribution.Normal, KernelCheck.Value);

    [Law]
    public void The_kernels_gradient_is_the_derivative_of_its_value(Scenario s) =>
        Check(s with { NearBoundary = false }, Distribution.Normal, KernelCheck.Gradient);

    [Law(12)]
    public void The_kernel_keeps_its_value_and_its_gradient_under_Student_t(Scenario s)
    {
        Check(s, s.FatTails(), KernelCheck.Value);
        Check(s with { NearBoundary = false }, s.FatTails(), KernelCheck.Gradient);
    }

    /// <summary>A built-in form has a formula too, which serves under a mean that reads H and under any distribution.</summary>
    [Law(10)]
    public void The_kernel_of_the_whole_model_is_the_same_compiled_interpreted_and_in_lanes(Scenario s) =>
        Check(s with { NearBoundary = false, Series = Math.Min(s.Series, 3) }, s.FatTails(), (form, errors, shocks, startUp) =>
        {
            var problem = new Problem(MeanEquations.ForGivenResiduals(DateRows.FromColumns(shocks)), form, errors, startUp);
            Assert.Equal(KernelCheck.HasKernel(form), ModelKernel.Create(problem) is not null);
            if (KernelCheck.HasKernel(form))
                KernelCheck.AllAgree(problem, new([], form, errors));
        });

    [Law(10)]
    public void Many_paths_at_once_are_those_of_the_plain_definition(Scenario s)
    {
        CovarianceForm form = Form(s with { NearBoundary = false });
        Panel data = Panel.FromArray(s.Shocks(form.Dimension).ToArray());
        var model = new FittedModel(data.Names, Mean.Arma(s.Arch, s.Garch).Draw(s, data), form, startUp: s.StartUp);
        KernelCheck.Paths(model.Run(data).Contents, s.Seed);
    }

    private void Check(Scenario s, Distribution distribution, Action<CovarianceForm, Distribution, Matrix, StartUp> check)
    {
        CovarianceForm form = Form(s);
        Matrix shocks = s.Shocks(form.Dimension);
        check(s.Targeted(form, shocks), distribution, shocks, s.StartUp);
    }
}
