using System.Reflection;
using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;

namespace Mgarch.EndToEnd;

/// <summary>
/// A program that was written against a release still compiles and runs. The build holds each assembly to its PublicAPI files, and these
/// tests hold the files to the releases, each of which is their first so many lines.
/// </summary>
public sealed partial class CompatibilityTests
{
    public static TheoryData<string, string, int, string> Releases => new()
    {
        { "0.1.0", "src/Model.Core", 1628, "b9b04d697de40405" },
        { "0.1.0", "src/Model.Facade", 443, "a3cafa09f9b53ed4" },
        { "0.1.0", "src/Model.Files", 69, "ac852fadf18943b3" },
        { "0.1.0", "tests/Laws", 51, "c0a6b10933dea902" },
        { "0.2.0", "src/Model.Core", 2191, "2c711c85df2c1505" },
        { "0.2.0", "src/Model.Facade", 668, "ebb5213305f07387" },
        { "0.2.0", "src/Model.Files", 71, "fe5014de56e84147" },
        { "0.2.0", "tests/Laws", 61, "6141f9b22cf8dee4" },
    };

    [Theory]
    [MemberData(nameof(Releases))]
    public void Every_released_member_is_there_as_it_was(string release, string project, int lines, string fingerprint)
    {
        byte[] hash = SHA256.HashData(Encoding.UTF8.GetBytes(string.Join('\n', Listing(project).Take(lines))));

        Assert.True(fingerprint == Convert.ToHexStringLower(hash)[..16], $"A line that {project} had in {release} has changed.");
        Assert.DoesNotContain(Listing(project), line => line.StartsWith("*REMOVED*", StringComparison.Ordinal));
    }

    /// <summary>A subclass that was written against the release would lack it.</summary>
    [Theory]
    [MemberData(nameof(Releases))]
    public void No_released_type_has_gained_an_abstract_member(string release, string project, int lines, string _)
    {
        string[] listing = Listing(project);
        var owners = listing[lines..].Select(line => AbstractMember().Match(line)).Where(member => member.Success);
        Assert.All(owners, owner =>
            Assert.False(listing.Take(lines).Contains(owner.Groups["type"].Value), $"{owner} is new since {release}."));
    }

    /// <summary>The listing does not show internal members, which a subclass outside the library could not write.</summary>
    [Fact]
    public void A_type_that_can_be_subclassed_has_no_hidden_abstract_member()
    {
        const BindingFlags Hidden = BindingFlags.Instance | BindingFlags.NonPublic;
        Type[] open = [typeof(Core.CovarianceForm), typeof(Core.CorrelationForm)];
        Assert.Empty(open.SelectMany(type => type.GetMethods(Hidden)).Where(m => m is { IsAbstract: true, IsFamily: false }).ToArray());
    }

    private static string[] Listing(string project) =>
    [
        .. File.ReadAllLines(Path.Join(ManualTests.Root, project, "PublicAPI.Shipped.txt")),
        .. File.ReadAllLines(Path.Join(ManualTests.Root, project, "PublicAPI.Unshipped.txt")),
    ];

    [GeneratedRegex(@"^(?:override )?abstract (?:override )?(?<type>[\w.<>]+)\.[\w<>$]+(?:\(|\.get|\.init|\.set)")]
    private static partial Regex AbstractMember();
}
