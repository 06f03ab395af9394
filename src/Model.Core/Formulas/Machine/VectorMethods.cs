using System.Reflection;
using V128 = System.Runtime.Intrinsics.Vector128<double>;
using V256 = System.Runtime.Intrinsics.Vector256<double>;

namespace Mgarch.Core;

/// <summary>
/// The runtime's methods for each operation on vectors of one width. They are taken from delegates and not found by
/// name, so that trimming keeps them.
/// </summary>
internal sealed class VectorMethods
{
    private readonly Dictionary<Op, MethodInfo[]> calls = [];

    private VectorMethods(Type type, int lanes) => (Type, Lanes) = (type, lanes);

    public Type Type { get; }

    public int Lanes { get; }

    /// <summary>The calls that make up an operation.</summary>
    public MethodInfo[] this[Op op] => calls[op];

    /// <summary>The widest vectors that the processor has, up to this many lanes.</summary>
    public static VectorMethods UpTo(int lanes) =>
        lanes >= 8 && Vector512.IsHardwareAccelerated ? Of512() : lanes >= 4 && Vector256.IsHardwareAccelerated ? Of256() : Of128();

    private static VectorMethods Of128() => Of<V128>(
        2, Vector128.Create,
        [Vector128.Negate, Vector128.Sqrt, Vector128.Exp, Vector128.Log],
        [Vector128.Add, Vector128.Subtract, Vector128.Multiply, Vector128.Divide, Vector128.LessThan, Vector128.BitwiseAnd,
            Vector128.BitwiseOr],
        [Vector128.ConditionalSelect, Vector128.MultiplyAddEstimate],
        [Vector128.AsUInt64<double>, (Func<Vector128<ulong>, int, Vector128<ulong>>)Vector128.ShiftRightLogical,
            Vector128.AsDouble<ulong>]);

    private static VectorMethods Of256() => Of<V256>(
        4, Vector256.Create,
        [Vector256.Negate, Vector256.Sqrt, Vector256.Exp, Vector256.Log],
        [Vector256.Add, Vector256.Subtract, Vector256.Multiply, Vector256.Divide, Vector256.LessThan, Vector256.BitwiseAnd,
            Vector256.BitwiseOr],
        [Vector256.ConditionalSelect, Vector256.MultiplyAddEstimate],
        [Vector256.AsUInt64<double>, (Func<Vector256<ulong>, int, Vector256<ulong>>)Vector256.ShiftRightLogical,
            Vector256.AsDouble<ulong>]);

    private static VectorMethods Of512() => Of<Lanes>(
        8, Vector512.Create,
        [Vector512.Negate, Vector512.Sqrt, Vector512.Exp, Vector512.Log],
        [Vector512.Add, Vector512.Subtract, Vector512.Multiply, Vector512.Divide, Vector512.LessThan, Vector512.BitwiseAnd,
            Vector512.BitwiseOr],
        [Vector512.ConditionalSelect, Vector512.MultiplyAddEstimate],
        [Vector512.AsUInt64<double>, (Func<Vector512<ulong>, int, Vector512<ulong>>)Vector512.ShiftRightLogical,
            Vector512.AsDouble<ulong>]);

    private static VectorMethods Of<T>(
        int lanes, Func<double, T> broadcast, Func<T, T>[] unary, Func<T, T, T>[] binary, Func<T, T, T, T>[] ternary, Delegate[] shift)
    {
        Op[] ops =
        [
            Op.ReadInput, Op.Negate, Op.Sqrt, Op.Exp, Op.Log, Op.Add, Op.Subtract, Op.Multiply, Op.Divide, Op.Less, Op.And,
            Op.Or, Op.Select, Op.MultiplyAdd,
        ];
        var methods = new VectorMethods(typeof(T), lanes);
        foreach (var (op, method) in ops.Zip((Delegate[])[broadcast, .. unary, .. binary, .. ternary]))
            methods.calls[op] = [method.Method];
        methods.calls[Op.ShiftExponent] = Array.ConvertAll(shift, step => step.Method);
        return methods;
    }
}
