using System.Text.RegularExpressions;
using static Mgarch.Properties.ReplicationLaws;

namespace Mgarch.Properties.Examples;

public sealed partial class BlankFileTests
{
    [Fact]
    public void A_blank_file_of_every_kind_opens_with_each_value_under_its_name()
    {
        Mean[] means = [Mean.Constant(), Mean.Var(2), Mean.Arma(1, 1).WithHarmonics(1), Mean.Gstar(Weights.Uniform()), Mean.Zero()];
        Assert.All(VarianceKind.All, (kind, k) =>
        {
            var model = new Model(means[k % means.Length], kind.Create(new()), k % 2 == 0 ? Distribution.StudentT : null);
            string blank = model.BlankFile("x", "y");
            Assert.Contains("is still blank", Assert.Throws<MgarchException>(() => Model.Parse(blank)).Message);

            string[] names = [.. Blank().Matches(blank).Select(match => match.Groups[1].Value).Distinct()];
            double ValueOf(string name) => name == "nu" ? 7 : (Array.IndexOf(names, name) + 1) / 128.0;
            ModelWithState filled = Model.Parse(Blank().Replace(blank, match => Text(ValueOf(match.Groups[1].Value), 17))).Contents;
            Assert.All(filled.Parameters, parameter => Assert.Equal(ValueOf(parameter.Symbol.Name(filled.Columns)), parameter.Value));
        });
    }

    [GeneratedRegex("\"\\?(?!name)([^\"]+)\"")]
    private static partial Regex Blank();
}
