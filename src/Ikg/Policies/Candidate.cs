using Ikg.Priors;

namespace Ikg.Sampling;

/// <summary>An alternative's best known point, and its log IKG when it was last searched for; NaN if it never was.</summary>
internal readonly record struct Candidate(double[] X, double Score)
{
    /// <summary>Flattens the candidates for a checkpoint.</summary>
    public static double[] Remember(Candidate[] candidates)
    {
        int length = candidates[0].X.Length + 1;
        double[] memory = new double[candidates.Length * length];
        for (int a = 0; a < candidates.Length; a++)
        {
            candidates[a].X.CopyTo(memory, a * length);
            memory[((a + 1) * length) - 1] = candidates[a].Score;
        }

        return memory;
    }

    public static Candidate Recall(double[] memory, ModelForm form, int alternative)
    {
        int length = form.Dimension + 1, first = alternative * length, last = first + form.Dimension;
        return memory.Length == form.Alternatives * length ? new(memory[first..last], memory[last]) : new([], double.NaN);
    }
}
