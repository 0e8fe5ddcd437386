namespace Ikg;

/// <summary>The cost c(alternative, x) of one sample, which must be positive.</summary>
public interface ICost : ICovariateFunction;
