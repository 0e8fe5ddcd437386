namespace Ikg.Explanations;

/// <summary>The box that a part of a tree answers for.</summary>
/// <param name="Inside">For each covariate, the bins that it spans.</param>
/// <param name="Rows">The rows of the <see cref="CostTable"/> that lie in it.</param>
internal sealed record Region(bool[][] Inside, int[] Rows)
{
    /// <summary>Whether a question gets some answer anywhere in it.</summary>
    public bool Has(Split split, bool answer) => Spans(split.Covariate, split.Yes, answer);

    public bool IsDividedBy(Split split) => Has(split, true) && Has(split, false);

    /// <summary>Whether any of its bins of a covariate has this mark.</summary>
    public bool Spans(int covariate, bool[] marks, bool mark)
    {
        bool[] inside = Inside[covariate];
        for (int bin = 0; bin < inside.Length; bin++)
        {
            if (inside[bin] && marks[bin] == mark)
            {
                return true;
            }
        }

        return false;
    }

    public int[] BinsOf(int covariate) => [.. Enumerable.Range(0, Inside[covariate].Length).Where(bin => Inside[covariate][bin])];

    /// <param name="split">The question.</param>
    /// <param name="binOfRow">Each row's bin of the question's covariate.</param>
    public (Region Yes, Region No) Divide(Split split, int[] binOfRow)
    {
        int[] rows = new int[Rows.Length];
        (int yes, int no) = (0, rows.Length);
        foreach (int row in Rows)
        {
            rows[split.Yes[binOfRow[row]] ? yes++ : --no] = row;
        }

        Region Side(bool answer, int[] own)
        {
            bool[][] inside = [.. Inside];
            inside[split.Covariate] = [.. Inside[split.Covariate].Select((spans, bin) => spans && split.Yes[bin] == answer)];
            return new Region(inside, own);
        }

        return (Side(true, rows[..yes]), Side(false, rows[yes..]));
    }
}
