using System.Runtime.CompilerServices;
using Ikg.Priors;

namespace Ikg.Fitting;

/// <summary>
/// Turns derivatives in a model's parameters into derivatives in the effects of a <see cref="ParameterPrior"/>.
/// </summary>
/// <param name="layout">Gives the slots.</param>
/// <param name="count">The number of effects.</param>
/// <param name="slopes">For each slot, its derivative in each effect that moves it; null if none does.</param>
internal sealed class ChainRule(ModelParameters layout, int count, (int Effect, double Slope)[]?[] slopes)
{
    public int Count => count;

    public bool IsFitted(int slot) => slopes[slot] is not null;

    /// <summary>Adds the derivatives in consecutive slots, from <paramref name="first"/> on.</summary>
    /// <exception cref="IkgInputException">One of them is not finite.</exception>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(int first, ReadOnlySpan<double> derivatives, Span<double> target)
    {
        for (int i = 0; i < derivatives.Length; i++)
        {
            foreach ((int effect, double slope) in slopes[first + i].AsSpan())
            {
                target[effect] += double.IsFinite(derivatives[i]) ? slope * derivatives[i] : throw NotFinite(first + i);
            }
        }
    }

    private IkgInputException NotFinite(int slot)
    {
        ModelForm form = layout.Form;
        int index = slot < layout.SharedSlot(0)
            ? (slot % form.ParameterCount) - Hyperparameters.Scalars
            : form.Layout.Processes.Select(process => slot - layout.SharedSlot(process.Start.Value + 1))
            .LastOrDefault(at => at >= 0, -1);
        string? name =
            form.KernelParameters.Concat(form.Mean.Parameters).Concat(form.Noise.Parameters).ElementAtOrDefault(index).Name;
        return new IkgInputException(
            $"The derivative in {(name is null ? "a parameter" : $"'{name}'")} is not finite; "
            + "run 'ikg check --spec' on the problem's plugins.");
    }
}
