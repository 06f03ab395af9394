using System.Globalization;

namespace Mgarch;

/// <summary>One entry of a <see cref="ResultTable"/>. A string converts to a cell of words.</summary>
/// <param name="Text">What a reader sees.</param>
/// <param name="Value">The figure with all its digits; null for words, and for a figure that is missing.</param>
/// <param name="Kind">What the cell holds.</param>
internal sealed record Cell(string Text, double? Value = null, CellKind Kind = CellKind.Words)
{
    /// <summary>A figure's place, left empty.</summary>
    public static Cell Blank => Instead("");

    /// <summary>Whether the cell holds a figure, or stands for one. Such a cell is set to the right.</summary>
    public bool IsFigure => Kind != CellKind.Words;

    /// <summary>Why the figure cannot be taken as it stands. The cell gets a dagger, and its table this footnote.</summary>
    public string? Caution { get; init; }

    /// <summary>Whether the cell is the best of its row or column: bold, or starred in plain text.</summary>
    public bool IsBest { get; init; }

    /// <summary>The number of stars for an estimate's significance, from 0 to 3.</summary>
    public int Stars { get; init; }

    /// <summary>What stands in brackets under the figure, such as its standard error.</summary>
    public Cell? Bracketed { get; init; }

    /// <summary>Whether this is such a figure on a line of its own. Its text then opens the bracket, and a renderer closes it.</summary>
    public bool IsInBrackets { get; init; }

    /// <summary>For the name of a test, its null hypothesis, which is shown where there is room.</summary>
    public string? Hypothesis { get; init; }

    /// <summary>The parameter's stem with which the text begins, such as alpha1. HTML and LaTeX set the stem as α₁.</summary>
    public string? Stem { get; init; }

    public static implicit operator Cell(string words) => new(words);

    /// <summary>A figure in the data's units, which may have any size.</summary>
    public static Cell Number(double? value) => new(Words.Number(Finite(value)), Finite(value), CellKind.Number);

    /// <summary>A figure with this many decimals. One that rounds to zero has no sign.</summary>
    public static Cell Fixed(double? value, int decimals = 2)
    {
        string? text = Finite(value)?.ToString(Invariant($"F{decimals}"), CultureInfo.InvariantCulture);
        bool isZero = text?.AsSpan().ContainsAnyInRange('1', '9') == false;
        return new((isZero ? text!.TrimStart('-') : text) ?? Words.Missing, Finite(value), CellKind.Figure);
    }

    public static Cell Count(long? count) => Fixed(count, 0);

    /// <summary>A share, shown in percent. Its value stays a share.</summary>
    public static Cell Share(double? share, int decimals) =>
        Finite(share) is null ? Fixed(null) : new(Fixed(100 * share, decimals).Text + "%", share, CellKind.Figure);

    public static Cell PValue(double? value, string? caution = null) =>
        new(Words.Probability(value), Finite(value), CellKind.PValue) { Caution = caution };

    public static Cell PValue(TestResult? test) => PValue(test?.PValue, test?.Caution);

    /// <summary>A figure with just these digits, as a paper printed them. Words that are no number have no value.</summary>
    public static Cell Written(string digits) =>
        new(digits, double.TryParse(digits, CultureInfo.InvariantCulture, out double value) ? Finite(value) : null, CellKind.Figure);

    /// <summary>Words in the place of a figure.</summary>
    public static Cell Instead(string words) => new(words, null, CellKind.Figure);

    /// <summary>A parameter's stem, and any words after the stem.</summary>
    public static Cell Symbol(string stem, string rest = "") => new(stem + rest) { Stem = stem };

    private static double? Finite(double? value) => value is { } x && double.IsFinite(x) ? x : null;
}

/// <summary>What a <see cref="Cell"/> holds.</summary>
internal enum CellKind
{
    /// <summary>A name or a sentence.</summary>
    Words,

    /// <summary>A figure that is shown as its text is.</summary>
    Figure,

    /// <summary>A figure whose decimals the HTML page chooses for its whole column.</summary>
    Number,

    /// <summary>A p-value, which the HTML page sets in bold below 5%.</summary>
    PValue,
}
