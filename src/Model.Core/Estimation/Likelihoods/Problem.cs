using System.Collections.Concurrent;

namespace Mgarch.Core;

/// <summary>A likelihood in θ = (the mean's δ, the form's parameters, the distribution's shape).</summary>
internal sealed class Problem(
    MeanEquations equations, CovarianceForm form, Distribution distribution, StartUp startUp, Method? method = null)
    : IProblem, IDisposable
{
    private readonly ConcurrentStack<ILikelihood> idle = new();
    private readonly ConcurrentStack<ILaneLikelihood> idleLanes = new();
    private bool? hasLanes;

    public MeanEquations Mean => equations;

    public CovarianceForm Form => form;

    public Distribution Distribution => distribution;

    public StartUp StartUp => startUp;

    public string Description => form.Description;

    public int Dates => equations.Dates;

    public int Means => equations.IsLinear ? equations.DeltaCount : 0;

    public double Stiffness => form.Search.Stiffness(IsComposite);

    public bool HasLanes => hasLanes ??= ModelKernel.SuitsLanes(this) && WholeKernel is { FitsInLanes: true };

    /// <summary>
    /// How many parameters, from the first, move the residuals across a kink of the likelihood, such as that of EGARCH's |z|. It is 0
    /// where there are no kinks.
    /// </summary>
    public int Kinked => !form.Search.HasKinks && !equations.HasKinks ? 0 : equations.ReadsCovariance ? Count : equations.DeltaCount;

    public Conditioning Conditioning => equations.Conditioning(startUp);

    /// <summary>
    /// The kernel of the whole model, if every part has a formula. It needs no lock, since two threads would build equal ones.
    /// </summary>
    private ModelKernel? WholeKernel => field ??= ModelKernel.Create(this);

    public bool IsComposite => method == Method.Composite && form.Dimension > 1;

    public int FormCount { get; } = form.ParameterCount;

    public int Count => equations.DeltaCount + FormCount + distribution.Parameters.Count;

    /// <summary>The entries of θ that are fixed. The likelihood itself takes θ as it is given.</summary>
    public ValueArray<FixedEntry> FixedEntries => equations.Restrictions.EntriesIn(equations, form, distribution);

    /// <summary>The set that a mean's δ, a form and the errors' shape are fitted in.</summary>
    public static Region RegionOf(Region mean, CovarianceForm form, Distribution errors, bool constrained) =>
        constrained && StationaryUnderErrors.Applies(form, errors)
            ? Region.Product(mean, StationaryUnderErrors.RegionOf(form, errors))
            : Region.Product(mean, constrained ? form.Region : Region.Free(form.ParameterCount), errors.Region);

    public Region RegionOf(bool constrained) => RegionOf(equations.RegionOf(constrained), form, distribution, constrained);

    /// <summary>Whether a maximum in the <see cref="FirstRegion"/> is one in the admissible set too.</summary>
    public static bool IsInRegion(Solution at) =>
        StationaryUnderErrors.Applies(at.Form, at.Distribution) ? StationaryUnderErrors.HasInside(at) : at.Form.Search.IsInRegion;

    /// <inheritdoc cref="SearchPolicy.FirstRegion"/>
    public Region FirstRegion =>
        Region.Product(equations.RegionOf(constrained: true), form.Search.FirstRegion, distribution.Region);

    public Solution Unpack(ValueArray<double> theta, FitStatus status) => new(
        theta[..equations.DeltaCount],
        form.WithParameters(theta.Slice(equations.DeltaCount, FormCount)),
        distribution.WithParameters(theta[(equations.DeltaCount + FormCount)..]),
        status);

    /// <summary>Lends out a workspace, so that each thread allocates one and no more.</summary>
    public T Use<T>(Func<ILikelihood, T> work)
    {
        ILikelihood likelihood = idle.TryPop(out var spare) ? spare : NewLikelihood();
        T result = work(likelihood);
        idle.Push(likelihood);
        return result;
    }

    public void UseLanes(Action<ILaneLikelihood> work)
    {
        ILaneLikelihood likelihood =
            idleLanes.TryPop(out var spare) ? spare : WholeKernel!.NewLikelihood(inLanes: true);
        work(likelihood);
        idleLanes.Push(likelihood);
    }

    /// <summary>The likelihood for exploring; null where the form needs none, or has no kernel for lanes.</summary>
    /// <param name="covariance">S, the residuals' covariance.</param>
    /// <param name="bestStart">Gives the best start so far, from which the random starts take their mean and their errors' shape.</param>
    /// <param name="onlyRegular">Whether it is to look only for maxima that do not oscillate.</param>
    public ExploratoryProblem? ForExploration(Matrix covariance, Func<Solution> bestStart, bool onlyRegular = false) =>
        form.Search.Exploration(covariance) is { } policy && ModelKernel.MayExplore(this) && WholeKernel is { } whole
            ? new(this, whole, onlyRegular ? policy.Regular : policy, bestStart().Theta)
            : null;

    public double Value(Solution at, DateRows? terms = null) =>
        Use(likelihood => likelihood.Evaluate(at.Theta, new double[Count], terms is null ? [] : terms[0]));

    /// <summary>
    /// ε at the estimates. For a mean that reads H_t they need the whole recursion, which a kernel runs far more quickly.
    /// </summary>
    public DateRows Residuals(Solution at) => equations.ReadsCovariance && WholeKernel is { } whole
        ? whole.Residuals(at.Theta)
        : equations.ResidualsAt(at, startUp);

    /// <summary>Returns the workspaces' arrays to the pool. A later use makes new ones.</summary>
    public void Dispose()
    {
        while (idle.TryPop(out ILikelihood? likelihood))
            DateRows.Return((likelihood as Likelihood)?.Borrowed ?? []);
    }

    private ILikelihood NewLikelihood() => ModelKernel.IsNeeded(this) && WholeKernel is { } whole
        ? whole.NewLikelihood(inLanes: false)
        : new Likelihood(this);
}
