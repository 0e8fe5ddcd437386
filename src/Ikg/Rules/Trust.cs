using Ikg.Diagnosis;

namespace Ikg.Rules;

/// <summary>How far a rule's posterior can be taken at its word. Each part is worked out when it is first wanted.</summary>
/// <param name="Doubt">The factor on every variance that allows for doubt in the kernel and its parameters.</param>
/// <param name="Jumps">The steps in the means that the posterior smooths over.</param>
/// <param name="Warnings">The signs of a poor fit.</param>
internal sealed record Trust(Lazy<double> Doubt, Lazy<Jump[]> Jumps, Lazy<IReadOnlyList<string>> Warnings);
