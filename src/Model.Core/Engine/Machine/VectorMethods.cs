using System.Reflection;
using System.Runtime.CompilerServices;

namespace Mgarch.Core;

/// <summary>
/// The runtime's methods for each operation on vectors of one width and precision. They are taken from delegates and
/// not found by name, so that trimming keeps them.
/// </summary>
internal sealed class VectorMethods
{
    private readonly Dictionary<Op, MethodInfo> calls = [];

    private VectorMethods(Type type, int width) => (Type, Width) = (type, width);

    public Type Type { get; }

    /// <summary>The size of a vector, in doubles.</summary>
    public int Width { get; }

    public MethodInfo this[Op op] => calls[op];

    /// <summary>The size, in doubles, of the widest vectors that the processor has.</summary>
    public static int Widest => Vector512.IsHardwareAccelerated ? 8 : Vector256.IsHardwareAccelerated ? 4 : 2;

    /// <summary>For vectors of the size of this many doubles.</summary>
    public static VectorMethods For(int width, Precision precision) => (width, precision.IsSingle) switch
    {
        (8, false) => Of512<double>(Vector512.Create, Vector512.Exp, Vector512.Log, Vector512.MultiplyAddEstimate),
        (8, true) => Of512<float>(Vector512.Create, Vector512.Exp, Vector512.Log, Vector512.MultiplyAddEstimate),
        (4, false) => Of256<double>(Vector256.Create, Vector256.Exp, Vector256.Log, Vector256.MultiplyAddEstimate),
        (4, true) => Of256<float>(Vector256.Create, Vector256.Exp, Vector256.Log, Vector256.MultiplyAddEstimate),
        (_, false) => Of128<double>(Vector128.Create, Vector128.Exp, Vector128.Log, Vector128.MultiplyAddEstimate),
        (_, true) => Of128<float>(Vector128.Create, Vector128.Exp, Vector128.Log, Vector128.MultiplyAddEstimate),
    };

    private static VectorMethods Of128<T>(
        Func<T, Vector128<T>> broadcast, Unary<Vector128<T>> exp, Unary<Vector128<T>> log, Ternary<Vector128<T>> fused) => For(
        2, broadcast, [Vector128.Negate, Vector128.Sqrt, exp, log],
        [Vector128.Add, Vector128.Subtract, Vector128.Multiply, Vector128.Divide, Vector128.LessThan, Vector128.BitwiseAnd,
            Vector128.BitwiseOr],
        [Vector128.ConditionalSelect, fused], (Shift<Vector128<T>>)ShiftRight);

    private static VectorMethods Of256<T>(
        Func<T, Vector256<T>> broadcast, Unary<Vector256<T>> exp, Unary<Vector256<T>> log, Ternary<Vector256<T>> fused) => For(
        4, broadcast, [Vector256.Negate, Vector256.Sqrt, exp, log],
        [Vector256.Add, Vector256.Subtract, Vector256.Multiply, Vector256.Divide, Vector256.LessThan, Vector256.BitwiseAnd,
            Vector256.BitwiseOr],
        [Vector256.ConditionalSelect, fused], (Shift<Vector256<T>>)ShiftRight);

    private static VectorMethods Of512<T>(
        Func<T, Vector512<T>> broadcast, Unary<Vector512<T>> exp, Unary<Vector512<T>> log, Ternary<Vector512<T>> fused) => For(
        8, broadcast, [Vector512.Negate, Vector512.Sqrt, exp, log],
        [Vector512.Add, Vector512.Subtract, Vector512.Multiply, Vector512.Divide, Vector512.LessThan, Vector512.BitwiseAnd,
            Vector512.BitwiseOr],
        [Vector512.ConditionalSelect, fused], (Shift<Vector512<T>>)ShiftRight);

    private static VectorMethods For<TVector>(
        int width, Delegate broadcast, Unary<TVector>[] unary, Func<TVector, TVector, TVector>[] binary, Ternary<TVector>[] ternary,
        Shift<TVector> shift)
    {
        Op[] ops =
        [
            Op.ReadInput, Op.Negate, Op.Sqrt, Op.Exp, Op.Log, Op.Add, Op.Subtract, Op.Multiply, Op.Divide, Op.Less, Op.And,
            Op.Or, Op.Select, Op.MultiplyAdd, Op.ShiftExponent,
        ];
        var methods = new VectorMethods(typeof(TVector), width);
        foreach (var (op, method) in ops.Zip((Delegate[])[broadcast, .. unary, .. binary, .. ternary, shift]))
            methods.calls[op] = method.Method;
        return methods;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<T> ShiftRight<T>(Vector128<T> x, int bits) => x >>> bits;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<T> ShiftRight<T>(Vector256<T> x, int bits) => x >>> bits;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<T> ShiftRight<T>(Vector512<T> x, int bits) => x >>> bits;

    private delegate TVector Unary<TVector>(TVector x);

    private delegate TVector Ternary<TVector>(TVector x, TVector y, TVector z);

    private delegate TVector Shift<TVector>(TVector x, int bits);
}
