using Ikg.Priors;

namespace Ikg.Fitting;

/// <summary>One model, fitted.</summary>
/// <param name="Parameters">The most probable parameters that were found.</param>
/// <param name="LogEvidence">The logarithm of the results' probability under the model; −∞ if the fit failed.</param>
internal sealed record Fitted(ModelParameters Parameters, double LogEvidence)
{
    /// <summary>The prior of the parameters, and their posterior; null if they were not fitted in this process.</summary>
    public (ParameterPrior Prior, LaplaceApproximation Posterior)? Uncertainty { get; init; }

    /// <summary>Why the fit could not take one step, if it could not.</summary>
    public string? Failure { get; init; }

    /// <summary>The warning for a fit that failed.</summary>
    public static string Failed(string cause) =>
        $"The model could not be fitted, so it keeps the values that it had, and may be far too sure. {cause}";
}
