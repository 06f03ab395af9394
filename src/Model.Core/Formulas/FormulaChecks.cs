namespace Mgarch.Core;

/// <summary>Finds the mistakes in a formula that would otherwise give a fit that is silently wrong, or none at all.</summary>
internal static class FormulaChecks
{
    public static void Run(Recording formula)
    {
        CheckRoles(formula);
        CheckUse(formula);
        CheckTargets(formula);
        Bindings start = formula.Plain.Start(TrialRun.Correlation(formula.Series));
        CheckStart(formula, start);
        if (formula.Kind == FormulaKind.Distribution)
            return;
        var path = TrialRun.Path(formula, start.Parameters);
        if (path.Exists(result => !result.All(double.IsFinite)))
            throw Shapes.Fault($"it gives no number at the starting values. Check them, and what Log, Sqrt and Pow are given.");
        if (formula.Kind != FormulaKind.Mean)
            CheckCovariance(formula, Vech.Inverse(path[0]));
        if (formula.Kind != FormulaKind.Correlation)
            CheckUnits(formula);
    }

    private static string Name(RecordedParameter parameter) =>
        parameter.Series.Count > 1 ? $"{parameter.Name}[{string.Join(", ", parameter.Series)}]" : parameter.Name;

    private static void CheckRoles(Recording formula)
    {
        static bool ReadsOnly(Node value, params Role[] roles) =>
            Node.InOrder([value]).TrueForAll(node => node.Op != Op.Symbol || roles.Contains(node.Role));
        foreach (var parameter in formula.Parameters)
        {
            if (!ReadsOnly(parameter.Start, Role.StartMoment))
                throw Shapes.Fault($"the start of {parameter.Name} must be a number, or rest on Moments alone.");
            if (!ReadsOnly(parameter.Rescaled, Role.Parameter, Role.Scale))
                throw Shapes.Fault($"what {parameter.Name} is rescaled to must rest on parameters and Scale alone.");
        }
        if (formula.Dependencies(formula.Result).Exists(node => node.Is(Role.Scale)))
            throw Shapes.Fault($"its equations read Scale, which is for Rescale alone.");
        if (formula.Persistence?.Varies == true)
            throw Shapes.Fault($"its persistence changes with the date. State it in parameters and sample means.");
    }

    private static void CheckUse(Recording formula)
    {
        var behind = formula.Dependencies(formula.Result);
        HashSet<int> Used(Role role) => [.. behind.Where(node => node.Is(role)).Select(node => node.Index)];
        var (parameters, regressors) = (Used(Role.Parameter), Used(Role.Regressor));
        var unused = formula.Parameters.Where((_, k) => !parameters.Contains(k)).ToList();
        if (unused is [var first, ..])
        {
            bool isWhole = unused.Count(other => other.Name == first.Name) == formula.Parameters.Count(other => other.Name == first.Name);
            throw Shapes.Fault($"the parameter {(isWhole ? first.Name : Name(first))} is never used. Use it, or leave it out.");
        }
        if (formula.Regressors.Where((_, k) => !regressors.Contains(k)).FirstOrDefault() is { } regressor)
            throw Shapes.Fault($"the regressor {regressor} is never used. Use it, or leave it out.");
    }

    private static void CheckTargets(Recording formula)
    {
        foreach (var group in formula.Targets.GroupBy(target => target.Name))
        {
            var behind = formula.Dependencies(group.Select(target => target.Term));
            if (behind.Exists(node => node.Is(Role.Target) && formula.Targets[node.Index].Name == group.Key))
                throw Shapes.Fault($"the sample mean {group.Key} rests on itself. Estimate it as a parameter.");
        }
    }

    private static void CheckStart(Recording formula, Bindings start)
    {
        foreach (var (parameter, value) in formula.Parameters.Zip(start.Parameters))
        {
            bool isInside = parameter.Domain.Kind switch
            {
                DomainKind.Positive => value > 0,
                DomainKind.NotNegative or DomainKind.Share => value >= 0,
                DomainKind.Between => value >= parameter.Domain.Low && value < parameter.Domain.High,
                _ => double.IsFinite(value),
            };
            if (!isInside)
                throw Shapes.Fault($"{Name(parameter)} starts at {value}, outside its domain {parameter.Domain}. Correct either.");
        }
        var shares = formula.Parameters.Zip(start.Parameters).Where(each => each.First.Domain == Domain.Share);
        foreach (var group in shares.GroupBy(each => each.First.Series).Where(group => group.Sum(each => each.Second) >= 1))
            throw Shapes.Fault($"the shares {string.Join(", ", group.Select(each => each.First.Name))} must start with a sum below 1.");
        foreach (var (requirement, _) in formula.Requirements.Zip(formula.Plain.Slack(start)).Where(each => !(each.Second > 0)))
            throw Shapes.Fault($"{requirement.Subject} must be {requirement.Words}. Start it clearly inside that.");
    }

    private static void CheckCovariance(Recording formula, Matrix first)
    {
        if (Symmetric.Cholesky(first) is null)
            throw Shapes.Fault($"it is not positive definite at the starting values, where it gives {first}. Check them.");
        if (formula.Kind == FormulaKind.Correlation && first.Diagonal.Any(Shapes.DiffersFromOne))
            throw Shapes.Fault($"a correlation must have 1 on its diagonal, and it gives {first.Diagonal}. Use ToCorrelation.");
    }

    /// <summary>The same model must come out in any units, or a fit would report another one than it found.</summary>
    private static void CheckUnits(Recording formula)
    {
        var trial = new TrialRun(formula);
        var scales = ValueArray.Generate(formula.Series, i => 2 + 1.0 * i / formula.Series);
        var (parameters, rescaled) = (trial.Parameters, formula.Plain.Rescale(new(trial.Parameters), scales).Parameters);
        if (trial.IsSameWith(rescaled, scales))
            return;

        // Often the units of one parameter are missing, and trying the usual ones finds it.
        (string Name, Units Units)[] usual =
            [("None", Units.None), ("Series", Units.Series), ("Variance", Units.Variance), ("Ratio", Units.Ratio), ("new(-1)", new(-1))];
        ValueArray<double> With(string name, Units units) => formula.Parameters.Map((p, k) => p.Name != name || p.Series.Count == 0
            ? rescaled[k]
            : parameters[k] * Math.Pow(scales[p.Series[0]], units.Row) * Math.Pow(scales[p.Series[^1]], units.Column));
        string? remedy = (
            from name in formula.Parameters.Select(parameter => parameter.Name).Distinct()
            from candidate in usual
            where trial.IsSameWith(With(name, candidate.Units), scales)
            select $"Give {name} the units {candidate.Name}.").FirstOrDefault();
        string general = "Give each parameter its Units, or say what it becomes with Rescale. A constant other than 0 cannot have units.";
        throw Shapes.Fault($"it describes another model once the series' units change. {remedy ?? general}");
    }
}
