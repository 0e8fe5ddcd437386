using Ikg.Priors;

namespace Ikg.Fitting;

/// <summary>
/// A −log likelihood of a model's parameters. It throws <see cref="IkgInputException"/> where a plugin is invalid.
/// </summary>
internal interface IObjective
{
    /// <summary>A fall in the loss that is too small to be worth another step.</summary>
    double Tolerance { get; }

    double Loss(ModelParameters parameters);

    /// <summary>Expands it around the parameters that <see cref="Loss"/> was last given.</summary>
    Score Expand(ChainRule chain);
}
