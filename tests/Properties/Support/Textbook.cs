using MathNet.Numerics.LinearAlgebra;
using Dense = MathNet.Numerics.LinearAlgebra.Matrix<double>;
using Step = Mgarch.Properties.StackedEquations.Step;

namespace Mgarch.Properties;

/// <summary>
/// The estimating equations of a fit as docs/reference/estimation.md defines them, in the data's units, from the plain
/// <c>Step</c> and <c>LogDensity</c>.
/// </summary>
internal sealed class Textbook
{
    private readonly Fit fit;
    private readonly ModelForm model;
    private readonly ConditionalCorrelation whole;
    private readonly ValueArray<double>[] rows;
    private readonly int series, dates;
    private readonly HashSet<int> held;

    // Most differences move a later step's parameters, and leave these as they were.
    private readonly Dictionary<ValueArray<double>, Matrix> knownResiduals = [];
    private readonly Dictionary<ValueArray<double>, (Matrix X, double[] LogDeviations)> knownStandardised = [];

    // Places in θ. The mean is the one whose residuals the covariance form was fitted to.
    private readonly int[] mean, last, shape, centres = [];
    private readonly int[][] margins;

    /// <param name="fit">The estimates.</param>
    /// <param name="fixedNames">The parameters to take as given.</param>
    public Textbook(Fit fit, params string[] fixedNames)
    {
        (this.fit, model, whole) = (fit, fit.Form, fit.Form.Covariance as ConditionalCorrelation);
        (series, dates) = (fit.Series.Count, fit.Observations);
        rows = [.. Enumerable.Range(0, fit.Data.Rows).Select(fit.Data.ToMatrix().Row)];
        mean = Add(model.Mean.Parameters);
        margins = [.. (whole?.Margins ?? []).Select(margin => Add(margin.Parameters))];
        last = Add(LastForm.Parameters);
        shape = Add(model.Distribution.Parameters);
        Reported = [.. mean, .. margins.SelectMany(places => places), .. last, .. shape];
        held = [.. Reported.Where((_, k) => fixedNames.Contains(fit.Parameters[k].Name))];
        if (InnerMean is GstarMean gstar && gstar.Centre.Any(centre => centre != 0))
            centres = Stack.Add(new double[series]);

        if (fit.Options.Method == Method.Joint)
        {
            AddCentres();
            AddLikelihood(Reported, centres, jointly: true);
            return;
        }
        if (fit.Options.Method == Method.Gls)
            mean = AddGls();
        else if (!MeanGoesWithMargins)
            AddLeastSquares(mean);
        AddCentres();
        AddMargins();
        if (shape.Length == 0 && LastForm is Ccc or ConstantCovariance)
            AddMoments();
        else
            AddLikelihood([.. last, .. shape], BeforeLast, jointly: false);
    }

    public StackedEquations Stack { get; } = new();

    /// <summary>The place in θ of each of the fit's parameters.</summary>
    public int[] Reported { get; }

    private CovarianceForm LastForm => whole?.Correlation ?? model.Covariance;

    private int[] BeforeLast => [.. centres, .. mean, .. margins.SelectMany(places => places)];

    private MeanForm InnerMean => (model.Mean as RegressionMean)?.Inner ?? model.Mean;

    private bool MeanGoesWithMargins => fit.Options.Method != Method.Gls && InnerMean is ConstantMean or ArmaMean
        && (whole is not null || model.Mean.MovingAverage.Count > 0);

    private static ValueArray<double> Pick(double[] theta, int[] places) => [.. places.Select(k => theta[k])];

    private static Matrix Columns(Matrix x, params int[] columns) =>
        Matrix.Create(x.Rows, columns.Length, (t, k) => x[t, columns[k]]);

    private int[] Add(ValueArray<Parameter> parameters) => Stack.Add(parameters.Select(p => p.Value));

    private int[] Free(IEnumerable<int> places) => [.. places.Except(held)];

    private double[] ByDate(Func<int, double> term) => [.. Enumerable.Range(0, dates).Select(term)];

    /// <summary>The places among these of one series' equation.</summary>
    private int[] Equation(int[] places, int i) =>
        [.. places.Where((_, k) => model.Mean.Parameters[k].Symbol.Series[0] == i)];

    /// <summary>ε_t = y_t − μ_t, given the first rows, with zero shocks before them.</summary>
    private Matrix Residuals(double[] theta, int[] places)
    {
        ValueArray<double> key = Pick(theta, [.. places, .. centres]);
        if (knownResiduals.TryGetValue(key, out Matrix known))
            return known;
        MeanForm form = model.Mean.WithParameters(Pick(theta, places));
        var state = new MeanState(
            [.. rows.Take(form.Lags).Reverse().Select(row => row[..series])],
            [.. form.MovingAverage.Select(_ => new double[series])]);
        var residuals = new List<double[]>();
        foreach (var row in rows.Skip(form.Lags))
        {
            var expected = form.Step(state, row[series..]);
            double[] shock =
                [.. expected.Select((mu, i) => row[i] - mu - (centres.Length > 0 ? theta[centres[i]] : 0))];
            residuals.Add(shock);
            state = state.Push(row[..series], shock);
        }
        return knownResiduals[key] = Matrix.FromRows([.. residuals]);
    }

    /// <summary>For each coefficient of a linear mean, its regressor in each equation: the columns of X_t.</summary>
    private Matrix[] Regressors(double[] theta, int[] places)
    {
        Matrix residuals = Residuals(theta, places);
        return [.. places.Select(k => residuals - Residuals([.. theta.Select((x, j) => j == k ? x + 1 : x)], places))];
    }

    private Matrix Variances(double[] theta, Matrix residuals) => Matrix.FromRows([.. margins.Select((places, i) =>
        whole.Margins[i].WithParameters(Pick(theta, places)).Path(Columns(residuals, i), fit.Options.StartUp)
            .Select(h => h[0, 0]).ToArray())]).Transpose();

    /// <summary>What the last step is fitted to: z = ε/√h where there are margins, and otherwise ε.</summary>
    private (Matrix X, double[] LogDeviations) Standardised(double[] theta)
    {
        ValueArray<double> key = Pick(theta, BeforeLast);
        if (knownStandardised.TryGetValue(key, out var known))
            return known;
        Matrix e = Residuals(theta, mean);
        if (whole is null)
            return (e, new double[dates]);
        Matrix h = Variances(theta, e), z = Matrix.Create(dates, series, (t, i) => e[t, i] / Math.Sqrt(h[t, i]));
        return knownStandardised[key] = (z, ByDate(t => h.Row(t).Sum(Math.Log) / 2));
    }

    /// <summary>
    /// Centring on the sample means is, to first order, an intercept κ that makes the residuals sum to zero, so g = ε_t
    /// − ε̄. The regressors are centred, so the blocks of A between κ and least squares have a zero mean, and are left
    /// out.
    /// </summary>
    private void AddCentres()
    {
        Matrix fitted = Residuals(Stack.Estimates, mean);
        double[] means = [.. centres.Select((_, i) => fitted.Column(i).Average())];
        Stack.Add(new Step(centres, [], theta =>
            [.. centres.Select((k, i) => ByDate(t => fitted[t, i] - means[i] - theta[k]))])
        {
            IsOnlyRobust = true,
        });
    }

    /// <summary>g = x_t ε_t/σ², for each equation, or for all of STAR's together.</summary>
    private void AddLeastSquares(int[] places)
    {
        int[] all = [.. Enumerable.Range(0, series)];
        Matrix fitted = Residuals(Stack.Estimates, places);
        Matrix[] x = Regressors(Stack.Estimates, places);
        bool pooled = InnerMean is GstarMean { IsStar: true };
        foreach (int[] members in pooled ? [all] : all.Select(i => new[] { i }))
        {
            int[] own = pooled ? places : Equation(places, members[0]);
            int observations = dates * members.Length;
            double variance = members.Sum(i => fitted.Column(i).Sum(e => e * e)) / observations;
            Stack.Add(new Step(own, [], theta =>
            {
                Matrix e = Residuals(theta, places);
                return [.. own.Select(k => ByDate(t => members.Sum(i => x[k - places[0]][t, i] * e[t, i]) / variance))];
            })
            {
                IsLinear = true,
                DegreesOfFreedom = 1 - (double)own.Length / observations,
            });
        }
    }

    /// <summary>
    /// g = X_t' H_t⁻¹ ε_t. Its derivative by anything in H_t is a multiple of ε_t and so has a zero mean. The library
    /// leaves that block of A out, and here too H_t is held fixed. Returns the mean that the form was fitted to.
    /// </summary>
    private int[] AddGls()
    {
        int[] gls = mean;
        Matrix[] regressors = Regressors(Stack.Estimates, gls);
        int[] first = gls;
        if (!fit.Options.Iterate)
        {
            Dense x = CreateMatrix.DenseOfColumnArrays(regressors.Select(column => column.Span.ToArray()));
            var change = x.QR().Solve(CreateVector.Dense(Residuals(Stack.Estimates, gls).Span.ToArray()));
            first = Stack.Add(Pick(Stack.Estimates, gls).Select((beta, k) => beta + change[k]));
            AddLeastSquares(first);
        }
        Matrix residuals = Residuals(Stack.Estimates, first);
        var path = model.Covariance.Target(residuals, fit.Options.StartUp).Path(residuals, fit.Options.StartUp);
        Matrix[] precision = [.. path.Select(Reference.Inverse)];
        Stack.Add(new Step(gls, centres, theta =>
        {
            Matrix e = Residuals(theta, gls);
            var weighted = precision.Select((inverse, t) => inverse * e.Row(t)).ToArray();
            return [.. regressors.Select(x =>
                ByDate(t => weighted[t].Select((value, i) => x[t, i] * value).Sum()))];
        })
        {
            IsLinear = true,
        });
        return first;
    }

    /// <summary>
    /// Each series' normal likelihood. Without margins, a moving average has that of a constant variance.
    /// </summary>
    private void AddMargins()
    {
        if (whole is null && !MeanGoesWithMargins)
            return;
        foreach (int i in Enumerable.Range(0, series))
        {
            CovarianceForm form = whole?.Margins[i] ?? new ConstantCovariance(Matrix.Identity(1));
            int[] places = whole is null ? Stack.Add([fit.Residuals.Columns[i].Average(e => e * e)]) : margins[i];
            int[] own = Free(MeanGoesWithMargins ? [.. Equation(mean, i), .. places] : places);
            Stack.Add(new Step(own, MeanGoesWithMargins ? [] : [.. centres, .. mean], theta => Stack.Slopes(at =>
                Densities(form.WithParameters(Pick(at, places)), Distribution.Normal, Columns(Residuals(at, mean), i)),
                theta, own)));
        }
    }

    /// <summary>
    /// g = x_i x_j − Σ_ij; or for a correlation, z_i z_j − ρ √(s_i s_j) with z_i² − s_i and z_j² − s_j. The derivative
    /// of the estimate by the earlier steps' has a zero mean. The library leaves that block of A out, and so does this.
    /// </summary>
    private void AddMoments()
    {
        Matrix x = Standardised(Stack.Estimates).X;
        foreach (var (parameter, k) in LastForm.Parameters.Zip(last))
        {
            var (i, j, value) = (parameter.Symbol.Series[0], parameter.Symbol.Series[1], parameter.Value);
            double[] squares = [x.Column(i).Average(e => e * e), x.Column(j).Average(e => e * e)];
            if (LastForm is ConstantCovariance)
            {
                Stack.Add(new Step([k], [], theta => [ByDate(t => x[t, i] * x[t, j] - theta[k])])
                {
                    NormalVariance = (squares[0] * squares[1] + value * value) / dates,
                });
                continue;
            }
            int[] s = Stack.Add(squares);
            Stack.Add(new Step([k], [], theta =>
            [
                ByDate(t => x[t, i] * x[t, j] - theta[k] * Math.Sqrt(theta[s[0]] * theta[s[1]])),
                ByDate(t => x[t, i] * x[t, i] - theta[s[0]]),
                ByDate(t => x[t, j] * x[t, j] - theta[s[1]]),
            ])
            {
                Auxiliary = s,
                NormalVariance = Math.Pow(1 - value * value, 2) / dates,
            });
        }
    }

    /// <summary>
    /// g = ∂ℓ_t/∂θ, with m_t − Q for the targets Q, which are the means of the moments m_t. Where those move with the
    /// step's own parameters, the likelihood is maximised subject to mean m_t(θ) = Q, and g is the gradient of the
    /// Lagrangian ℓ_t + λ'(m_t − Q) by θ, Q and λ.
    /// </summary>
    private void AddLikelihood(int[] places, int[] earlier, bool jointly)
    {
        int[] own = Free(places);
        double[][] MomentsAt(double[] theta) => Moments(theta, Standardised(theta).X);
        int[] targets = Stack.Add(MomentsAt(Stack.Estimates).Select(Enumerable.Average));
        int[] multipliers = jointly || LastForm is CorrectedDcc
            ? Stack.Add(Stack.Slopes(theta => Lagrangian(theta, []), Stack.Estimates, targets)
                .Select(Enumerable.Average))
            : [];
        int[] varied = multipliers.Length > 0 ? [.. own, .. targets] : own;
        Stack.Add(new Step(own, Free(earlier), theta =>
        [
            .. Stack.Slopes(at => Lagrangian(at, multipliers), theta, varied),
            .. MomentsAt(theta).Select((m, k) => ByDate(t => m[t] - theta[targets[k]])),
        ])
        {
            Auxiliary = [.. targets, .. multipliers],
        });

        double[] Lagrangian(double[] theta, int[] lambda)
        {
            var (x, logDeviations) = Standardised(theta);
            double[] terms = LastDensities(theta, Pick(theta, targets), x);
            double[][] m = lambda.Length > 0 ? Moments(theta, x) : [];
            for (int t = 0; t < dates; t++)
            {
                terms[t] -= logDeviations[t];
                for (int k = 0; k < lambda.Length; k++)
                    terms[t] += theta[lambda[k]] * (m[k][t] - theta[targets[k]]);
            }
            return terms;
        }
    }

    /// <summary>vech zz' for DCC; also vech nn' for the asymmetric one; vech xx' for the corrected one.</summary>
    private double[][] Moments(double[] theta, Matrix z)
    {
        return LastForm switch
        {
            Dcc => Products(z),
            AsymmetricDcc =>
                [.. Products(z), .. Products(Matrix.Create(dates, series, (t, i) => Math.Min(z[t, i], 0)))],
            CorrectedDcc => Products(Matrix.FromRows([.. Enumerable.Range(0, series).Select(Corrected)]).Transpose()),
            _ => [],
        };

        double[][] Products(Matrix x) =>
        [
            .. from j in Enumerable.Range(0, series)
               from i in Enumerable.Range(j, series - j)
               select ByDate(t => x[t, i] * x[t, j]),
        ];

        // x_t = z_t √q_t, where q_{t+1} = 1 − a − b + a x_t² + b q_t.
        double[] Corrected(int i)
        {
            double a = theta[last[0]], b = theta[last[1]], q = 1;
            var x = new double[dates];
            for (int t = 0; t < dates; t++)
            {
                x[t] = z[t, i] * Math.Sqrt(q);
                q = 1 - a - b + a * x[t] * x[t] + b * q;
            }
            return x;
        }
    }

    /// <summary>
    /// A composite likelihood is the sum of the pairs' own. A constant factor cancels in the sandwich.
    /// </summary>
    private double[] LastDensities(double[] theta, ValueArray<double> targets, Matrix x)
    {
        CovarianceForm form = LastForm.WithParameters(Pick(theta, last));
        Distribution distribution = shape.Length == 0 ? Distribution.Normal : new StudentT(theta[shape[0]]);
        if (!fit.IsComposite)
            return Of([.. Enumerable.Range(0, series)]);
        double[][] pairs = [.. from i in Enumerable.Range(0, series) from j in Enumerable.Range(0, i) select Of(j, i)];
        return ByDate(t => pairs.Sum(pair => pair[t]));

        double[] Of(params int[] chosen)
        {
            Matrix Target(int index)
            {
                Matrix all = Vech.Inverse(targets.Slice(index * Vech.Length(series), Vech.Length(series)));
                return Matrix.Create(chosen.Length, chosen.Length, (i, j) => all[chosen[i], chosen[j]]);
            }
            CovarianceForm targeted = form switch
            {
                Dcc dcc => dcc with { QBar = Target(0) },
                AsymmetricDcc dcc => dcc with { QBar = Target(0), NBar = Target(1) },
                CorrectedDcc dcc => dcc with { QBar = Symmetric.ToCorrelation(Target(0)) },
                _ => form,
            };
            return Densities(targeted, distribution, Columns(x, chosen));
        }
    }

    private double[] Densities(CovarianceForm form, Distribution distribution, Matrix x) =>
        [.. form.Path(x, fit.Options.StartUp).Select((h, t) => distribution.LogDensity(x.Row(t), h))];
}
