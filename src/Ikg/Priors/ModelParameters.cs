namespace Ikg.Priors;

/// <summary>All of a model's parameters.</summary>
/// <param name="Own">Each alternative's.</param>
/// <param name="Shared">The rest, laid out by <see cref="SharedForm"/>; null if the alternatives are independent.</param>
internal sealed record ModelParameters(Hyperparameters[] Own, double[]? Shared = null)
{
    /// <summary>The form that they are laid out for, and so their kernel.</summary>
    public ModelForm Form => Own[0].Form;

    public IEnumerable<double> Values => Own.SelectMany(own => own.Values).Concat(Shared ?? []);

    public ModelParameters Copy() => new([.. Own.Select(own => own.Copy())], Shared?.ToArray());
}
