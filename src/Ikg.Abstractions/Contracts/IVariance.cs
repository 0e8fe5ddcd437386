namespace Ikg;

/// <summary>The noise variance λ(alternative, x) of one sample, which must not be negative.</summary>
public interface IVariance : ICovariateFunction;
