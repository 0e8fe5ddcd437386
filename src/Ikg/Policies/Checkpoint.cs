using System.Runtime.InteropServices;
using Ikg.Posteriors;
using Ikg.Priors;

namespace Ikg.Sampling;

/// <summary>
/// All that one decision hands to the next, besides the trials. It holds no result: a study that cannot read it refits,
/// and loses only the promise of the very same trials.
/// </summary>
/// <param name="Epoch">The model's epoch; null until a policy has needed a model.</param>
/// <param name="Memory">The policy's own notes.</param>
internal sealed record Checkpoint(ModelEpoch? Epoch, double[] Memory)
{
    private const double Version = 1;
    private const int HeaderLength = 4;

    public static Checkpoint None { get; } = new(null, []);

    public static Checkpoint Read(ReadOnlySpan<byte> bytes, ModelForm form, int results)
    {
        double[] values = [.. MemoryMarshal.Cast<byte, double>(bytes)];
        int end = HeaderLength + (form.Alternatives * form.ParameterCount);
        if (values is not [Version, double count, double builtAt, double fittedAt, ..]
            || count != form.ParameterCount || values.Length < end
            || !(fittedAt >= 0 && fittedAt <= builtAt && builtAt <= results))
        {
            return None;
        }

        Hyperparameters[] parameters =
            [.. values[HeaderLength..end].Chunk(form.ParameterCount).Select(row => new Hyperparameters(form, row))];
        return new Checkpoint(new ModelEpoch((int)builtAt, (int)fittedAt, parameters), values[end..]);
    }

    public byte[] ToBytes()
    {
        if (Epoch is null)
        {
            return [];
        }

        List<double> values = [Version, Epoch.Parameters[0].Values.Length, Epoch.BuiltAt, Epoch.FittedAt];
        Array.ForEach(Epoch.Parameters, parameters => values.AddRange(parameters.Values));
        values.AddRange(Memory);
        return [.. MemoryMarshal.AsBytes(CollectionsMarshal.AsSpan(values))];
    }
}
