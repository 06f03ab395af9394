using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text.Json;
using Mgarch.Core;
using Mgarch.Files;

namespace Mgarch.EndToEnd;

/// <summary>
/// Gives null to every public parameter that is not declared nullable, in the three library packages.
/// </summary>
public sealed class NullArgumentTests : IDisposable
{
    private const BindingFlags Public = BindingFlags.Public | BindingFlags.Instance | BindingFlags.Static;

    private static readonly Type[] Types =
        [.. new[] { typeof(Matrix), typeof(Model), typeof(Table) }.SelectMany(type =>
            type.Assembly.GetExportedTypes())];

    private readonly Scratch scratch = new();
    private readonly NullabilityInfoContext nullability = new();
    private readonly object[] examples;

    /// <summary>
    /// Examples of the types that a constructor's parameters alone do not give. All are for one series.
    /// </summary>
    public NullArgumentTests()
    {
        Matrix one = Matrix.Identity(1);
        var garch = new Garch(0.1, [0.1], [0.8]);
        Panel data = new FittedModel(["y"], new ZeroMean(1), garch).Simulate(60, seed: 1);
        var model = new Model(Mean.Constant(), Variance.Constant());
        Fit fit = model.Fit(data);
        var two = new Panel(["y", "x"], [data["y"], [.. data["y"].Reverse()]]);
        examples =
        [
            one, garch, new Ccc(one), new ZeroMean(1), new ConstantMean([0]), new VarMean([0], []),
            new ArmaMean([0], [], []),
            new GstarMean([], [], [0]), new RegressionMean(new ZeroMean(1), ["x"], one, [0]), Distribution.Normal,
            new StudentT(5),
            new ConditionalCorrelation([garch], new Ccc(one)), new CovarianceState([new(one)]),
            FilterEquation.Scalar(0, 1, 1, 1),
            new FilterState([0], one), new ParameterCovariance(["a"], one), garch.Region, data, fit, fit.Model,
            fit.Model.Audit(),
            Mean.Zero(), Variance.Garch(), Weights.Uniform(), Portfolio.Equal, new Error.InvalidData("why"),
            VarianceKind.All[0],
            Tracking.Fit(two, "y", "x"), OutputFile.Prepare(scratch["out"]), "y", 1, 0.5, ValueArray.Create(0.5),
            ValueArray.Create("y"), ValueArray.Create<CovarianceForm>(garch),
            new[] { 0.5 }, new double[1, 1], new StringWriter(), new MemoryStream(), typeof(double),
            JsonSerializerOptions.Default, new Utf8JsonWriter(Stream.Null), new[] { "y" }, new[] { true },
            new[] { ("1", new[] { 0.5 }) },
            new Func<int, int, double>((_, _) => 0), new Action<TextWriter>(_ => { }), new Action<string>(_ => { }),
            new Func<int, CovarianceForm>(_ => garch),
            new Func<ReadOnlySpan<FilterStep>, FilterCoefficients>(_ => null),
            (Term)1, Domain.Free, new Func<int, int, Term>((_, _) => 0), new Func<Formula, Term>(_ => 1),
            new Func<ParameterValues, double>(_ => 1), new[] { 1 }, new[] { new[] { 0.5 } }, Array.Empty<DateTime>(),
        ];
    }

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_null_argument_is_named()
    {
        var calls = Calls().ToList();
        string[] faults = [.. calls.Select(call => Fault(call.Type, call.Member, call.Parameter)).OfType<string>()];

        Assert.True(calls.Count > 250, $"Only {calls.Count} parameters were found.");
        Assert.True(faults.Length == 0, string.Join('\n', faults));
    }

    [Fact]
    public void A_null_in_a_list_is_refused()
    {
        Panel data = examples.OfType<Panel>().First();
        Func<object>[] calls =
        [
            () => Matrix.FromRows([1], null), () => data.Select([null]), () => Mean.Zero().WithRegressors([null]),
            () => Model.Parse("{}", [null]), () => Table.Read([null]), () => Table.ReadWeights([null]),
            () => Weights.Nearest([null]).For(data), () => Weights.InverseDistance([null]).For(data), () =>
                Weights.FromMatrices(["y"], [null]).For(data),
            () => Weights.FromMatrices([null], Matrix.Zero(1, 1)).For(data), () => Region.Product([null]),
            () => OutputFile.Prepare(scratch["out"], [null]), () => new StudyOptions { Variances = [null] },
            () => new StudyOptions { Regressors = [null] }, () => new ReadOptions { Columns = [null] },
            () => new ReadOptions { MissingCodes = [null] },
            () => new Model(Mean.Zero(), Variance.Custom(_ => null)).Fit(data),
            () => new Model(Mean.Zero(), Variance.Ccc(Variance.Custom(_ => null))).Fit(new double[50, 2]),
        ];

        Assert.All(calls, call => Assert.Contains("null", Assert.Throws<MgarchException>(call).Message));
    }

    /// <summary>A result that only holds what it is given, and that no public method takes but to print it.</summary>
    private static bool IsOnlyOutput(Type type) =>
        (type.GetMethod("<Clone>$") is not null || type.IsValueType || type.IsDefined(typeof(RequiredMemberAttribute)))
        && !type.IsAssignableTo(typeof(CovarianceForm)) && !type.IsAssignableTo(typeof(MeanForm))
        && !Types.SelectMany(other => other.GetMethods(Public))
            .Where(method => !IsGenerated(method) && method.Name is not ("Summary" or "Tables"))
            .SelectMany(method => method.GetParameters())
            .Any(parameter => parameter.ParameterType == type
                || parameter.ParameterType.Name.EndsWith("Options", StringComparison.Ordinal)
                    && parameter.ParameterType.GetProperties().Any(property => property.PropertyType == type));

    private static bool IsGenerated(MethodBase method) => method.IsDefined(typeof(CompilerGeneratedAttribute));

    private IEnumerable<(Type Type, MethodBase Member, ParameterInfo Parameter)> Calls() =>
        from open in Types
        let type = open.IsGenericTypeDefinition ? open.MakeGenericType(typeof(double)) : open
        where !type.IsEnum
        let methods = type.GetMethods(Public).Select(m => m.IsGenericMethodDefinition ? m.MakeGenericMethod(typeof(double)) : m)
        from member in methods.Concat<MethodBase>(type.GetConstructors())
        where Types.Any(own => own.Name == member.DeclaringType.Name) && (member.IsStatic || !type.IsAbstract)
        // Reflection cannot pass a reader or a span.
        where !member.GetParameters().Any(p => (p.ParameterType.GetElementType() ?? p.ParameterType).IsByRefLike)
        // A null array converts to the empty list, as it does to the empty span.
        where member.Name != "op_Implicit"
        from parameter in member.GetParameters()
        where !parameter.ParameterType.IsValueType && !parameter.IsOut && RefusesNull(type, member, parameter)
        select (type, member, parameter);

    private bool RefusesNull(Type type, MethodBase member, ParameterInfo parameter) =>
        (Setter(type, member) is { } property ? nullability.Create(property) : nullability.Create(parameter)).WriteState
            == NullabilityState.NotNull;

    private static PropertyInfo Setter(Type type, MethodBase member) =>
        type.GetProperties().FirstOrDefault(property => property.SetMethod?.Name == member.Name);

    private string Fault(Type type, MethodBase member, ParameterInfo parameter)
    {
        string name = Setter(type, member)?.Name ?? parameter.Name, place = $"{type.Name}.{member.Name}({name})";
        bool builds = member.IsConstructor || Setter(type, member) is not null;
        object[] arguments = [.. member.GetParameters().Select(other => other == parameter ? null : Example(other))];
        object target = member.IsStatic || member.IsConstructor ? null : Example(type);
        // A setter changes its record, as 'with' does its copy.
        target = builds ? type.GetMethod("<Clone>$")?.Invoke(target ?? Example(type), []) ?? target : target;
        try
        {
            _ = member is ConstructorInfo constructor ? constructor.Invoke(arguments) : member.Invoke(
                target, arguments);
            return builds && IsOnlyOutput(type) ? null : $"{place} accepts null.";
        }
        catch (TargetInvocationException failure)
        {
            return failure.InnerException is ArgumentNullException named && named.ParamName == name
                ? null
                : $"{place} throws {failure.InnerException.GetType().Name}: {failure.InnerException.Message}";
        }
    }

    private object Example(ParameterInfo parameter) =>
        parameter.IsOut || parameter.IsOptional || nullability.Create(parameter).WriteState == NullabilityState.Nullable
            ? parameter.HasDefaultValue ? parameter.DefaultValue : null
            : Example(parameter.ParameterType);

    private object Example(Type type)
    {
        if (examples.FirstOrDefault(type.IsInstanceOfType) is { } example)
            return example;
        if (type.IsArray)
            return Array.CreateInstance(type.GetElementType(), 0);
        if (type.IsValueType)
            return Activator.CreateInstance(type);
        return type.GetConstructors() is [var constructor, ..]
            ? constructor.Invoke([.. constructor.GetParameters().Select(Example)])
            : RuntimeHelpers.GetUninitializedObject(type);
    }
}
