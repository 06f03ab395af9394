namespace Mgarch;

/// <summary>One entry of a <see cref="ResultTable"/>.</summary>
/// <param name="Text">What a reader sees.</param>
/// <param name="Value">The figure with all its digits; null for words, and for a figure that is missing.</param>
internal readonly record struct Cell(string Text, double? Value = null)
{
    /// <summary>Whether it holds a figure, or stands for one. Such a cell is set to the right.</summary>
    public bool IsFigure { get; private init; }

    /// <summary>Whether its decimals are left to the table.</summary>
    public bool IsNumber { get; private init; }

    public bool IsPValue { get; private init; }

    /// <summary>Whether one of the table's notes is about it.</summary>
    public bool IsMarked { get; init; }

    public static implicit operator Cell(string words) => new(words);

    public static Cell Number(double? value) => Figure(Words.Number(Finite(value)), value) with { IsNumber = true };

    public static Cell Fixed(double? value, int decimals = 2) =>
        Figure(Finite(value)?.ToString(Invariant($"F{decimals}"), System.Globalization.CultureInfo.InvariantCulture) ?? "-", value);

    public static Cell PValue(double? value, string? caution = null) =>
        Figure(Words.Probability(value), value) with { IsPValue = true, IsMarked = caution is not null };

    /// <summary>Words in the place of a figure.</summary>
    public static Cell Instead(string words) => Figure(words, null);

    private static double? Finite(double? value) => value is { } x && double.IsFinite(x) ? x : null;

    private static Cell Figure(string text, double? value) => new(text, Finite(value)) { IsFigure = true };
}
