namespace Mgarch.Core;

/// <summary>
/// The starts of a full BEKK, or of a form that extends it. For rotated series B is close to an orthogonal matrix at
/// every high maximum. The maxima differ in the directions that it reflects and in the angles by which it turns, which
/// may be any; and for one B they differ in the reflections of A. So the starts draw those features, or change one.
/// </summary>
/// <param name="symbols">The form's parameters.</param>
/// <param name="covariance">S.</param>
/// <param name="onlyRegular">Whether B is neither reflected nor turned far, and a maximum whose B oscillates is passed over.</param>
internal sealed class BekkExploration(ValueArray<Symbol> symbols, Matrix covariance, bool onlyRegular = false) : ExplorationPolicy
{
    /// <summary>Beyond this a kernel for lanes takes longer to compile and to run than a fit can bear.</summary>
    private const int MostSeries = 8;

    /// <summary>What is added to the diagonal of CC' at a start. At a maximum it is often singular, which is a fold.</summary>
    private const double Lift = 0.02;

    /// <summary>The moves of a form without a GARCH term. In each of these lists, a move that stands twice is twice as likely.</summary>
    private static readonly Move[] MovesWithoutB =
        [Move.ShortenMemory, Move.PerturbA, Move.RedrawA, Move.ReflectA, Move.ReflectA, Move.BorrowA];

    private static readonly Move[] AllMoves =
    [
        .. MovesWithoutB, Move.ReflectB, Move.ReflectB, Move.ReflectBOnItsAxis, Move.ReflectBothOnAxisOfB, Move.ReflectBothOnAxisOfB,
        Move.PerturbB, Move.TurnB, Move.TurnBOnItsAxes, Move.TurnBSlightly, Move.LengthenMemory,
    ];

    /// <summary>The moves that neither reflect B nor turn it far.</summary>
    private static readonly Move[] RegularMoves = [.. MovesWithoutB, Move.PerturbB, Move.TurnBSlightly, Move.LengthenMemory];

    private readonly BekkCoordinates coordinates = new(symbols, covariance);
    private readonly int series = covariance.Rows;

    public override int Coordinates => coordinates.Count;

    public override ValueArray<double> Constants => coordinates.Constants;

    public override int StartsInSearch => series switch { 2 => 40, 3 => 80, 4 => 112, _ => 192 };

    /// <summary>Two series hide few maxima. With three a search is still cheap, so more can be asked for.</summary>
    public override (int Fewest, int Most) Agreement => series switch { 2 => (3, 8), 3 => (5, 8), 4 => (3, 6), _ => (4, 6) };

    public override ExplorationPolicy Regular => new BekkExploration(symbols, covariance, onlyRegular: true);

    public override bool Admits(ValueArray<double> values) =>
        !onlyRegular || !coordinates.Rotate(values).Memory.Any(Oscillation.Oscillates);

    /// <summary>Null for one series, for too many, and where no shock moves H.</summary>
    public static BekkExploration? For(CovarianceForm form, Matrix covariance) =>
        form.Dimension is > 1 and <= MostSeries && form.Parameters.Any(p => p.Symbol.Stem[0] == 'A')
            ? new(form.Parameters.Map(p => p.Symbol), covariance)
            : null;

    /// <summary>A start costs about N³T, so there are fewer beyond five series or 4000 dates.</summary>
    public override int MostSearches(int dates) =>
        (int)((series switch { 2 => 20, 3 => 24, 4 or 5 => 32, 6 => 12, _ => 4 }) * Math.Min(1, 4000.0 / dates));

    public override Node[] Map(Node[] x, Node[] constants) => coordinates.Map(x, constants);

    /// <summary>The trace of B changes with each reflection and angle, and its sign means nothing.</summary>
    public override double Signature(ValueArray<double> values)
    {
        const double Resolution = 0.15;
        var (_, shocks, memory) = coordinates.Rotate(values);
        return (memory.Count > 0 ? memory : shocks).Sum(term => Math.Abs(term.Diagonal.Sum())) / Resolution;
    }

    /// <summary>A term that is zero has no gradient, so each gets a little noise.</summary>
    public override double[] Near(ValueArray<double> values, RandomSource random)
    {
        var (c, shocks, memory) = coordinates.Rotate(values);
        var draw = new RandomMatrices(series, random);
        Matrix Nudged(Matrix term) => term.LargestEntry < 0.01 ? draw.Noise(0.03) : term;
        return coordinates.PointAt(new(Lifted(c, Lift / 10), shocks.Map(Nudged), memory.Map(Nudged)), values);
    }

    public override double[] Anywhere(ValueArray<double> values, RandomSource random)
    {
        var draw = new RandomMatrices(series, random);
        double spread = random.Uniform(0.02, 0.15);

        // The first three kinds have a B near the identity.
        (Func<Matrix> Shock, Func<Matrix> Memory) kind = ((onlyRegular ? 0.48 : 1) * random.Uniform()) switch
        {
            < 0.12 => (() => 0.08 * Matrix.Identity(series) + draw.Noise(0.05), () => 0.99 * Matrix.Identity(series) + draw.Noise(0.01)),
            < 0.32 => (
                () => coordinates.Rotate(draw.Signs(0.1, 0.35, negative: 0.3) + draw.Noise(spread)),
                () => coordinates.Rotate(draw.Signs(0.85, 0.98, negative: onlyRegular ? 0 : 0.1) + draw.Noise(spread / 2))),
            < 0.48 => (() => draw.Noise(0.12), () => 0.96 * Matrix.Identity(series) + draw.Noise(spread)),
            < 0.67 => (() => draw.Noise(0.1), () => draw.Turning(0.95, 0.99)),
            < 0.9 => (() => 0.1 * Matrix.Identity(series) + draw.Noise(0.15), () => draw.Turning(0.6, 0.95)),
            _ => (() => draw.Noise(0.3), () => draw.Noise(0.45)),
        };
        var (_, shocks, memory) = coordinates.Rotate(values);
        shocks = shocks.Map(_ => Math.Sqrt(1.0 / shocks.Count) * kind.Shock());
        memory = memory.Map(_ => Math.Sqrt(1.0 / memory.Count) * kind.Memory());
        return coordinates.PointAt(new(Remainder([.. shocks, .. memory]), shocks, memory), values);
    }

    public override double[] Vary(ValueArray<double> maximum, ValueArray<double> other, RandomSource random)
    {
        var draw = new RandomMatrices(series, random);
        var (c, shocks, memory) = coordinates.Rotate(maximum);
        int i = random.Below(shocks.Count), j = random.Below(memory.Count);
        Matrix a = shocks[i], b = memory.Count > 0 ? memory[j] : a;
        Matrix Mirror() => RandomMatrices.Reflection(draw.Direction());
        Matrix Mirrored(Matrix term) => random.Uniform() < 0.5 ? Mirror() * term : term * Mirror();
        var (first, second) = draw.TwoAxes();
        Matrix MirrorOnAxis() => RandomMatrices.Reflection(RandomMatrices.Axes(b).Row(first));
        Matrix TurnOnAxes(double angle)
        {
            Matrix axes = RandomMatrices.Axes(b);
            return RandomMatrices.Rotation(axes.Row(first), axes.Row(second), angle);
        }
        (Matrix A, Matrix B) BothReflected(Matrix mirror) => (mirror * a, b * mirror);

        Move[] moves = onlyRegular ? RegularMoves : memory.Count > 0 ? AllMoves : MovesWithoutB;
        Move move = moves[random.Below(moves.Length)];
        (a, b) = move switch
        {
            Move.ShortenMemory => (a + draw.Noise(0.03), b + draw.Noise(0.03)),
            Move.PerturbA => (a + draw.Noise(0.1), b),
            Move.RedrawA => (draw.Noise(0.12), b),
            Move.ReflectA => (Mirrored(a), b),
            Move.BorrowA => (coordinates.Rotate(other).Shocks[i], b),
            Move.ReflectB => (a, Mirrored(b)),
            Move.ReflectBOnItsAxis => (a, b * MirrorOnAxis()),
            Move.ReflectBothOnAxisOfB => BothReflected(MirrorOnAxis()),
            Move.PerturbB => (a, b + draw.Noise(0.1)),
            Move.TurnB => (a, b * RandomMatrices.Rotation(draw.Direction(), draw.Direction(), random.Uniform(0, 1.5))),
            Move.TurnBOnItsAxes => (a, b * TurnOnAxes(random.Uniform(-Math.PI, Math.PI))),
            Move.TurnBSlightly => (a, b * TurnOnAxes(0.25 * random.Normal())),
            _ => (0.4 * a, RandomMatrices.Orthogonal(b)),
        };

        // A larger intercept shortens the memory, which smooths the likelihood.
        Matrix lifted = move switch
        {
            Move.ShortenMemory => Lifted(c, 0.3),
            Move.LengthenMemory => Lifted(0 * c, Lift / 5),
            _ => Lifted(c, Lift),
        };
        return coordinates.PointAt(new(lifted, shocks.Map((k, m) => m == i ? a : k), memory.Map((k, m) => m == j ? b : k)), maximum);
    }

    private Matrix Lifted(Matrix c, double by) => Symmetric.Factor(Symmetric.Gram(c) + by * Matrix.Identity(series), 0, out _);

    /// <summary>The C for which CC' + Σ KK' = I, as far as that leaves CC' positive definite.</summary>
    private Matrix Remainder(Matrix[] terms)
    {
        var (values, vectors) = Eigen.OfSymmetric(terms.Aggregate(Matrix.Identity(series), (rest, k) => rest - Symmetric.Gram(k)));
        return Lifted(Matrix.Create(series, series, (i, k) => vectors[k, i] * Math.Sqrt(Math.Max(values[k] - Lift / 5, 0))), Lift / 5);
    }

    /// <summary>How <see cref="Vary"/> changes one A and one B of a maximum. To borrow an A is to take that of another maximum.</summary>
    private enum Move
    {
        ShortenMemory,
        PerturbA,
        RedrawA,
        ReflectA,
        BorrowA,
        ReflectB,
        ReflectBOnItsAxis,
        ReflectBothOnAxisOfB,
        PerturbB,
        TurnB,
        TurnBOnItsAxes,
        TurnBSlightly,
        LengthenMemory,
    }
}
