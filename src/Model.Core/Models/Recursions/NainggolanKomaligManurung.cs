namespace Mgarch.Core;

/// <summary>
/// The conditions for a positive definite H_t exactly as Nainggolan, Komalig and Manurung (2019) print them, for two series and one
/// ARCH lag. They are here to check work that relies on them, and <b>guarantee nothing</b>: for that, use
/// <see cref="CovarianceForm.GuaranteesPositiveDefiniteness"/>.
/// </summary>
public static class NainggolanKomaligManurung
{
    /// <summary>The paper's conditions (6), for VECH. They are neither sufficient nor necessary, and never read B.</summary>
    /// <exception cref="MgarchException">The form is not for two series with one ARCH lag.</exception>
    public static bool MeetsConditions6(this FullVech form)
    {
        ArgumentNullException.ThrowIfNull(form);
        Matrix a = OnlyLag(form, form.A, "(6)");
        var (a11, a12, a13) = (a[0, 0], a[0, 1], a[0, 2]);
        var (a21, a22, a23) = (a[1, 0], a[1, 1], a[1, 2]);
        var (a31, a32, a33) = (a[2, 0], a[2, 1], a[2, 2]);
        return InterceptMeets(form.W)
            && a11 >= 0 && a13 >= 0 && a31 >= 0 && a33 >= 0 && AtLeast(a11 * a33, a22 * a22)
            && AtLeast(a11 * a13, a12 * a12 / 4) && AtLeast(a11 * a31, a21 * a21)
            && AtLeast(a31 * a33, a32 * a32 / 4) && AtLeast(a13 * a33, a23 * a23);
    }

    /// <summary>The paper's conditions (9), for diagonal VECH. They are not sufficient, because they never read B.</summary>
    /// <exception cref="MgarchException">The form is not for two series with one ARCH lag.</exception>
    public static bool MeetsConditions9(this DiagonalVech form)
    {
        ArgumentNullException.ThrowIfNull(form);
        // The paper numbers the entries by their place in vech, so its a22 belongs to the covariance.
        Matrix a = OnlyLag(form, form.A, "(9)");
        var (a11, a22, a33) = (a[0, 0], a[1, 0], a[1, 1]);
        return InterceptMeets(form.W) && a11 >= 0 && a33 >= 0 && AtLeast(a11 * a33, a22 * a22);
    }

    private static bool InterceptMeets(Matrix w)
    {
        var (w1, w2, w3) = (w[0, 0], w[1, 0], w[1, 1]);
        return w1 > 0 && w3 > 0 && !AtLeast(w2 * w2, w1 * w3);
    }

    /// <summary>Products that are equal in decimals, such as 0.04 × 0.25 and 0.1², may differ in their last binary digits.</summary>
    private static bool AtLeast(double left, double right) => left >= right * (1 - 1e-15);

    private static Matrix OnlyLag(CovarianceForm form, ValueArray<Matrix> arch, string number) =>
        Result.Unless(
            form.Dimension == 2 && arch.Count == 1 ? null : new Error.InvalidModel(
                Invariant($"Conditions {number} are printed for 2 series and 1 ARCH lag; this form has {form.Dimension} and {arch.Count}. ")
                + "Use GuaranteesPositiveDefiniteness."),
            () => arch[0]).OrThrow();
}
