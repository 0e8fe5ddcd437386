using System.Runtime.CompilerServices;
using Ikg.Numerics;
using Ikg.Posteriors;

namespace Ikg.Experiments;

/// <summary>
/// The choices of rules that share a kernel, each built on the first few of the last one's samples. A sample's kernel row
/// is then computed once for all of them, and a rule adds only a weighted sum of rows.
/// </summary>
internal sealed class NestedRules(IReadOnlyList<IndependentProcess[]> rules)
{
    /// <summary>The most points at a time; few, so that the rows stay in cache.</summary>
    public const int Width = 128;

    private readonly AlignedBuffer _rows = new(), _means = new();
    private readonly double[] _leading = new double[rules.Count * Width];
    private readonly int[] _choices = new int[rules.Count * Width];

    /// <summary>Null unless the rules are nested.</summary>
    public static NestedRules? Of(IReadOnlyList<DecisionRule> rules)
    {
        IndependentProcess[][] processes = [.. rules.Select(rule => IndependentProcess.Of(rule.Posterior))];
        return rules.All(rule => rule.Form.KeepsToPaper && rule.Availability.IsEverywhere && rule.Form == rules[^1].Form)
            && processes.All(each => each.Zip(processes[^1], Precedes).All(precedes => precedes))
            ? new NestedRules(processes)
            : null;
    }

    public ReadOnlySpan<int> ChoicesOf(int rule) => _choices.AsSpan(rule * Width, Width);

    /// <summary>Makes every rule's choice at each of a padded block of points.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Choose(PointBlock points)
    {
        _leading.AsSpan().Fill(double.NegativeInfinity);
        Span<double> means = _means.Take(points.Count);
        foreach (IndependentProcess last in rules[^1])
        {
            (int alternative, double sign) = (last.Alternative, last.Form.Sign);
            Span<double> rows = _rows.Take(last.Count * points.Count);
            last.Form.Kernel.Evaluate(last.Parameters.Kernel, last.Locations.Block, points, rows, points.Count);
            for (int r = 0; r < rules.Count; r++)
            {
                rules[r][alternative].Means(points, rows, means);
                DecisionRule.Overtake(
                    alternative, sign, means, _leading.AsSpan(r * Width), _choices.AsSpan(r * Width, points.Count));
            }
        }
    }

    private static bool Precedes(IndependentProcess earlier, IndependentProcess later) =>
        earlier.Parameters.Kernel.SequenceEqual(later.Parameters.Kernel)
        && Enumerable.Range(0, later.Form.Dimension).All(j => later.Locations.Column(j).StartsWith(earlier.Locations.Column(j)));
}
