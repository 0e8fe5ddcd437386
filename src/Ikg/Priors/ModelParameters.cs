namespace Ikg.Priors;

/// <summary>All of a model's parameters.</summary>
/// <param name="Own">Each alternative's.</param>
/// <param name="Shared">The rest, laid out by <see cref="SharedForm"/>; null if the alternatives are independent.</param>
internal sealed record ModelParameters(Hyperparameters[] Own, double[]? Shared = null)
{
    public IEnumerable<double> Values => Own.SelectMany(own => own.Values).Concat(Shared ?? []);

    public ModelParameters Copy() => new([.. Own.Select(own => own.Copy())], Shared?.ToArray());
}
