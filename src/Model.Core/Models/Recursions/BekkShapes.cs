namespace Mgarch.Core;

/// <summary>The structure that BEKK's matrices must have. See <see cref="Shapes"/>.</summary>
internal static class BekkShapes
{
    public static Matrix Factor(Matrix c)
    {
        Shapes.Square(c, "Bekk.C");
        for (int i = 0; i < c.Rows; i++)
            for (int j = i + 1; j < c.Columns; j++)
                if (Shapes.Differs(c[i, j], 0))
                {
                    string entry = Shapes.Entry(c, i, j, "Bekk.C");
                    throw Shapes.Fault($"{entry}; C must be lower triangular. Transpose it if your source writes C'C.");
                }
        return c;
    }

    /// <summary>The matrices of A or of B.</summary>
    public static ValueArray<Matrix> Terms(
        ValueArray<Matrix> matrices, string name, Matrix c, BekkStructure structure, int terms)
    {
        Shapes.Sizes(matrices, c.Rows, name, "a row and a column for each series, as C has");
        if (matrices.Count % terms != 0)
            throw Shapes.Fault(
                $"{name} has length {matrices.Count}; it must have Terms = {terms} matrices for each lag.");
        if (structure != BekkStructure.Full)
            for (int k = 0; k < matrices.Count; k++)
                CheckRestricted(matrices[k], structure, name, k);
        return matrices;
    }

    /// <summary>
    /// The form with a narrower structure, which keeps of each term only the entries that are free in it.
    /// </summary>
    public static Bekk Restrict(this Bekk form, BekkStructure structure)
    {
        return form with { A = form.A.Map(Free), B = form.B.Map(Free), Structure = structure };

        Matrix Free(Matrix term) => Matrix.Create(term.Rows, term.Rows, (i, j) => Restricted(term, structure, i, j));
    }

    private static double Restricted(Matrix term, BekkStructure structure, int i, int j) => structure switch
    {
        BekkStructure.Full => term[i, j],
        _ when i != j => 0,
        BekkStructure.Diagonal => term[i, i],
        _ => term[0, 0],
    };

    private static void CheckRestricted(Matrix term, BekkStructure structure, string name, int index)
    {
        // Every step of a recursion comes through here, so the entries are read directly.
        ReadOnlySpan<double> entries = term.Span;
        bool isScalar = structure == BekkStructure.Scalar;
        for (int i = 0, e = 0; i < term.Rows; i++)
            for (int j = 0; j < term.Rows; j++, e++)
                if (i == j ? isScalar && Shapes.Differs(entries[e], entries[0]) : Shapes.Differs(entries[e], 0))
                    throw NotRestricted(Shapes.Entry(term, i, j, Invariant($"{name}[{index}]")), structure, i == j);
    }

    private static MgarchException NotRestricted(string entry, BekkStructure structure, bool onDiagonal)
    {
        string rule = structure == BekkStructure.Diagonal ? "diagonal" : "a multiple of the identity";
        string wider = onDiagonal ? "Diagonal" : "Full";
        return Shapes.Fault($"{entry}; with the structure {structure} it must be {rule}. Correct it, or use {wider}.");
    }
}
