namespace Ikg;

/// <summary>The prior mean m(alternative, x), in the units and with the sign of the results.</summary>
public interface IPriorMean : ICovariateFunction;
