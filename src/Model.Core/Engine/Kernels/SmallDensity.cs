using System.Runtime.CompilerServices;
using static Mgarch.Core.Simd;

namespace Mgarch.Core;

/// <summary>
/// The normal part of <see cref="Density"/> in closed form for up to four series, whose matrices fit in the registers. Each
/// method fills in the distances and the determinants, which are not positive where H is not positive definite.
/// </summary>
internal static unsafe class SmallDensity
{
    /// <summary>The determinants are the variances themselves.</summary>
    [MethodImpl(Hot)]
    public static void One(Span<Lanes> h, Span<Lanes> e, Span<Lanes> byH, Span<Lanes> byE, Span<Lanes> distance)
    {
        for (int t = 0; t < h.Length; t++)
        {
            Lanes inverse = Lanes.One / h[t], u = e[t] * inverse;
            distance[t] = u * e[t];
            byH[t] = 0.5 * Fma(u, u, -inverse);
            byE[t] = -u;
        }
    }

    [MethodImpl(Hot)]
    public static void Two(DateRows h, DateRows e, DateRows byH, DateRows byE, Span<Lanes> distance, Span<Lanes> determinants)
    {
        Span<Lanes> h11 = h[0].AsLanes(), h21 = h[1].AsLanes(), h22 = h[2].AsLanes(), e1 = e[0].AsLanes(), e2 = e[1].AsLanes();
        Span<Lanes> g11 = byH[0].AsLanes(), g21 = byH[1].AsLanes(), g22 = byH[2].AsLanes(), by1 = byE[0].AsLanes(), by2 = byE[1].AsLanes();
        for (int t = 0; t < h11.Length; t++)
        {
            Lanes a = h11[t], b = h21[t], c = h22[t], x = e1[t], y = e2[t];
            Lanes det = Fma(a, c, -b * b), inverse = Lanes.One / det;
            // A negative definite matrix has a positive determinant too.
            determinants[t] = det & Vector512.GreaterThan(a, Lanes.Zero);
            Lanes u = Fma(c, x, -b * y) * inverse, v = Fma(a, y, -b * x) * inverse;
            distance[t] = Fma(u, x, v * y);
            g11[t] = 0.5 * Fma(u, u, -c * inverse);
            g21[t] = Fma(u, v, b * inverse);
            g22[t] = 0.5 * Fma(v, v, -a * inverse);
            by1[t] = -u;
            by2[t] = -v;
        }
    }

    /// <summary>
    /// With H in 2 × 2 blocks (P, Q'; Q, R), M = QP⁻¹ and S = R − MQ', the inverse is (P⁻¹ + M'S⁻¹M, ·; −S⁻¹M, S⁻¹). Three series get a
    /// fourth that is independent of them and always zero.
    /// </summary>
    [MethodImpl(Hot)]
    public static void ThreeOrFour<T>(DateRows h, DateRows e, DateRows byH, DateRows byE, Span<double> distances, Span<double> determinants)
        where T : unmanaged, IRegister<T>
    {
        bool four = e.Rows == 4;
        nint hs = h.Stride / T.Count, es = e.Stride / T.Count, gs = byH.Stride / T.Count, ds = byE.Stride / T.Count;
        // Where the second and the third column begin in vech's order.
        nint second = four ? 4 : 3, third = four ? 7 : 5;
        T one = T.Broadcast(1), half = T.Broadcast(0.5);
        fixed (double* hRows = &h.Origin, eRows = &e.Origin, gRows = &byH.Origin, dRows = &byE.Origin)
        fixed (double* distance = distances, determinant = determinants)
        {
            for (nint t = 0, blocks = distances.Length / T.Count; t < blocks; t++)
            {
                T* a = (T*)hRows + t, x = (T*)eRows + t, g = (T*)gRows + t, d = (T*)dRows + t;
                T h11 = a[0], h21 = a[hs], h22 = a[second * hs], h31 = a[2 * hs], h32 = a[(second + 1) * hs];
                T h41 = four ? a[3 * hs] : default, h42 = four ? a[6 * hs] : default;
                T upper = T.Fma(h11, h22, -(h21 * h21)), r = one / upper, p11 = h22 * r, p21 = -(h21 * r), p22 = h11 * r;
                T m31 = T.Fma(h31, p11, h32 * p21), m32 = T.Fma(h31, p21, h32 * p22);
                T m41 = T.Fma(h41, p11, h42 * p21), m42 = T.Fma(h41, p21, h42 * p22);
                T s33 = a[third * hs] - T.Fma(m31, h31, m32 * h32);
                T s43 = (four ? a[8 * hs] : default) - T.Fma(m41, h31, m42 * h32);
                T s44 = (four ? a[9 * hs] : one) - T.Fma(m41, h41, m42 * h42);
                T lower = T.Fma(s33, s44, -(s43 * s43)), q = one / lower, i33 = s44 * q, i43 = -(s43 * q), i44 = s33 * q;
                ((T*)determinant)[t] = T.WherePositive(upper * lower, h11, upper, s33);

                T x1 = x[0], x2 = x[es], x3 = x[2 * es], x4 = four ? x[3 * es] : default;
                T y3 = x3 - T.Fma(m31, x1, m32 * x2), y4 = x4 - T.Fma(m41, x1, m42 * x2);
                T u3 = T.Fma(i33, y3, i43 * y4), u4 = T.Fma(i43, y3, i44 * y4);
                T u1 = T.Fma(p11, x1, p21 * x2) - T.Fma(m31, u3, m41 * u4), u2 = T.Fma(p21, x1, p22 * x2) - T.Fma(m32, u3, m42 * u4);
                ((T*)distance)[t] = T.Fma(u1, x1, u2 * x2) + T.Fma(u3, x3, u4 * x4);
                d[0] = -u1;
                d[ds] = -u2;
                d[2 * ds] = -u3;

                T n31 = T.Fma(i33, m31, i43 * m41), n32 = T.Fma(i33, m32, i43 * m42);
                T n41 = T.Fma(i43, m31, i44 * m41), n42 = T.Fma(i43, m32, i44 * m42);
                g[0] = half * (u1 * u1 - T.Fma(m31, n31, T.Fma(m41, n41, p11)));
                g[gs] = u2 * u1 - T.Fma(m32, n31, T.Fma(m42, n41, p21));
                g[second * gs] = half * (u2 * u2 - T.Fma(m32, n32, T.Fma(m42, n42, p22)));
                g[2 * gs] = T.Fma(u3, u1, n31);
                g[(second + 1) * gs] = T.Fma(u3, u2, n32);
                g[third * gs] = half * T.Fma(u3, u3, -i33);
                if (four)
                {
                    g[3 * gs] = T.Fma(u4, u1, n41);
                    g[6 * gs] = T.Fma(u4, u2, n42);
                    g[8 * gs] = T.Fma(u4, u3, -i43);
                    g[9 * gs] = half * T.Fma(u4, u4, -i44);
                    d[3 * ds] = -u4;
                }
            }
        }
    }
}
