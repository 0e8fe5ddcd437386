using Ikg.Priors;

namespace Ikg.Fitting;

/// <summary>Carries a fit over to another model, as a start for that one's.</summary>
internal static class WarmStart
{
    /// <summary>
    /// A length ℓ becomes a longer one and a rate, if the kernel has both. Their squares, 1 / 1.6² + 0.8², add up to about 1, so
    /// the process bends as sharply as before.
    /// </summary>
    private const double Lengthening = 1.6, Rate = 0.8;

    /// <param name="from">The fit.</param>
    /// <param name="guess">First guesses for the other model, which give what the fit cannot.</param>
    public static ModelParameters Of(ModelParameters from, ModelParameters guess)
    {
        (ModelForm old, ModelForm now, ModelParameters to) = (from.Form, guess.Form, guess.Copy());
        if (from.Likelihood != guess.Likelihood)
        {
            return to;
        }

        foreach ((Hyperparameters source, Hyperparameters target) in from.Own.Zip(to.Own))
        {
            target.Offset = source.Offset;
            source.Values.AsSpan(old.KernelRange.End).CopyTo(target.Values.AsSpan(now.KernelRange.End));
            Process(source.Values.AsSpan(Hyperparameters.VarianceIndex), target.Values.AsSpan(Hyperparameters.VarianceIndex));
        }

        (IReadOnlyList<Range> before, IReadOnlyList<Range> after) = (old.Layout.Processes, now.Layout.Processes);
        if (!from.IsIndependent)
        {
            from.Shared.AsSpan(..before[0].Start).CopyTo(to.Shared);
            foreach ((Range source, Range target) in before.Zip(after))
            {
                Process(from.Shared.AsSpan(source), to.Shared.AsSpan(target));
            }

            // Independent alternatives must each explain what they shared.
            double shared = to.IsIndependent ? after.Sum(process => to.Shared[process.Start]) : 0;
            Array.ForEach(to.Own, own => own.Variance += shared);
        }

        return to;

        // Each span starts with a variance, and goes on with the kernel's parameters.
        void Process(ReadOnlySpan<double> source, Span<double> target)
        {
            ReadOnlySpan<double> fitted = source.Slice(1, old.KernelParameters.Count);
            Span<double> kernel = target.Slice(1, now.KernelParameters.Count);
            for (int p = 0; p < kernel.Length; p++)
            {
                kernel[p] = old == now ? fitted[p] : Carry(old, fitted, now, now.KernelParameters[p]) ?? kernel[p];
            }

            target[0] = old == now
                ? source[0]
                : source[0] * ResultScale.TypicalKernelDiagonal(old, fitted) / ResultScale.TypicalKernelDiagonal(now, kernel);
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
