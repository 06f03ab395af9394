using System.Runtime.CompilerServices;

namespace Mgarch.Core;

/// <summary>
/// DCC(1,1)'s ℓ and its slopes in a and b, which is all that a search asks for. The derivatives of Q run forward beside it, so
/// one date's matrices are all that is held, and they stay in the processor's first cache. <see cref="DccKernel"/> does the rest.
/// </summary>
/// <remarks>
/// With y = z √q_ii, u = Q⁻¹y and the distribution's weight w, a change D in Q changes a date's term by
/// ½ (Σ d_ii/q_ii − tr Q⁻¹D) + ½ w (u'Du − Σ u_i y_i d_ii/q_ii). The first part comes through log det R, and the second
/// through the distance y'u. D is S for a, and aU for b.
/// </remarks>
internal sealed unsafe class DccSearchKernel(int series, int dates, Func<Kernel> createGeneral) : Kernel
{
    /// <summary>Fewer series have a density in closed form, which is quicker.</summary>
    public const int FewestSeries = 5;

    private Workspace? work;
    private Kernel? general;
    private DateRows? z;
    private bool isLoaded, generalIsLoaded;

    public override IEnumerable<DateRows?> Borrowed => [.. work?.Borrowed ?? [], .. general?.Borrowed ?? []];

    public override void Load(DateRows residuals) => (z, isLoaded, generalIsLoaded) = (residuals, false, false);

    public override double Evaluate(ReadOnlySpan<double> theta, Radial radial, Outputs outputs)
    {
        if (outputs.ByResiduals is null && outputs.Terms.IsEmpty)
        {
            work ??= new(series, dates);
            if (!isLoaded)
                work.Stretches.Load(z!);
            isLoaded = true;
            if (work.Evaluate(theta[0], theta[1], radial, outputs.Gradient) is { } value)
                return value;
        }
        general ??= createGeneral();
        if (!generalIsLoaded)
            general.Load(z!);
        generalIsLoaded = true;
        return general.Evaluate(theta, radial, outputs);
    }

    private sealed class Workspace(int series, int dates)
    {
        /// <summary>The rows of what is found for each date: det R, the distance, and the two parts of the slope along S and U.</summary>
        private const int Determinant = 0, Distance = 1, DeterminantByS = 2, DeterminantByU = 3, DistanceByS = 4, DistanceByU = 5;

        private readonly int cells = Vech.Length(series);
        private readonly SweptMatrix sweep = new(series);
        private readonly DateRows found = DateRows.Borrow(6, dates);

        /// <summary>S and U, entry by entry; and for each series z, y, u and 1/q_ii.</summary>
        private readonly LaneArray state = new(2 * Vech.Length(series)), vectors = new(4 * series);

        public DccStretches Stretches { get; } = new(series, dates);

        public IEnumerable<DateRows> Borrowed => [.. sweep.Borrowed, found, state.Cells, vectors.Cells, Stretches.Z];

        /// <summary>Null where some det R is not positive, or is too small for a double.</summary>
        public double? Evaluate(double a, double b, Radial radial, Span<double> gradient)
        {
            Stretches.FindStarts(b);
            if (Wide.IsNative)
                Run<Wide>(a, b, lane: 0);
            for (int lane = 0; lane < Simd.Width && !Wide.IsNative; lane += Narrow.Count)
                Run<Narrow>(a, b, lane);

            found.Padding(Determinant).Fill(1);
            var determinant = new LogProduct();
            foreach (Lanes factor in found[Determinant].AsLanes())
                determinant.Multiply(factor);
            if (!determinant.IsValid)
                return null;
            Span<double> weights = found.Observed(Distance);
            double value = -0.5 * Simd.Total(determinant.Log()) + radial.Evaluate(weights, terms: []);
            if (!radial.HasWeights)
                weights.Fill(1);
            gradient[0] = Simd.Sum(found.Observed(DeterminantByS)) + Simd.Dot(weights, found[DistanceByS]);
            gradient[1] = a * (Simd.Sum(found.Observed(DeterminantByU)) + Simd.Dot(weights, found[DistanceByU]));
            return value;
        }

        /// <summary>
        /// Runs the recursion over as many stretches as one register has lanes, starting with the stretch in <paramref name="lane"/>.
        /// </summary>
        [MethodImpl(Simd.Hot)]
        private void Run<T>(double a, double b, int lane)
            where T : unmanaged, IRegister<T>
        {
            fixed (double* matrix = sweep.Work.Numbers, pivots = sweep.Pivots.Numbers, su = state.Numbers, own = vectors.Numbers)
            fixed (double* shocks = &Stretches.Z.Origin, results = &found.Origin, target = Stretches.Target)
            fixed (Lanes* firstS = Stretches.S, firstU = Stretches.U)
            fixed (int* cell = sweep.OfVech, entry = sweep.OfVector)
            {
                T* q = (T*)matrix, z = (T*)own, y = z + series, u = y + series, inverse = u + series;
                for (nint k = 0; k < cells; k++)
                {
                    T s = *(T*)((double*)(firstS + k) + lane);
                    (((T*)su)[2 * k], ((T*)su)[2 * k + 1]) = (s, *(T*)((double*)(firstU + k) + lane));
                    q[cell[k]] = T.Fma(T.Broadcast(a), s, T.Broadcast(target[k]));
                }
                for (nint place = lane, stride = Stretches.Z.Stride; place < dates; place += Simd.Width)
                {
                    for (nint i = 0, diagonal = 0; i < series; diagonal += series - i++)
                    {
                        z[i] = *(T*)(shocks + i * stride + place);
                        inverse[i] = T.Broadcast(1) / q[cell[diagonal]];
                        q[entry[i]] = y[i] = z[i] * T.Sqrt(q[cell[diagonal]]);
                    }
                    sweep.Run(q, pivots);
                    T determinant = T.Broadcast(1), distance = default;
                    for (nint i = 0; i < series; i++)
                    {
                        T pivot = *(T*)(pivots + i * Simd.Width);
                        determinant = T.WherePositive(determinant * (pivot * inverse[i]), pivot, pivot, pivot);
                        u[i] = q[entry[i]];
                        distance = T.Fma(u[i], y[i], distance);
                    }
                    *(T*)(results + Determinant * found.Stride + place) = determinant;
                    *(T*)(results + Distance * found.Stride + place) = distance;
                    Advance(T.Broadcast(a), T.Broadcast(b), q, cell, (T*)su, target, z, results + place);
                }
            }
        }

        /// <summary>Finds this date's slopes from the swept matrix, −Q⁻¹, and puts the next date's Q in its place.</summary>
        [MethodImpl(Simd.Hot)]
        private void Advance<T>(T a, T b, T* q, int* cell, T* su, double* target, T* z, double* results)
            where T : unmanaged, IRegister<T>
        {
            nint n = series, stride = found.Stride;
            T* y = z + n, u = y + n, inverse = u + n;
            T determinantByS = default, determinantByU = default, distanceByS = default, distanceByU = default;
            for (nint j = 0; j < n; j++)
            {
                // The diagonal entry counts half. With these in place of q_jj and u_j, the loop treats it as the others.
                T uj = u[j], zj = z[j], columnByS = default, columnByU = default;
                q[*cell] = T.Broadcast(0.5) * (q[*cell] + inverse[j]);
                u[j] = T.Broadcast(0.5) * (uj - y[j] * inverse[j]);
                for (nint i = j; i < n; i++, cell++, su += 2, target++)
                {
                    T* entry = q + *cell;
                    T s = su[0], slope = su[1], swept = *entry, ui = u[i], mean = T.Broadcast(*target);
                    determinantByS = T.Fma(swept, s, determinantByS);
                    determinantByU = T.Fma(swept, slope, determinantByU);
                    columnByS = T.Fma(ui, s, columnByS);
                    columnByU = T.Fma(ui, slope, columnByU);
                    su[1] = T.Fma(b, slope, s);
                    su[0] = s = T.Fma(b, s, T.Fma(z[i], zj, -mean));
                    *entry = T.Fma(a, s, mean);
                }
                distanceByS = T.Fma(uj, columnByS, distanceByS);
                distanceByU = T.Fma(uj, columnByU, distanceByU);
            }
            *(T*)(results + DeterminantByS * stride) = determinantByS;
            *(T*)(results + DeterminantByU * stride) = determinantByU;
            *(T*)(results + DistanceByS * stride) = distanceByS;
            *(T*)(results + DistanceByU * stride) = distanceByU;
        }
    }
}
