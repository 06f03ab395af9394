using System.Text.Json.Serialization;

namespace Mgarch;

/// <summary>An expected failure. The set of cases is closed, and each message names the cause and the remedy.</summary>
[JsonDerivedType(typeof(UnknownSeries))]
[JsonDerivedType(typeof(BadValue))]
[JsonDerivedType(typeof(ConstantSeries))]
[JsonDerivedType(typeof(Collinear))]
[JsonDerivedType(typeof(TooFewRows))]
[JsonDerivedType(typeof(TooManyParameters))]
[JsonDerivedType(typeof(MissingRegressors))]
[JsonDerivedType(typeof(InvalidData))]
[JsonDerivedType(typeof(InvalidModelFile))]
[JsonDerivedType(typeof(InvalidModel))]
public abstract record Error
{
    private Error()
    {
    }

    /// <summary>The cause and the remedy, in plain words.</summary>
    public abstract string Message { get; }

    /// <summary>A name as it stands in a list: in quotation marks if it has a comma of its own.</summary>
    internal static string InList(string name) => name.Contains(',') ? $"\"{name}\"" : name;

    /// <summary>A series was asked for that the data do not hold.</summary>
    /// <param name="Name">The name asked for.</param>
    /// <param name="Known">The names that the data hold.</param>
    public sealed record UnknownSeries(string Name, ValueArray<string> Known) : Error
    {
        /// <inheritdoc/>
        public override string Message => $"There is no series named '{Name}'. Choose from: {string.Join(", ", Known.Select(InList))}.";
    }

    /// <summary>One value of a series cannot be used.</summary>
    /// <param name="Series">The series.</param>
    /// <param name="Place">Its date or row.</param>
    /// <param name="Reason">What is wrong with it, and the remedy.</param>
    public sealed record BadValue(string Series, string Place, string Reason) : Error
    {
        /// <inheritdoc/>
        public override string Message => $"{Series}, {Place}: {Reason}";
    }

    /// <summary>A series never changes, or its mean equation explains all of it.</summary>
    /// <param name="Name">The series.</param>
    public sealed record ConstantSeries(string Name) : Error
    {
        /// <inheritdoc/>
        public override string Message =>
            $"{Name} is constant, or its mean equation fits it exactly, so it has no variance to model. Leave it out.";
    }

    /// <summary>Some series, or some regressors, are linear combinations of each other.</summary>
    /// <param name="Names">The series or regressors involved.</param>
    public sealed record Collinear(ValueArray<string> Names) : Error
    {
        /// <inheritdoc/>
        public override string Message => Names.Count == 1
            ? $"{Names[0]} is zero on every row. Leave it out."
            : $"{string.Join(", ", Names.SkipLast(1))} and {Names[^1]} are collinear: one is a linear combination of the rest. "
              + "Leave one of them out.";
    }

    /// <summary>The data are too short for the job.</summary>
    /// <param name="Rows">The rows that there are.</param>
    /// <param name="Needed">The least number that would do.</param>
    public sealed record TooFewRows(int Rows, int Needed) : Error
    {
        /// <inheritdoc/>
        public override string Message =>
            Invariant($"Too few rows: the data have {Rows}, and at least {Needed} are needed. Use more data or a smaller model.");
    }

    /// <summary>The model has more parameters than can be estimated together.</summary>
    /// <param name="Count">The parameters that would be estimated together.</param>
    /// <param name="Limit">The most that can be.</param>
    public sealed record TooManyParameters(long Count, int Limit) : Error
    {
        /// <inheritdoc/>
        public override string Message =>
            Invariant($"The model has {Count} parameters to estimate together, and the limit is {Limit}. ")
            + "Use fewer series or lags; for many series, dcc fitted in two steps would serve.";
    }

    /// <summary>A forecast or a simulation lacks the future values of the model's regressors.</summary>
    /// <param name="Names">The regressors.</param>
    /// <param name="Rows">The number of future rows needed.</param>
    public sealed record MissingRegressors(ValueArray<string> Names, int Rows) : Error
    {
        /// <inheritdoc/>
        public override string Message =>
            Invariant($"The model has regressors. Give the future values of {string.Join(", ", Names)} for all {Rows} dates ahead.");
    }

    /// <summary>The data, or the file that holds them, cannot be used.</summary>
    /// <param name="Reason">The cause and the remedy.</param>
    public sealed record InvalidData(string Reason) : Error
    {
        /// <inheritdoc/>
        public override string Message => Reason;
    }

    /// <summary>A model file has a mistake.</summary>
    /// <param name="Place">The file and the key or line.</param>
    /// <param name="Reason">The cause and the remedy.</param>
    public sealed record InvalidModelFile(string Place, string Reason) : Error
    {
        /// <inheritdoc/>
        public override string Message => $"{Place}: {Reason}";
    }

    /// <summary>The model or its options cannot be used as given.</summary>
    /// <param name="Reason">The cause and the remedy.</param>
    public sealed record InvalidModel(string Reason) : Error
    {
        /// <inheritdoc/>
        public override string Message => Reason;
    }
}
