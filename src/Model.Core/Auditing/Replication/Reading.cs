namespace Mgarch.Core;

/// <summary>A typed model and its data, read under some conventions.</summary>
internal sealed class Reading
{
    private readonly Lazy<double> logLikelihood;

    /// <summary>
    /// For each parameter, the place of the typed value that it takes. Transposing twice changes nothing, so the same permutation leads
    /// back.
    /// </summary>
    private readonly int[] source;

    public Reading(Paper paper, Conventions conventions)
    {
        (Paper, Conventions) = (paper, conventions);
        source = Transposition.Permutation(paper.Model, conventions);
        Data = Scaled(paper.Data, paper.Model.Series.Count, conventions);
        Model = Arranged(paper.Model);
        Start = paper.Valid is { } valid && !conventions.Unconstrained ? Arranged(valid) : Model;
        Printed = ToTypedLayout(paper.Model.Parameters.Map(parameter => parameter.Value));
        Units = ToTypedLayout(paper.Precision.Units);
        logLikelihood = new(() => LogLikelihoodOf(Model));
    }

    public Paper Paper { get; }

    public Conventions Conventions { get; }

    /// <summary>The transformed series, and then the regressors.</summary>
    public Panel Data { get; }

    /// <summary>The typed model, in the library's layout and notation.</summary>
    public ModelWithState Model { get; }

    /// <summary>The typed values, in the library's layout and the paper's notation.</summary>
    public ValueArray<double> Printed { get; }

    /// <summary>Where a refit starts: the valid model that rounds to the typed one, if that is not valid itself.</summary>
    public ModelWithState Start { get; }

    /// <summary>A unit of the last digit of each of the <see cref="Printed"/> values.</summary>
    public ValueArray<double> Units { get; }

    /// <summary>ℓ at the typed values; −∞ where they have none.</summary>
    public double LogLikelihood => logLikelihood.Value;

    public int Observations => Data.Rows - Model.Mean.Lags;

    /// <summary>What ℓ loses when N series of T dates are multiplied by s: TN log s.</summary>
    public double Jacobian => (double)Observations * Model.Series.Count * Math.Log(Conventions.Scale);

    /// <summary>The options of the refits. Values outside the admissible set are compared with an unconstrained refit.</summary>
    public FitOptions Options => new()
    {
        Method = Conventions.Method,
        Iterate = Conventions.Iterated,
        StartUp = Conventions.StartUp,
        Unconstrained = Conventions.Unconstrained
            || !StationaryUnderErrors.Imposed(Start.Covariance!, Start.Distribution).All(condition => condition.Holds),
        Remembered = Model.Fixed,
    };

    public static ModelForm FormOf(ModelWithState model) => new(model.Mean, model.Covariance!, model.Distribution);

    public Reading With(Conventions conventions) => new(Paper, conventions);

    /// <summary>Moves one item for each parameter between the library's layout and the paper's, which differ if it transposes.</summary>
    public ValueArray<T> ToTypedLayout<T>(ValueArray<T> items) => items.Map((_, k) => items[source[k]]);

    /// <summary>Values in the paper's notation, in the library's.</summary>
    public ValueArray<double> ToOwn(ValueArray<double> values) => Paper.Translation.ToOwn(Conventions.Notation, values);

    /// <summary>Values in the library's notation, in the paper's.</summary>
    public ValueArray<double> ToPaper(ValueArray<double> values) => Paper.Translation.ToPaper(Conventions.Notation, values);

    /// <summary>ℓ of other values on these data; −∞ where H is not positive definite.</summary>
    public double LogLikelihoodOf(ModelWithState model)
    {
        var (residuals, given) = Shocks(model);
        double value = residuals is null ? double.NaN
            : Conventions.Method == Method.Composite ? Composite(model, residuals, given)
            : FormOf(model).LogDensitiesGiven(residuals, given).Sum();
        return double.IsFinite(value) ? value : double.NegativeInfinity;
    }

    /// <summary>Where the typed values first give an H that is not positive definite.</summary>
    public string FirstIndefiniteDate()
    {
        var (residuals, given) = Shocks(Model);
        if (residuals is null || Conventions.Method == Method.Composite)
            return "on every date";
        int valid = FormOf(Model).LogDensitiesGiven(residuals, given).TakeWhile(double.IsFinite).Count();
        return "at " + Data.Place(Math.Min(Model.Mean.Lags + valid, Data.Rows - 1));
    }

    private static Panel Scaled(Panel data, int series, Conventions conventions)
    {
        if (conventions.Scale == 1)
            return data;
        var spared = data.Spared();
        bool IsScaled(int i) => i < series || conventions.ScalesRegressors && !spared.Contains(data.Names[i]);
        return data with
        {
            Columns = data.Columns.Map((column, i) => IsScaled(i) ? column.Map(value => conventions.Scale * value) : column),
            Origin = null,
        };
    }

    private double Composite(ModelWithState model, Matrix residuals, Conditioning given)
    {
        MeanEquations equations = MeanEquations.ForGivenResiduals(DateRows.FromColumns(residuals)) with { Regressors = given.Regressors };
        using var problem = new Problem(equations, model.Covariance!, model.Distribution, Conventions.StartUp, Method.Composite);
        return problem.Value(new([], model.Covariance!, model.Distribution));
    }

    private (Matrix? Residuals, Conditioning Given) Shocks(ModelWithState model)
    {
        var residuals = Replay.Residuals(model with { Transforms = [], State = null }, Data with { Transforms = [], Origin = null });
        return (residuals.OrNull(), FormOf(model).ConditioningOn(Data, Conventions.StartUp));
    }

    private ModelWithState Arranged(ModelWithState typed)
    {
        ModelWithState model = typed with { StartUp = Conventions.StartUp };
        if (Conventions.Transposed || Conventions.MeanTransposed)
        {
            var names = typed.Parameters.Map(parameter => parameter.Symbol.Name(typed.Columns));
            model = model.WithValues(ToTypedLayout(typed.Parameters.Map(parameter => parameter.Value))) with
            {
                FixedNames = [.. names.Where((_, k) => typed.FixedNames.Contains(names[source[k]]))],
            };
        }
        if (!Conventions.Notation.IsOwn)
            model = model.WithValues(ToOwn(model.Parameters.Map(parameter => parameter.Value)));
        return Conventions.Retargeted && Shocks(model) is ({ } residuals, var given)
            ? model with { Covariance = model.Covariance!.TargetGiven(residuals, given) }
            : model;
    }
}
