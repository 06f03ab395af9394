using Mgarch.Report;

namespace Mgarch;

/// <summary>One piece of a <see cref="ResultDocument"/>. A table converts to a block.</summary>
internal abstract record Block
{
    public static implicit operator Block(ResultTable table) => new TableBlock(table);
}

/// <summary>Sentences.</summary>
internal sealed record Paragraph(string Text) : Block;

/// <summary>Labels, each with a value or with a few sentences.</summary>
internal sealed record Facts(params ValueArray<(string Label, string Text)> Items) : Block
{
    public Facts(ValueArray<Decision> decisions)
        : this(decisions.Map(decision => (decision.Step, decision.Text)))
    {
    }
}

/// <summary>A list that a reader must not miss, such as the warnings.</summary>
internal sealed record Bullets(string Title, ValueArray<string> Items) : Block;

internal sealed record TableBlock(ResultTable Table) : Block;

/// <summary>The notes of a table that is shown in another layout.</summary>
internal sealed record TableNotes(string Title, ValueArray<string> Notes) : Block;

/// <summary>Charts or typeset equations. Only the HTML page draws them, so they must hold no warning.</summary>
internal sealed record Picture(Func<Html> Draw) : Block;

/// <summary>Blocks that are made only where a medium has room for this much detail.</summary>
internal sealed record Detail(Medium From, Func<IEnumerable<Block>> Blocks) : Block;

/// <summary>
/// A table with other layouts of its figures. Whichever layout is shown, the notes of <paramref name="Whole"/> stand below it, so
/// no layout can drop a caution.
/// </summary>
/// <param name="Whole">The table with every row, as a file for a paper has it.</param>
internal sealed record Layouts(ResultTable Whole) : Block
{
    /// <summary>A shorter layout, for the terminal and the HTML page.</summary>
    public Func<IEnumerable<Block>>? OnScreen { get; init; }

    /// <summary>A layout for the HTML page alone, which may draw a matrix in place of its rows.</summary>
    public Func<IEnumerable<Block>>? OnPage { get; init; }

    /// <summary>The layout of <see cref="ResultDocument.Compact"/>, in every medium.</summary>
    public Func<IEnumerable<Block>>? Compact { get; init; }
}

/// <summary>Blocks under one heading. The blocks are made as they are read, and a section without any is left out.</summary>
internal sealed record Section(string Title, params IEnumerable<Block> Blocks);

/// <summary>Where a document is shown, from the least room to the most.</summary>
internal enum Medium
{
    /// <summary>Plain text.</summary>
    Terminal,

    /// <summary>Markdown, LaTeX or CSV.</summary>
    File,

    /// <summary>The HTML page.</summary>
    Page,
}
