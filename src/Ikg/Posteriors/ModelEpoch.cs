using Ikg.Priors;

namespace Ikg.Posteriors;

/// <summary>
/// Where a model was last built from scratch. With the results, this fixes the model to the last bit, so a resumed study
/// needs no replay of its past decisions.
/// </summary>
/// <param name="BuiltAt">How many results were pooled and factored at once; later ones are added singly.</param>
/// <param name="FittedAt">How many results the parameters were fitted to.</param>
/// <param name="Parameters">The parameters.</param>
internal sealed record ModelEpoch(int BuiltAt, int FittedAt, ModelParameters Parameters)
{
    /// <summary>How many failures it was built with.</summary>
    public int Failures { get; init; }

    /// <summary>The revision of the history that it was fitted to.</summary>
    public int Revision { get; init; }

    /// <summary>The numbers of the trials whose wild results are left out.</summary>
    public int[] SetAside { get; init; } = [];

    public bool IsSameAs(ModelEpoch? other) =>
        ReferenceEquals(this, other)
        || (other is not null
            && (BuiltAt, Failures, Revision) == (other.BuiltAt, other.Failures, other.Revision)
            && SetAside.SequenceEqual(other.SetAside)
            && Parameters.ToNumbers().SequenceEqual(other.Parameters.ToNumbers()));
}
