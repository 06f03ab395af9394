namespace Mgarch.Core;

/// <summary>How precisely a model's estimates are printed. Each stands for the values within one unit of its last digit.</summary>
internal sealed class PrintedPrecision
{
    /// <summary>No paper prints so many digits, and a fit saves more.</summary>
    private const int AllDigits = 13;

    private readonly TypedDigits typed;

    /// <summary>The decimals that a number of the table has before its last zeros are dropped.</summary>
    private readonly Func<PrintedNumber, int> decimals;

    private PrintedPrecision(TypedDigits typed, string rule, Func<PrintedNumber, int> decimals) =>
        (this.typed, Rule, this.decimals) = (typed, rule, decimals);

    /// <summary>The precision in words, such as "3 significant digits".</summary>
    public string Rule { get; }

    /// <summary>A unit of each parameter's last digit; 0 for one that is exact.</summary>
    public ValueArray<double> Units { get; private init; }

    public bool IsExact => Units.All(unit => unit == 0);

    /// <summary>The precision that the model file states, or else the one that its estimates show.</summary>
    public static PrintedPrecision Infer(ModelWithState model)
    {
        var (typed, parameters, columns) = (model.Digits, model.Parameters, model.Columns);
        var isFixed = parameters.Map(p => model.FixedNames.Contains(p.Symbol.Name(columns)));
        PrintedNumber[] table = [.. parameters.Where((p, k) => p.Value != 0 && !isFixed[k]).Select(p => typed.Of(p.Value))];

        bool isStated = model.Reported is not { Decimals: null, Digits: null };
        bool isSavedByFit = 2 * table.Count(number => number.Digits >= AllDigits) >= table.Length;
        if (!isStated && (isSavedByFit || table.All(number => number.Digits <= 1)))
            return new(typed, "exact", number => number.Decimals) { Units = parameters.Map(_ => 0.0) };

        var (places, digits) = isStated ? (model.Reported.Decimals, model.Reported.Digits) : CommonPrecision(table);
        int mostDecimals = isStated ? int.MaxValue : table.Max(number => number.Decimals);
        int Decimals(PrintedNumber number) => places ?? (digits is { } count ? ToDigits(number, count, mostDecimals) : number.Decimals);
        string rule = places is not null ? Invariant($"{places} decimals")
            : digits is not null ? Invariant($"{digits} significant digits")
            : "the digits of each value";

        // Where the precision is known, 0.0003 is rounded like the rest although it has one digit. Only known decimals round a 0.
        bool IsTakenAsExact(PrintedNumber number) => places is null && (number.Digits == 0 || number.Digits == 1 && !isStated);
        double Unit(PrintedNumber number) => IsTakenAsExact(number) ? 0 : PrintedNumber.UnitAt(Decimals(number));
        return new(typed, rule, Decimals) { Units = parameters.Map((p, k) => isFixed[k] ? 0 : Unit(typed.Of(p.Value))) };
    }

    /// <summary>A unit of the last digit of any number in the table.</summary>
    public double UnitOf(double value) => PrintedNumber.UnitAt(decimals(typed.Of(value)));

    /// <summary>A number is never given more decimals than the table shows anywhere.</summary>
    private static int ToDigits(PrintedNumber number, int digits, int mostDecimals) =>
        Math.Min(number.Decimals + digits - number.Digits, mostDecimals);

    /// <summary>
    /// The decimals, or else the significant digits, that most of a table shows; neither if it has no common precision. The other
    /// numbers are taken to have lost zeros at their end.
    /// </summary>
    private static (int? Decimals, int? Digits) CommonPrecision(PrintedNumber[] table)
    {
        int mostDecimals = table.Max(number => number.Decimals), mostDigits = table.Max(number => number.Digits);
        int byDecimals = table.Count(number => number.Decimals == mostDecimals);
        int byDigits = table.Count(number => number.Digits == mostDigits);
        bool isShownByOne = table.Count(number => number.Digits > 1) == 1 && byDecimals < table.Length;
        if (2 * Math.Max(byDecimals, byDigits) <= table.Length || isShownByOne)
            return (null, null);
        return byDecimals > byDigits ? (mostDecimals, null) : (null, mostDigits);
    }
}
