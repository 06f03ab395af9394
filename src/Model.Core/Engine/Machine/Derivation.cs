namespace Mgarch.Core;

/// <summary>
/// Derives the schedule for a sum over the dates and its exact gradient, by reverse-mode differentiation.
/// </summary>
/// <remarks>
/// <para>
/// The adjoint of a node is the derivative of the total by that node. A carry is a value that a recursion passes from one date
/// to the next, such as H_{t−1}. The tape is the store in which the forward pass leaves values for the backward pass.
/// </para>
/// <para>
/// A term may depend on other sums over the dates: DCC's depends on Q̄, and Q̄ on the sample variances. So the work goes in stages.
/// A node's stage is the number of sums nested under it, and each stage has one loop forward over the dates and one backward.
/// </para>
/// <para>
/// The forward loop tapes the carries, and the exponentials and logarithms, which cost more to compute than to read.
/// The backward loop recomputes the rest of each date from those, and applies the chain rule to it.
/// </para>
/// </remarks>
internal sealed class Derivation
{
    private readonly SumOverDates sum;
    private readonly Assembler assembler;
    private readonly List<Node> nodes;
    private readonly Dictionary<Node, int> stages = [];
    private readonly HashSet<Node> active = [];

    // The adjoints of what does not change with the date.
    private readonly Dictionary<Node, Node> adjoints = [];
    private readonly Dictionary<Node, int> tape = [];
    private readonly HashSet<int> written = [];
    private int columns;

    private Derivation(SumOverDates sum, Node total)
    {
        (this.sum, assembler) = (sum, new(sum.Parameters, sum.Precision));
        nodes = Node.InOrder([total], follow: Deferred.Sources);
        columns = Schedule.FirstOutput + sum.Outputs.Length + sum.FreeInputs;
        Classify();
    }

    public static Schedule Derive(SumOverDates sum)
    {
        Node total = Total(sum.Term, sum.Dates) + sum.Offset;
        return new Derivation(sum, total).Derive(total);
    }

    /// <summary>
    /// The expression for Σ_t term. Sums and constant multiples are split until each logarithm stands alone, since Σ log x is computed as
    /// log Π x, with one logarithm in all.
    /// </summary>
    private static Node Total(Node term, Node dates)
    {
        var hasLog = new Dictionary<Node, bool>();
        foreach (Node node in Node.InOrder([term], node => !node.Varies))
        {
            hasLog[node] = node.Varies && node.Op switch
            {
                Op.Log => true,
                Op.Add or Op.Subtract => hasLog[node.A!] || hasLog[node.B!],
                Op.Negate => hasLog[node.A!],
                Op.Multiply => hasLog[node.A!] && !node.B!.Varies || hasLog[node.B!] && !node.A!.Varies,
                _ => false,
            };
        }
        return Derive(term);

        Node Derive(Node x) => !x.Varies ? dates * x
            : !hasLog[x] ? new Deferred(Op.Sum) { Next = x }
            : x.Op == Op.Log ? new Deferred(Op.SumOfLogs) { Next = x.A! }
            : x.Op == Op.Multiply ? (x.A!.Varies ? x.B! * Derive(x.A) : x.A * Derive(x.B!))
            : Node.Apply(x.Op, Derive(x.A!), x.B is null ? null : Derive(x.B));
    }

    /// <summary>
    /// Finds each node's stage, and whether it is active, which means that it depends on a free parameter or a free input. A carry
    /// depends on itself, so the pass repeats until nothing changes.
    /// </summary>
    private void Classify()
    {
        int deepest = nodes.Count(IsSum);
        for (bool hasChanged = true; hasChanged;)
        {
            hasChanged = false;
            foreach (Node node in nodes)
            {
                Node?[] sources = node is Deferred deferred ? [deferred.Start, deferred.Next] : [node.A, node.B, node.C];
                int stage = sources.Max(source => source is null ? 0 : stages.GetValueOrDefault(source)) + (IsSum(node) ? 1 : 0);
                bool isFree = node.Is(Role.Parameter) ? node.Index < sum.Free : node.Is(Role.Input) && node.Index < sum.FreeInputs;
                bool moves = isFree || node.Op != Op.Less && Array.Exists(sources, source => source is not null && active.Contains(source));
                hasChanged |= stage != stages.GetValueOrDefault(node) | (moves && active.Add(node));
                stages[node] = stage <= deepest ? stage : throw Shapes.Fault(
                    $"A sample mean rests on itself: its term reads a covariance or a mean that reads it. Estimate it as a parameter.");
            }
        }
    }

    private static bool IsSum(Node node) => node.Op is Op.Sum or Op.SumOfLogs;

    private Schedule Derive(Node total)
    {
        var sums = nodes.Where(IsSum).Cast<Deferred>().ToLookup(node => stages[node] - 1);
        int last = stages[total] - 1;
        adjoints[total] = 1;
        PullOutside(last + 1);

        // The sums of the last stage can be added up in the backward loop, unless their adjoints depend on their values.
        var seeds = sums[last].Select(node => adjoints.GetValueOrDefault(node, 0));
        bool addsUpLate = !Node.InOrder(seeds).Intersect(sums[last]).Any();
        for (int stage = 0; stage <= last; stage++)
            Forward([.. sums[stage]], addsUp: stage < last || !addsUpLate, isLast: stage == last);
        int forward = assembler.Routines.Count;
        for (int stage = last; stage >= 0; stage--)
        {
            Backward([.. sums[stage]], addsUp: stage == last && addsUpLate && sum.Outputs.Length == 0, isLast: stage == last);
            PullOutside(stage);
        }
        var byParameter =
            nodes.Where(node => node.Is(Role.Parameter)).ToLookup(node => node.Index, node => adjoints.GetValueOrDefault(node, 0));
        int[] gradient = Arrays.Generate(sum.Free, k => assembler.Once(Node.Total(byParameter[k])));
        int value = sum.Outputs.Length == 0 ? assembler.Once(total) : 0;
        assembler.Flush();
        return new(sum, assembler, forward, columns, written, value, gradient);
    }

    /// <summary>Applies the chain rule to the nodes of one stage that do not change with the date.</summary>
    private void PullOutside(int stage)
    {
        foreach (Node node in Enumerable.Reverse(nodes).Where(node => !node.Varies && stages[node] == stage))
            if (adjoints.TryGetValue(node, out Node? adjoint))
                Pull(node, adjoint, AddOutside);
    }

    private void AddOutside(Node node, Node share) => adjoints[node] = adjoints.GetValueOrDefault(node, 0) + share;

    private void Pull(Node node, Node adjoint, Action<Node, Node> add)
    {
        for (int place = 0; node.Operand(place) is { } operand; place++)
            if (active.Contains(operand) && Arithmetic.Chain(node, place, adjoint) is { IsZero: false } share)
                add(operand, share);
    }

    /// <summary>The nodes that one date computes: those of its terms, and those of the recursions that the terms read.</summary>
    private static List<Node> OneDate(IEnumerable<Node> terms) =>
        Node.InOrder(terms, node => !node.Varies, node => node is Deferred { Op: Op.Carry } carry ? [carry.Next] : []);

    private void Forward(Deferred[] sums, bool addsUp, bool isLast)
    {
        List<Deferred> carries = [.. OneDate(sums.Select(node => node.Next)).OfType<Deferred>()
            .Where(carry => carry.Op == Op.Carry && !tape.ContainsKey(carry))];
        List<Deferred> carried = [.. carries, .. addsUp ? sums.SelectMany(Accumulators) : []];
        Node[] outputs = isLast ? sum.Outputs : [];
        var costly = Node.InOrder([.. carried.Select(carry => carry.Next), .. outputs], node => !node.Varies || tape.ContainsKey(node))
            .Where(node => node is { Op: Op.Exp or Op.Log, Varies: true } && !tape.ContainsKey(node));
        List<(Node Node, int Column)> taped = [.. carries.Concat(costly).Select(node => (node, columns++))];
        assembler.Loop(Sweep.Forward, carried, [.. taped, .. outputs.Select((output, k) => (output, Schedule.FirstOutput + k))], tape);
        foreach (var (node, column) in taped)
            tape[node] = column;
    }

    private void Backward(Deferred[] sums, bool addsUp, bool isLast)
    {
        var date = OneDate(sums.Select(node => node.Next));
        var own = new Dictionary<Node, Node>();

        // The adjoint of a node that does not change with the date is the sum of its adjoints on all the dates.
        var totals = new OrderedDictionary<Node, Deferred>();
        void Add(Node node, Node share)
        {
            if (node.Varies)
                own[node] = own.GetValueOrDefault(node, 0) + share;
            else if (totals.TryGetValue(node, out Deferred? total))
                total.Next += share;
            else
                (totals[node] = total = new(Op.Carry)).Next = total + share;
        }
        foreach (Deferred each in sums.Where(each => active.Contains(each) && adjoints.ContainsKey(each)))
            Add(each.Next, each.Op == Op.Sum ? adjoints[each] : adjoints[each] * (1 / each.Next));

        // λ_t = ∂(the terms from t on)/∂carry_t. It reaches date t − 1 as the adjoint of the carry's next value.
        var lambdas = date.OfType<Deferred>().Where(carry => carry.Op == Op.Carry && active.Contains(carry))
            .Select(carry => (Carry: carry, Lambda: new Deferred(Op.Carry))).ToList();
        foreach (var (carry, lambda) in lambdas.Where(pair => active.Contains(pair.Carry.Next)))
            Add(carry.Next, lambda);
        foreach (Node node in Enumerable.Reverse(date))
            if (node.Varies && own.TryGetValue(node, out Node? adjoint))
                Pull(node, adjoint, Add);
        foreach (var (carry, lambda) in lambdas)
            lambda.Next = own.GetValueOrDefault(carry, 0);

        var reads = new Dictionary<Node, int>(tape);
        List<(Node, int)> writes = [.. ByInputs(date, own).Concat(TermsOfDate(sums, isLast)).Select(write => AddedToRow(write, reads))];
        var accumulators = addsUp ? sums.SelectMany(Accumulators) : [];
        assembler.Loop(Sweep.Backward, [.. accumulators, .. lambdas.Select(pair => pair.Lambda), .. totals.Values], writes, reads);
        foreach (var (carry, lambda) in lambdas)
            AddOutside(carry.Start, lambda.Final);
        foreach (var (node, total) in totals)
            AddOutside(node, total.Final);
    }

    private IEnumerable<(Node Share, int Column)> ByInputs(List<Node> date, Dictionary<Node, Node> own) =>
        from input in date
        where input.Is(Role.Input) && own.ContainsKey(input)
        group own[input] by input.Index into shares
        select (Node.Total(shares), Schedule.FirstOutput + sum.Outputs.Length + shares.Key);

    /// <summary>A date's share of the total: its own term, plus its effect (∂ℓ/∂Σx)(x_t − x̄) through each targeted sum.</summary>
    private IEnumerable<(Node Share, int Column)> TermsOfDate(Deferred[] sums, bool isLast)
    {
        Node effects = Node.Total(sums.Where(each => each.IsTargeted && adjoints.ContainsKey(each))
            .Select(each => adjoints[each] * (each.Next - each / sum.Dates)));
        Node share = isLast && sum.Outputs.Length == 0 ? sum.Term + effects : effects;
        return sum.WritesTerms && !share.IsZero ? [(share, Schedule.TermColumn)] : [];
    }

    /// <summary>The first loop to reach a column writes it, and the others add to that.</summary>
    private (Node, int) AddedToRow((Node Share, int Column) write, Dictionary<Node, int> reads)
    {
        if (written.Add(write.Column))
            return write;
        Node earlier = new Deferred(Op.Carry);
        reads[earlier] = write.Column;
        return (earlier + write.Share, write.Column);
    }

    /// <summary>The carries that add up a sum.</summary>
    private IEnumerable<Deferred> Accumulators(Deferred total)
    {
        var running = new Deferred(Op.Carry);
        if (total.Op == Op.SumOfLogs)
            return [Product(total, running), running];
        if (sum.Precision.IsSingle && stages[total] == stages.Values.Max())
            return [running, Compensation(total, running)];
        running.Next = running + total.Next;
        assembler.Define(total, running.Final);
        return [running];
    }

    /// <summary>Kahan's summation: a second carry keeps what rounding added, which is taken off the next term.</summary>
    private Deferred Compensation(Deferred total, Deferred running)
    {
        var excess = new Deferred(Op.Carry);
        Node term = total.Next - excess;
        running.Next = running + term;
        excess.Next = running.Next - running - term;
        assembler.Define(total, running.Final - excess.Final);
        return excess;
    }

    /// <summary>A product whose binary exponent is moved to a sum of its own on every date, so that it cannot overflow.</summary>
    private Deferred Product(Deferred total, Deferred exponents)
    {
        Precision precision = sum.Precision;
        double shift = 1L << precision.FractionBits;
        var mantissa = new Deferred(Op.Carry) { Start = 1 };
        Node factor = total.Next, product = mantissa * factor;
        Node isValid = Node.Bitwise(Op.And, Node.Less(1 / precision.Largest, factor), Node.Less(factor, precision.Largest));
        Node exponent = Node.Bitwise(Op.Or, Node.Bitwise(Op.ShiftExponent, product), shift) - (shift + precision.Bias);
        mantissa.Next = Node.Bitwise(Op.Or, Node.Bitwise(Op.And, product, precision.FractionMask), 1);
        exponents.Next = exponents + Node.Select(isValid, exponent, double.NaN);
        assembler.Define(total, Math.Log(2) * exponents.Final + Node.Apply(Op.Log, mantissa.Final));
        return mantissa;
    }
}
