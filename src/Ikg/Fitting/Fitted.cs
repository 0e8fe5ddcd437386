using Ikg.Priors;

namespace Ikg.Fitting;

/// <summary>One model's parameters, fitted by penalised marginal likelihood.</summary>
/// <param name="Parameters">The best found.</param>
/// <param name="Loss">−log of their likelihood and prior density, up to a constant; ∞ if none could be evaluated.</param>
internal sealed record Fitted(ModelParameters Parameters, double Loss);
