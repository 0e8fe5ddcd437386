using System.Runtime.InteropServices;
using Ikg.Posteriors;
using Ikg.Priors;
using Ikg.Trials;

namespace Ikg.Sampling;

/// <summary>
/// All that one decision hands to the next, besides the trials. It holds no result: a study that cannot read it refits,
/// and loses only the promise of the very same trials.
/// </summary>
/// <param name="Epoch">The model's epoch; null until a policy has needed a model.</param>
/// <param name="Memory">The best proposals of the last search.</param>
/// <param name="Group">The trials that the last search left to be asked for.</param>
internal sealed record Checkpoint(ModelEpoch? Epoch, double[] Memory, Group? Group = null)
{
    private const double Version = 3;

    public static Checkpoint None { get; } = new(null, []);

    /// <summary>Reads the version and then a list of sections, each its length and its numbers.</summary>
    public static Checkpoint Read(ReadOnlySpan<byte> bytes, ModelForm problem, TrialHistory history)
    {
        List<double[]>? sections = Sections(MemoryMarshal.Cast<byte, double>(bytes));
        if (sections is not [var epoch, var numbers, var memory, var group]
            || epoch is not [double builtAt, double fittedAt, double failures, double revision, .. var setAside]
            || ModelParameters.FromNumbers(numbers, problem) is not { } parameters
            || (!problem.MayShare && !parameters.IsIndependent)
            || (problem.KeepsToPaper && (!parameters.Likelihood.IsGaussian || parameters.Has(Elaborations.Ranks)))
            || !(fittedAt >= 0 && fittedAt <= builtAt && builtAt <= history.Evidence.Count && failures >= 0)
            || !group.Skip(1).All(alternative => alternative >= 0 && alternative < problem.Alternatives))
        {
            return None;
        }

        return new Checkpoint(
            new ModelEpoch((int)builtAt, (int)fittedAt, parameters)
            {
                Failures = (int)failures,
                Revision = (int)revision,
                SetAside = [.. setAside.Select(number => (int)number)],
            },
            memory,
            group is [] ? null : new Group((int)group[0], [.. group[1..].Select(alternative => (int)alternative)]));
    }

    public byte[] ToBytes()
    {
        if (Epoch is null)
        {
            return [];
        }

        List<double> values = [Version];
        double[][] sections =
        [
            [Epoch.BuiltAt, Epoch.FittedAt, Epoch.Failures, Epoch.Revision, .. Epoch.SetAside],
            Epoch.Parameters.ToNumbers(),
            Memory,
            Group is null ? [] : [Group.First, .. Group.Waiting],
        ];
        Array.ForEach(sections, section => values.AddRange([section.Length, .. section]));
        return [.. MemoryMarshal.AsBytes(CollectionsMarshal.AsSpan(values))];
    }

    private static List<double[]>? Sections(ReadOnlySpan<double> values)
    {
        List<double[]> sections = [];
        if (values is not [Version, ..])
        {
            return null;
        }

        values = values[1..];
        while (values is [>= 0 and double length, ..] && length < values.Length)
        {
            sections.Add([.. values.Slice(1, (int)length)]);
            values = values[((int)length + 1)..];
        }

        return values.IsEmpty ? sections : null;
    }
}
