using Ikg.Priors;

namespace Ikg.Fitting;

/// <summary>Says why a fit could not take one step, since the model then goes on with values that the data never chose.</summary>
internal static class FitFailure
{
    public static string Explain(ModelForm form, ModelParameters start, PooledFit.Loss loss) =>
        $"The model could not be fitted, so it keeps the values that it had, and may be far too sure. {Cause(form, start, loss)}";

    private static string Cause(ModelForm form, ModelParameters start, PooledFit.Loss loss)
    {
        ModelParameters gradient = start.Copy();
        Array.ForEach(gradient.Own, own => Array.Clear(own.Values));
        try
        {
            if (!double.IsFinite(loss(start, gradient)))
            {
                return "The results have no finite likelihood at the first guesses; check the kernel and the prior's settings.";
            }
        }
        catch (IkgInputException refusal)
        {
            return refusal.Message;
        }

        string? culprit = form.KernelParameters.Concat(form.Mean.Parameters).Concat(form.Noise.Parameters)
            .Where((_, i) => gradient.Own.Any(own => !double.IsFinite(own.Values[Hyperparameters.Scalars + i])))
            .Select(parameter => $"'{parameter.Name}'")
            .FirstOrDefault();
        return $"The derivative in {culprit ?? "a parameter"} is not finite; run 'ikg check --spec' on the problem's plugins.";
    }
}
