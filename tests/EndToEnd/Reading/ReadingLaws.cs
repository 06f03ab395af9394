using FsCheck;
using FsCheck.Xunit;

namespace Mgarch.EndToEnd;

[Properties(Replay = "(1986,1995)", MaxTest = 600, QuietOnSuccess = true)]
public class ReadingLaws
{
    [Property]
    public void Every_dialect_gives_the_table_that_was_saved(DoNotSize<int> seed)
    {
        var saved = new Dialect(seed.Item);

        Assert.Equal(saved.Table, Saved.Read(saved.Bytes, saved.Options).WithoutNotes());
    }

    [Property]
    public void A_damaged_file_gives_a_table_or_one_line_that_says_why_not(DoNotSize<int> seed)
    {
        var saved = new Dialect(seed.Item);
        byte[] damaged = saved.Damage(saved.Pick(saved.Bytes, saved.Bytes, saved.Bytes, Saved.Xls));

        if (Record.Exception(() => Saved.Read(damaged, saved.Options)) is { } failure)
            Assert.Matches(@"^\P{Cc}+\.$", Assert.IsType<MgarchException>(failure).Message);
    }

    [Property]
    public void A_mistyped_cell_is_reported_wherever_it_is(DoNotSize<int> seed)
    {
        var random = new Random(seed.Item);
        int width = random.Next(1, 4), row = random.GetItems([0, 9, random.Next(10)], 1)[0], column = random.Next(width);
        bool isDated = width > 1 && random.Next(2) == 0;
        string Cell(int t, int i) => (isDated && i == 0 ? $"2020-01-1{t}" : $"{t}.{i}5").Insert(1, (t, i) == (row, column) ? "x" : "");
        var lines = Enumerable.Range(0, 10).Select(t => string.Join(',', Enumerable.Range(0, width).Select(i => Cell(t, i))));

        string refusal = Saved.Refusal(string.Join('\n', ["Title", "", "A,B,C"[..(2 * width - 1)], .. lines, "", "Source: invented"]));

        Assert.Contains($"'{Cell(row, column)}'", refusal);
        Assert.Contains($"ine {row + 4} of", refusal);
    }
}
