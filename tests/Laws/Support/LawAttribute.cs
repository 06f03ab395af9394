using FsCheck.Xunit;

namespace Mgarch.Laws;

/// <summary>A property with a fixed seed. MGARCH_LONG_RUN=20 runs twenty times the cases, from fresh seeds.</summary>
[AttributeUsage(AttributeTargets.Method)]
internal sealed class LawAttribute : PropertyAttribute
{
    public LawAttribute(int cases = 40)
    {
        bool isLong = int.TryParse(Environment.GetEnvironmentVariable("MGARCH_LONG_RUN"), out int times);
        Cases = cases;
        MaxTest = isLong ? cases * times
            : int.TryParse(Environment.GetEnvironmentVariable("MGARCH_MOST_CASES"), out int most) ? Math.Min(cases, most)
            : cases;
        Arbitrary = [typeof(Scenario)];
        QuietOnSuccess = true;
        if (!isLong)
            Replay = "(1986,1995)";
    }

    public int Cases { get; }
}
