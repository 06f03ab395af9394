namespace Mgarch.Laws;

// The likelihood that a fit climbs: a built-in form's kernel, or else the plain definition and its differences.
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

    private void Check(Scenario s, Distribution distribution, Action<CovarianceForm, Distribution, Matrix, StartUp> check)
    {
        CovarianceForm form = Form(s);
        Matrix shocks = s.Shocks(form.Dimension);
        check(s.Targeted(form, shocks), distribution, shocks, s.StartUp);
    }
}
