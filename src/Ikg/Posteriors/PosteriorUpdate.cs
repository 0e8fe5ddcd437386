using Ikg.Numerics;

namespace Ikg.Posteriors;

/// <summary>
/// How a posterior's latest sample changed it, valid until its next change. With c(v) = k(v, V) · direction, the mean at v
/// rose by <paramref name="MeanGain"/> × c(v) and the variance fell by <paramref name="VarianceLoss"/> × c(v)².
/// </summary>
internal readonly record struct PosteriorUpdate(AlignedBuffer Direction, double MeanGain, double VarianceLoss);
