using Mgarch.Files;

namespace Mgarch.EndToEnd;

public sealed class WritingTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Names_stay_text_in_a_spreadsheet_and_numbers_stay_numbers()
    {
        using var text = new StringWriter();

        CsvOutput.Write(text, ["date", "=A1", "+b", "-c", "@d", "e,f"], [("2020-01-02", [-1.5, 0.1 + 0.2, 1e-30, 0, 7])]);

        Assert.Equal("date,'=A1,'+b,'-c,'@d,\"e,f\"\n2020-01-02,-1.5,0.30000000000000004,1E-30,0,7\n", text.ToString());
    }

    [Fact]
    public void A_finished_file_replaces_the_old_one()
    {
        OutputFile.Prepare(scratch.Write("out.csv", "old")).Write(writer => writer.Write("new"));

        Assert.Equal("new"u8.ToArray(), File.ReadAllBytes(scratch["out.csv"]));
        Assert.Equal(["out.csv"], scratch.Names);
    }

    [Fact]
    public void An_interrupted_write_leaves_the_old_file_and_nothing_else()
    {
        var file = OutputFile.Prepare(scratch.Write("out.csv", "old"));

        Assert.Throws<OperationCanceledException>(() => file.Write(writer =>
        {
            writer.Write("half");
            throw new OperationCanceledException();
        }));

        Assert.Equal("old", File.ReadAllText(scratch["out.csv"]));
        Assert.Equal(["out.csv"], scratch.Names);
    }

    [UnixTheory]
    [InlineData("in.csv")]
    [InlineData("./in.csv")]
    [InlineData("link.csv")]
    [InlineData("here/in.csv")]
    public void An_input_is_protected_under_any_of_its_names(string name)
    {
        string input = scratch.Write("in.csv", "data");
        File.CreateSymbolicLink(scratch["link.csv"], "in.csv");
        Directory.CreateSymbolicLink(scratch["here"], ".");

        Assert.Contains("is an input", Assert.Throws<MgarchException>(() => OutputFile.Prepare(scratch[name], input)).Message);
    }

    [Theory]
    [InlineData(".", "is a directory")]
    [InlineData("absent/out.csv", "its directory does not exist")]
    public void A_place_that_cannot_hold_the_file_is_refused(string name, string cause) =>
        Assert.Contains(cause, Assert.Throws<MgarchException>(() => OutputFile.Prepare(scratch[name])).Message);
}
