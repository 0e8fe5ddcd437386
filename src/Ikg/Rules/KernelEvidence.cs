namespace Ikg;

/// <summary>How well one of the candidate kernels explains a study's results.</summary>
/// <param name="Kernel">Its name.</param>
/// <param name="Deficit">
/// About how far its log evidence falls short of that of the kernel in use. Under 2 is a toss-up, and over 10 is decisive.
/// </param>
public sealed record KernelEvidence(string Kernel, double Deficit);
