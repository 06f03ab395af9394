namespace Mgarch.Core;

/// <summary>
/// What the author of a model writes with: parameters, lags, hidden states and moments of the sample. The library runs
/// the author's function once for each number of series, and keeps the record.
/// </summary>
public abstract class Formula
{
    private readonly int first;

    /// <param name="recorder">The record.</param>
    /// <param name="only">The one series that this formula is for, of several; null if it is for all of them.</param>
    private protected Formula(Recorder recorder, int? only) =>
        (Recorder, first, Series) = (recorder, only ?? 0, only is null ? recorder.Series : 1);

    /// <summary>N, the number of series.</summary>
    public int Series { get; }

    /// <summary>The column of factors by which the series' units change, for <see cref="Rescale"/>.</summary>
    public Term Scale => Column(Role.Scale, "s");

    private protected Recorder Recorder { get; }

    /// <summary>A parameter that is one number.</summary>
    /// <param name="name">Its name in tables and files. A label in brackets follows the series: xi[x] becomes xi[DAX,x].</param>
    /// <param name="domain">The values that it may take.</param>
    /// <param name="start">Where a search begins, for series that have a unit variance.</param>
    /// <param name="units">How it changes with the units. With several series, a scalar can have none.</param>
    public Term Parameter(string name, Domain domain, Term start, Units units = default)
    {
        if (units != default && Series > 1)
            throw Shapes.Fault($"{name} is one number for {Series} series, so it cannot have their units. Make it a Vector.");
        return Declare(name, domain, start, units, 1, 1, [(0, 0)], (_, _) => Series == 1 ? [first] : []);
    }

    /// <summary>A column with one parameter for each series.</summary>
    /// <inheritdoc cref="Parameter"/>
    public Term Vector(string name, Domain domain, Term start, Units units = default) =>
        Declare(name, domain, start, units, Series, 1, [.. Enumerable.Range(0, Series).Select(i => (i, 0))], (i, _) => [first + i]);

    /// <summary>A matrix of parameters, with a row and a column for each series.</summary>
    /// <param name="name">Its name in tables and files.</param>
    /// <param name="pattern">Which entries are parameters.</param>
    /// <param name="domain">The values that they may take.</param>
    /// <param name="start">Where a search begins, for series that have a unit variance. A number stands for that times I.</param>
    /// <param name="units">How its entries change with the units.</param>
    public Term Matrix(string name, Pattern pattern, Domain domain, Term start, Units units = default)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(name);
        ArgumentNullException.ThrowIfNull(domain);
        ArgumentNullException.ThrowIfNull(start);
        bool isCorrelation = domain == Domain.Correlation;
        if ((isCorrelation || domain == Domain.PositiveDefinite) && pattern != Pattern.Symmetric)
            throw Shapes.Fault($"{name} has the domain {domain}, so its pattern must be Symmetric, and not {pattern}.");
        ValueArray<(int, int)> cells = Shapes.Defined(pattern, nameof(pattern)) switch
        {
            Pattern.Full => ValueArray.Generate(Series * Series, k => (k / Series, k % Series)),
            Pattern.Diagonal => ValueArray.Generate(Series, i => (i, i)),
            _ => Vech.Cells(Series, diagonal: !isCorrelation),
        };
        start = start.IsScalar ? start * Terms.Identity(Series) : start;
        Term free = Declare(name, domain, start, units, Series, Series, cells, (i, j) => [first + i, first + j], isMatrix: true);
        Node Mirrored(int i, int j) => i == j && isCorrelation ? 1 : free.At(Math.Max(i, j), Math.Min(i, j));
        return pattern == Pattern.Symmetric ? new(Series, Series, Mirrored, name) : free;
    }

    /// <summary>
    /// Says what a parameter becomes in other units, where a power of <see cref="Scale"/> will not do. EGARCH's ω
    /// becomes <c>omega + 2 * Log(f.Scale) * (1 - beta)</c>.
    /// </summary>
    public void Rescale(Term parameter, Term rescaled)
    {
        ArgumentNullException.ThrowIfNull(parameter);
        ArgumentNullException.ThrowIfNull(rescaled);
        Recorder.Rescale(Recorder.Accept(parameter), Recorder.Accept(rescaled));
    }

    /// <summary>
    /// A comparison of parameters that a fit must keep to, such as <c>alpha + gamma >= 0</c>. It should hold in any units.
    /// </summary>
    public void Require(Term comparison)
    {
        ArgumentNullException.ThrowIfNull(comparison);
        Recorder.Require(Recorder.Accept(comparison), (i, j) => Owners(comparison, i, j));
    }

    /// <summary>
    /// A scalar parameter that belongs to no series, as DCC's a does. Its name has no series in brackets, even in a model of one series.
    /// </summary>
    internal Term Common(string name, Domain domain, Term start) => Declare(name, domain, start, default, 1, 1, [(0, 0)], (_, _) => []);

    /// <summary>The series that an entry of a term belongs to, going by the term's shape.</summary>
    private protected ValueArray<int> Owners(Term term, int row, int column) =>
        Series == 1 ? [first] : term.Rows != Series ? [] : term.Columns == Series ? [row, column] : [row];

    /// <summary>One symbol for each series.</summary>
    private protected Term Column(Role role, string text, int offset = 0) =>
        new(Series, 1, (i, _) => Recorder.Symbol(role, offset + first + i, text), text);

    /// <summary>One symbol for each entry of a symmetric matrix.</summary>
    private protected Term Triangle(Role role, string text) =>
        new(Series, Series, (i, j) => Recorder.Symbol(role, Vech.Index(Recorder.Series, first + i, first + j), text), text);

    private Term Declare(
        string name, Domain domain, Term start, Units units, int rows, int columns, ValueArray<(int Row, int Column)> cells,
        Func<int, int, ValueArray<int>> owners, bool isMatrix = false)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(name);
        ArgumentNullException.ThrowIfNull(domain);
        ArgumentNullException.ThrowIfNull(start);
        Recorder.Accept(start);
        if (!start.IsScalar && (start.Rows, start.Columns) != (rows, columns))
            throw Shapes.Fault($"{name} is {rows} × {columns}, and its start is {start.Shown}. Give a number, or that shape.");
        if (domain.Kind >= DomainKind.PositiveDefinite && !isMatrix)
            throw Shapes.Fault($"{name} has the domain {domain}, which is for a symmetric Matrix.");
        Term scale = Scale;
        Node Factor(int i, int j) => (Power(scale[i], units.Row) * Power(scale[isMatrix ? j : i], units.Column)).At(0, 0);
        static Term Power(Term scale, double power) => Terms.Pow(scale, power);
        var entries = cells.Map(cell => (owners(cell.Row, cell.Column), start.At(cell.Row, cell.Column), Factor(cell.Row, cell.Column)));
        var symbols = cells.Zip(Recorder.Declare(name, domain, entries)).ToDictionary();
        return new(rows, columns, (i, j) => symbols.GetValueOrDefault((i, j), 0), name);
    }
}
