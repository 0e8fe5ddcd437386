using Ikg.Priors;

namespace Ikg.Fitting;

/// <summary>Carries a fit over to another kernel, as a start for that one's.</summary>
internal static class KernelTransfer
{
    /// <summary>
    /// A length ℓ becomes a longer one and a rate, if the kernel has both. Their squares, 1 / 1.6² + 0.8², add up to about 1, so
    /// the process bends as sharply as before.
    /// </summary>
    private const double Lengthening = 1.6, Rate = 0.8;

    /// <param name="from">The fit.</param>
    /// <param name="guess">First guesses under the other kernel, which give what the fit cannot.</param>
    /// <param name="lengths">Whether to carry over the lengths and rates too.</param>
    public static ModelParameters Of(ModelParameters from, ModelParameters guess, bool lengths = true)
    {
        (ModelForm old, ModelForm now, ModelParameters to) = (from.Form, guess.Form, guess.Copy());
        foreach ((Hyperparameters source, Hyperparameters target) in from.Own.Zip(to.Own))
        {
            target.Offset = source.Offset;
            source.Values.AsSpan(old.KernelRange.End).CopyTo(target.Values.AsSpan(now.KernelRange.End));
            Process(source.Values.AsSpan(Hyperparameters.VarianceIndex), target.Values.AsSpan(Hyperparameters.VarianceIndex));
        }

        if (from.Shared is { } shared)
        {
            IReadOnlyList<Range> before = old.Shared!.Processes, after = now.Shared!.Processes;
            shared.AsSpan(..before[0].Start).CopyTo(to.Shared);
            shared.AsSpan(before[^1].End).CopyTo(to.Shared.AsSpan(after[^1].End));
            foreach ((Range source, Range target) in before.Zip(after))
            {
                Process(shared.AsSpan(source), to.Shared.AsSpan(target));
            }
        }

        return to;

        // Each span starts with a variance, and goes on with the kernel's parameters.
        void Process(ReadOnlySpan<double> source, Span<double> target)
        {
            ReadOnlySpan<double> fitted = source.Slice(1, old.KernelParameters.Count);
            Span<double> kernel = target.Slice(1, now.KernelParameters.Count);
            for (int p = 0; p < kernel.Length && lengths; p++)
            {
                kernel[p] = Carry(old, fitted, now, now.KernelParameters[p]) ?? kernel[p];
            }

            target[0] =
                source[0] * ResultScale.TypicalKernelDiagonal(old, fitted) / ResultScale.TypicalKernelDiagonal(now, kernel);
        }
    }

    private static double? Carry(ModelForm old, ReadOnlySpan<double> fitted, ModelForm now, FormulaParameter parameter)
    {
        if ((parameter.LengthScaleOf ?? parameter.LengthOf ?? parameter.RateOf) is not int j
            || old.Sharpness(fitted, j) is not double sharpness)
        {
            return null;
        }

        double length = (now.KernelParameters.Any(other => other.RateOf == j) ? Lengthening : 1) / sharpness;
        return Math.Clamp(parameter.RateOf is null ? length : Rate * sharpness, parameter.Min, parameter.Max);
    }
}
