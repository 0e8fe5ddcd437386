using Ikg.Likelihoods;

namespace Ikg.Priors;

/// <summary>A model's structure and all of its parameters.</summary>
/// <param name="Own">Each alternative's parameters.</param>
/// <param name="Shared">The rest, laid out by <see cref="SharedLayout"/>.</param>
internal sealed record ModelParameters(Hyperparameters[] Own, double[] Shared)
{
    public Elaborations Elaborations { get; init; }

    public ILikelihood Likelihood { get; init; } = Likelihoods.Likelihood.Gaussian;

    public InputTransform Inputs { get; init; } = InputTransform.Identity;

    /// <summary>The form that they are laid out for, and so their kernel.</summary>
    public ModelForm Form => Own[0].Form;

    public int Count => SharedSlot(Shared.Length);

    public bool IsIndependent => Has(Elaborations.Independence);

    public double Unit => Shared[SharedLayout.Unit];

    /// <summary>A parameter by its slot: each alternative's in turn, and then the shared ones.</summary>
    public ref double this[int slot] => ref slot < SharedSlot(0)
        ? ref Own[slot / Form.ParameterCount].Values[slot % Form.ParameterCount]
        : ref Shared[slot - SharedSlot(0)];

    /// <summary>Reads what <see cref="ToNumbers"/> gave; null if it does not fit the problem.</summary>
    public static ModelParameters? FromNumbers(double[] numbers, ModelForm problem)
    {
        if (numbers is not [double kernel, double elaborations, double likelihood, .. var values]
            || problem.Candidates.ElementAtOrDefault((int)kernel) is not { } form
            || Likelihoods.Likelihood.All.ElementAtOrDefault((int)likelihood) is not { } family)
        {
            return null;
        }

        int own = form.Alternatives * form.ParameterCount, end = own + form.Layout.Count;
        return values.Length < end || (values.Length - end) % form.Dimension != 0 ? null : new ModelParameters(
            [.. values[..own].Chunk(form.ParameterCount).Select(row => new Hyperparameters(form, row))], values[own..end])
        {
            Elaborations = (Elaborations)elaborations,
            Likelihood = family,
            Inputs = InputTransform.FromQuantiles(form.Space, values[end..]),
        };
    }

    public int OwnSlot(int alternative, int index) => (alternative * Form.ParameterCount) + index;

    /// <summary>One parameter's slot for every alternative.</summary>
    public int[] OwnSlots(int index) => [.. Own.Select((_, a) => OwnSlot(a, index))];

    public int SharedSlot(int index) => OwnSlot(Own.Length, index);

    public bool Has(Elaborations elaboration) => Elaborations.HasFlag(elaboration);

    public double[] ToNumbers() =>
    [
        Form.Place, (int)Elaborations, Array.IndexOf(Likelihoods.Likelihood.All, Likelihood),
        .. Own.SelectMany(own => own.Values), .. Shared, .. Inputs.Quantiles,
    ];

    public ModelParameters Copy() => this with { Own = [.. Own.Select(own => own.Copy())], Shared = [.. Shared] };

    public PriorCovariance Covariance() => Form.Layout.Covariance(this);
}
