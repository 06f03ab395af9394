using System.Runtime.CompilerServices;
using static Mgarch.Core.Simd;

namespace Mgarch.Core;

/// <summary>The normal part of <see cref="Density"/> in closed form for up to four series, whose matrices fit in the registers.</summary>
internal static unsafe class SmallDensity
{
    [MethodImpl(Hot)]
    public static LogProduct One(Span<Lanes> h, Span<Lanes> e, Span<Lanes> byH, Span<Lanes> byE, Span<Lanes> distance, Span<Lanes> terms)
    {
        var determinant = new LogProduct();
        for (int t = 0; t < h.Length; t++)
        {
            Lanes inverse = Lanes.One / h[t], u = e[t] * inverse;
            determinant.Multiply(h[t]);
            distance[t] = u * e[t];
            byH[t] = 0.5 * Fma(u, u, -inverse);
            byE[t] = -u;
        }
        for (int t = 0; t < terms.Length; t++)
            terms[t] = -0.5 * Vector512.Log(h[t]);
        return determinant;
    }

    [MethodImpl(Hot)]
    public static LogProduct Two(Sheet h, Sheet e, Sheet byH, Sheet byE, Span<Lanes> distance, Span<Lanes> terms)
    {
        var determinant = new LogProduct();
        Span<Lanes> h11 = h[0].AsLanes(), h21 = h[1].AsLanes(), h22 = h[2].AsLanes(), e1 = e[0].AsLanes(), e2 = e[1].AsLanes();
        Span<Lanes> g11 = byH[0].AsLanes(), g21 = byH[1].AsLanes(), g22 = byH[2].AsLanes(), by1 = byE[0].AsLanes(), by2 = byE[1].AsLanes();
        for (int t = 0; t < h11.Length; t++)
        {
            Lanes a = h11[t], b = h21[t], c = h22[t], x = e1[t], y = e2[t];
            Lanes det = Fma(a, c, -b * b), inverse = Lanes.One / det;
            Lanes u = Fma(c, x, -b * y) * inverse, v = Fma(a, y, -b * x) * inverse;
            // A negative definite matrix has a positive determinant too.
            determinant.Multiply(det & Vector512.GreaterThan(a, Lanes.Zero));
            distance[t] = Fma(u, x, v * y);
            g11[t] = 0.5 * Fma(u, u, -c * inverse);
            g21[t] = Fma(u, v, b * inverse);
            g22[t] = 0.5 * Fma(v, v, -a * inverse);
            by1[t] = -u;
            by2[t] = -v;
        }
        for (int t = 0; t < terms.Length; t++)
            terms[t] = -0.5 * Vector512.Log(Fma(h11[t], h22[t], -h21[t] * h21[t]));
        return determinant;
    }

    /// <summary>
    /// With H in 2 × 2 blocks (P, Q'; Q, R), M = QP⁻¹ and S = R − MQ', the inverse is (P⁻¹ + M'S⁻¹M, ·; −S⁻¹M, S⁻¹). Three series get a
    /// fourth that is independent of them and always zero.
    /// </summary>
    [MethodImpl(Hot)]
    public static LogProduct ThreeOrFour(Sheet h, Sheet e, Sheet byH, Sheet byE, Span<Lanes> distance, Span<Lanes> terms)
    {
        var determinant = new LogProduct();
        bool four = e.Rows == 4;
        nint hs = h.Stride / Width, es = e.Stride / Width, gs = byH.Stride / Width, ds = byE.Stride / Width;
        // Where the second and the third column begin in vech's order.
        nint second = four ? 4 : 3, third = four ? 7 : 5;
        fixed (double* hRows = &h.Origin, eRows = &e.Origin, gRows = &byH.Origin, dRows = &byE.Origin)
        {
            for (int t = 0; t < distance.Length; t++)
            {
                Lanes* a = (Lanes*)hRows + t, x = (Lanes*)eRows + t, g = (Lanes*)gRows + t, d = (Lanes*)dRows + t;
                Lanes h11 = a[0], h21 = a[hs], h31 = a[2 * hs], h22 = a[second * hs], h32 = a[(second + 1) * hs], h33 = a[third * hs];
                Lanes h41 = Lanes.Zero, h42 = Lanes.Zero, h43 = Lanes.Zero, h44 = Lanes.One, x1 = x[0], x2 = x[es], x3 = x[2 * es],
                    x4 = Lanes.Zero;
                if (four)
                    (h41, h42, h43, h44, x4) = (a[3 * hs], a[6 * hs], a[8 * hs], a[9 * hs], x[3 * es]);

                Lanes upper = Fma(h11, h22, -h21 * h21), r = Lanes.One / upper, p11 = h22 * r, p21 = -h21 * r, p22 = h11 * r;
                Lanes m31 = Fma(h31, p11, h32 * p21), m32 = Fma(h31, p21, h32 * p22), m41 = Fma(h41, p11, h42 * p21),
                    m42 = Fma(h41, p21, h42 * p22);
                Lanes s33 = h33 - Fma(m31, h31, m32 * h32), s43 = h43 - Fma(m41, h31, m42 * h32), s44 = h44 - Fma(m41, h41, m42 * h42);
                Lanes lower = Fma(s33, s44, -s43 * s43), q = Lanes.One / lower, i33 = s44 * q, i43 = -s43 * q, i44 = s33 * q;
                Lanes n31 = Fma(i33, m31, i43 * m41), n32 = Fma(i33, m32, i43 * m42), n41 = Fma(i43, m31, i44 * m41),
                    n42 = Fma(i43, m32, i44 * m42);
                Lanes positive = Vector512.GreaterThan(h11, Lanes.Zero) & Vector512.GreaterThan(upper, Lanes.Zero) & Vector512.GreaterThan(
                    s33, Lanes.Zero);
                determinant.Multiply(upper * lower & positive);

                Lanes y3 = x3 - Fma(m31, x1, m32 * x2), y4 = x4 - Fma(m41, x1, m42 * x2), u3 = Fma(i33, y3, i43 * y4),
                    u4 = Fma(i43, y3, i44 * y4);
                Lanes u1 = Fma(p11, x1, p21 * x2) - Fma(m31, u3, m41 * u4), u2 = Fma(p21, x1, p22 * x2) - Fma(m32, u3, m42 * u4);
                distance[t] = Fma(u1, x1, u2 * x2) + Fma(u3, x3, u4 * x4);
                (d[0], d[ds], d[2 * ds]) = (-u1, -u2, -u3);
                g[0] = 0.5 * (u1 * u1 - Fma(m31, n31, Fma(m41, n41, p11)));
                g[gs] = u2 * u1 - Fma(m32, n31, Fma(m42, n41, p21));
                g[second * gs] = 0.5 * (u2 * u2 - Fma(m32, n32, Fma(m42, n42, p22)));
                (g[2 * gs], g[(second + 1) * gs], g[third * gs]) = (Fma(u3, u1, n31), Fma(u3, u2, n32), 0.5 * Fma(u3, u3, -i33));
                if (four)
                {
                    (g[3 * gs], g[6 * gs], g[8 * gs]) = (Fma(u4, u1, n41), Fma(u4, u2, n42), Fma(u4, u3, -i43));
                    (g[9 * gs], d[3 * ds]) = (0.5 * Fma(u4, u4, -i44), -u4);
                }
                if (t < terms.Length)
                    terms[t] = upper * lower;
            }
        }
        foreach (ref Lanes term in terms)
            term = -0.5 * Vector512.Log(term);
        return determinant;
    }
}
