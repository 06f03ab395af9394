namespace Mgarch.Core;

/// <summary>Turns expressions into routines. What does not change with the date is worked out once, outside the loops.</summary>
/// <param name="parameters">The number of parameters, which fill the first slots.</param>
/// <param name="precision">That of the loops.</param>
internal sealed class Assembler(int parameters, Precision precision)
{
    private readonly Dictionary<long, int> constants = [];
    private readonly Dictionary<Node, Node> definitions = [];
    private readonly Scope outside = new();

    public List<Routine> Routines { get; } = [];

    public int Slots { get; private set; } = parameters;

    public IEnumerable<(int Slot, double Value)> Constants =>
        constants.Select(constant => (constant.Value, BitConverter.Int64BitsToDouble(constant.Key)));

    /// <summary>Records the expression that gives a sum over the dates, in the final values of the loop that adds it up.</summary>
    public void Define(Node sum, Node value) => definitions[sum] = value;

    /// <summary>The slot of an expression that does not change with the date.</summary>
    public int Once(Node expression)
    {
        foreach (Node node in Node.InOrder([expression], outside.Slots.ContainsKey))
        {
            if (!outside.Slots.ContainsKey(node))
            {
                outside.Slots[node] = node.Op == Op.Constant ? Constant(node.Value)
                    : node.Is(Role.Parameter) ? node.Index
                    : node.A is null ? Once(definitions[node])
                    : Apply(outside, node);
            }
        }
        return outside.Slots[expression];
    }

    /// <summary>Closes the pending instructions that do not change with the date into a routine that runs once.</summary>
    public void Flush()
    {
        if (outside.Instructions.Count > 0)
            Routines.Add(new(Sweep.Once, [.. outside.Instructions]));
        outside.Instructions.Clear();
    }

    /// <summary>Writes a loop over the dates.</summary>
    /// <param name="sweep">Its direction.</param>
    /// <param name="carries">What it carries from date to date.</param>
    /// <param name="writes">What it writes in the rows, and where.</param>
    /// <param name="reads">The nodes that the rows hold already, and where.</param>
    public void Loop(Sweep sweep, List<Deferred> carries, List<(Node Value, int Column)> writes, Dictionary<Node, int> reads)
    {
        if (carries.Count + writes.Count == 0)
            return;
        Node[] roots = [.. writes.Select(write => write.Value), .. carries.Select(carry => carry.Next)];
        var order = Node.InOrder(roots, node => !node.Varies || reads.ContainsKey(node));
        var body = new Scope();
        foreach (Deferred carry in carries)
        {
            outside.Slots[carry.Final] = body.Slots[carry] = Slots++;
            outside.Instructions.Add(new(Op.Move, body.Slots[carry], Once(carry.Start)));
        }
        var uses = order.Where(node => node.Varies && !reads.ContainsKey(node))
            .SelectMany(node => new[] { node.A, node.B, node.C }).Concat(roots).OfType<Node>().CountBy(node => node).ToDictionary();
        bool MayFuse(Node node) => node is { Op: Op.Multiply, Varies: true } && uses[node] == 1 && !reads.ContainsKey(node);
        var products = order.Where(node => node.Op is Op.Add or Op.Subtract && node.Varies && !reads.ContainsKey(node))
            .Select(sum => (Sum: sum, Product: MayFuse(sum.B!) ? sum.B : MayFuse(sum.A!) ? sum.A : null))
            .Where(fusion => fusion.Product is not null).ToDictionary(fusion => fusion.Sum, fusion => fusion.Product!);
        HashSet<Node> fused = [.. products.Values];

        foreach (Node node in order.Where(node => !fused.Contains(node) && !body.Slots.ContainsKey(node)))
        {
            body.Slots[node] = !node.Varies ? Once(node)
                : reads.TryGetValue(node, out int column) ? Emit(body, Op.ReadRow, column)
                : node.Is(Role.Input) ? Emit(body, Op.ReadInput, node.Index)
                : products.TryGetValue(node, out Node? product) ? Fuse(body, node, product)
                : Apply(body, node);
        }
        var results = writes.Select(write => new Instruction(Op.WriteRow, write.Column, body.Slots[write.Value]));

        // A second lag takes the old value of the first. Such a value is copied before any carry is overwritten.
        var moves = carries.ConvertAll(carry => new Instruction(Op.Move, body.Slots[carry],
            carry.Next.Op == Op.Carry ? Emit(body, Op.Move, body.Slots[carry.Next]) : body.Slots[carry.Next]));
        Flush();
        Routines.Add(new(sweep, AsEarlyAsPossible(body.Instructions, [.. results, .. moves])));
    }

    /// <summary>Puts each result straight after the last instruction that it must follow, which frees a register.</summary>
    private static Instruction[] AsEarlyAsPossible(List<Instruction> body, Instruction[] results)
    {
        var (defined, lastRead, lastReadOfColumn) = (new Dictionary<int, int>(), new Dictionary<int, int>(), new Dictionary<int, int>());
        foreach (var (k, instruction) in body.Index())
        {
            defined[instruction.Target] = k;
            foreach (int slot in instruction.Operands)
                lastRead[slot] = k;
            if (instruction.Op == Op.ReadRow)
                lastReadOfColumn[instruction.A] = k;
        }

        // The writes come first among the results, and may read a carry that a move then changes.
        var places = new int[results.Length];
        foreach (var (k, result) in results.Index())
        {
            var reads = result.Op == Op.WriteRow ? lastReadOfColumn : lastRead;
            places[k] = Math.Max(defined.GetValueOrDefault(result.A, -1), reads.GetValueOrDefault(result.Target, -1));
            lastRead[result.A] = Math.Max(lastRead.GetValueOrDefault(result.A, -1), places[k]);
        }
        return [.. body.Select((instruction, k) => (instruction, k)).Concat(results.Zip(places))
            .OrderBy(placed => placed.Item2).Select(placed => placed.Item1)];
    }

    private int Fuse(Scope scope, Node sum, Node product)
    {
        int a = scope.Slots[product.A!], b = scope.Slots[product.B!];
        int other = scope.Slots[product == sum.B ? sum.A! : sum.B!];
        return sum.Op == Op.Add ? Emit(scope, Op.MultiplyAdd, a, b, other)
            : product == sum.B ? Emit(scope, Op.MultiplyAdd, Emit(scope, Op.Negate, a), b, other)
            : Emit(scope, Op.MultiplyAdd, a, b, Emit(scope, Op.Negate, other));
    }

    private int Apply(Scope scope, Node node)
    {
        int Slot(Node? operand) => operand is null ? 0 : scope.Slots[operand];
        return node.Op == Op.Exp ? Exp(scope, Slot(node.A)) : Emit(scope, node.Op, Slot(node.A), Slot(node.B), Slot(node.C));
    }

    /// <summary>
    /// exp x. The runtime's vector exp takes another path for all lanes when one is out of range, which can change the last bit of the
    /// others. So a lane that is out of range is given 0 first, and its result, 0 or ∞, afterwards.
    /// </summary>
    private int Exp(Scope scope, int x)
    {
        int isLow = Emit(scope, Op.Less, x, Constant(precision.LargestExponent));
        int isInside = Emit(scope, Op.And, isLow, Emit(scope, Op.Less, Constant(-precision.LargestExponent), x));
        int inside = Emit(scope, Op.Exp, Emit(scope, Op.Select, isInside, x, Constant(0)));
        int outOfRange = Emit(scope, Op.Select, isLow, Constant(0), Emit(scope, Op.Multiply, x, Constant(double.PositiveInfinity)));
        return Emit(scope, Op.Select, isInside, inside, outOfRange);
    }

    private int Emit(Scope scope, Op op, int a, int b = 0, int c = 0)
    {
        if (op is Op.Add or Op.Multiply && a > b)
            (a, b) = (b, a);
        if (scope.Numbered.TryAdd((op, a, b, c), Slots))
            scope.Instructions.Add(new(op, Slots++, a, b, c));
        return scope.Numbered[(op, a, b, c)];
    }

    private int Constant(double value)
    {
        long bits = BitConverter.DoubleToInt64Bits(value);
        return constants.TryGetValue(bits, out int slot) ? slot : constants[bits] = Slots++;
    }

    /// <summary>A loop's body, or all that is outside the loops. Within it no operation is done twice.</summary>
    private sealed class Scope
    {
        public List<Instruction> Instructions { get; } = [];

        public Dictionary<Node, int> Slots { get; } = [];

        public Dictionary<(Op, int, int, int), int> Numbered { get; } = [];
    }
}
