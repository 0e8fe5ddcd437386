namespace Ikg.Sampling;

/// <summary>
/// GP-C-OCBA finds the closest contest of a leader and a rival in any context, and samples whichever of the two keeps that
/// context's samples in the balance of optimal computing budget allocation. It ignores the contexts' weights.
/// </summary>
internal sealed class ContextualOcbaPolicy : FiniteContextPolicy
{
    public override string Name => "gp-c-ocba";

    protected override Suggestion? Choose(ContextTable table, PolicyContext context)
    {
        (int rival, int place, double least) = (-1, -1, double.PositiveInfinity);
        foreach ((int c, int b) in table.Leaders.Index())
        {
            for (int a = 0; a < table.Scores.Length; a++)
            {
                if (a != b && table.Contends[a][c] && (table.IsFree[a][c] || table.IsFree[b][c]))
                {
                    double gap = table.Scores[b][c] - table.Scores[a][c];
                    double distance = gap * gap / (table.Variances[b][c] + table.Variances[a][c]);
                    (rival, place, least) = distance < least ? (a, c, distance) : (rival, place, least);
                }
            }
        }

        if (rival < 0)
        {
            return null;
        }

        // Under unequal costs, the allocation is optimal when each term is weighted by its cost.
        double Effort(int a) => table.Samples[a][place] == 0 || !table.Contends[a][place]
            ? 0
            : context.CostOf(a, table[place]) * table.Samples[a][place] / table.Variances[a][place];

        int leader = table.Leaders[place];
        bool leaderLags = Effort(leader) < Enumerable.Range(0, table.Scores.Length).Where(a => a != leader).Sum(Effort);
        return table.Suggest(table.IsFree[leader][place] && (leaderLags || !table.IsFree[rival][place]) ? leader : rival, place);
    }
}
