namespace Mgarch.Core;

/// <summary>How precisely a model's estimates are printed. Each stands for the values within one unit of its last digit.</summary>
internal sealed class PrintedPrecision
{
    /// <summary>No paper prints so many digits, and a fit saves more.</summary>
    private const int AllDigits = 13;

    private readonly TypedDigits typed;

    /// <summary>The decimals that a number of the table has before its last zeros are dropped.</summary>
    private readonly Func<PrintedNumber, int> decimals = number => number.Decimals;

    /// <summary>Whether the decimals are known, so that 0.0003 is rounded like the rest although it has one digit.</summary>
    private readonly bool roundsSingleDigits;

    public PrintedPrecision(ModelWithState model)
    {
        typed = model.Digits;
        var (parameters, columns) = (model.Parameters, model.Columns);
        var isFixed = parameters.Map(p => model.FixedNames.Contains(p.Symbol.Name(columns)));
        PrintedNumber[] table = [.. parameters.Where((p, k) => p.Value != 0 && !isFixed[k]).Select(p => typed.Of(p.Value))];
        int mostDecimals = table.Select(number => number.Decimals).DefaultIfEmpty().Max();
        int mostDigits = table.Select(number => number.Digits).DefaultIfEmpty().Max();

        // The common precision is the one that most of the table shows. The others have lost zeros at their end.
        int byDecimals = table.Count(number => number.Decimals == mostDecimals);
        int byDigits = table.Count(number => number.Digits == mostDigits);
        bool isShownByOne = table.Count(number => number.Digits > 1) == 1 && byDecimals < table.Length;
        bool isCommon = 2 * Math.Max(byDecimals, byDigits) > table.Length && !isShownByOne;
        bool isStated = model.Reported is not { Decimals: null, Digits: null };
        bool isSaved = 2 * table.Count(number => number.Digits >= AllDigits) >= table.Length;
        if (!isStated && (isSaved || mostDigits <= 1))
        {
            (Rule, Units) = ("exact", parameters.Map(_ => 0.0));
            return;
        }

        int? places = isStated ? model.Reported.Decimals : isCommon && byDecimals > byDigits ? mostDecimals : null;
        int? digits = isStated ? model.Reported.Digits : isCommon && places is null ? mostDigits : null;
        if (places is { } d)
            (Rule, decimals) = (Invariant($"{d} decimals"), _ => d);
        else if (digits is { } s)
            (Rule, decimals) =
                (Invariant($"{s} significant digits"), number => ToDigits(number, s, isStated ? int.MaxValue : mostDecimals));
        else
            Rule = "the digits of each value";
        roundsSingleDigits = places is not null || isStated;
        Units = parameters.Map((p, k) => isFixed[k] || IsTakenAsExact(typed.Of(p.Value), places) ? 0 : UnitOf(p.Value));
    }

    /// <summary>The precision in words, such as "3 significant digits".</summary>
    public string Rule { get; }

    /// <summary>A unit of each parameter's last digit; 0 for one that is exact.</summary>
    public ValueArray<double> Units { get; }

    public bool IsExact => Units.All(unit => unit == 0);

    /// <summary>A unit of the last digit of any number in the table.</summary>
    public double UnitOf(double value) => PrintedNumber.UnitAt(decimals(typed.Of(value)));

    /// <summary>A number is never given more decimals than the table shows anywhere.</summary>
    private static int ToDigits(PrintedNumber number, int digits, int mostDecimals) =>
        Math.Min(number.Decimals + digits - number.Digits, mostDecimals);

    private bool IsTakenAsExact(PrintedNumber number, int? places) =>
        number.Digits == 0 ? places is null : number.Digits == 1 && !roundsSingleDigits;
}
