using System.ComponentModel;
using Microsoft.Extensions.DependencyInjection;

namespace Ikg.Generated;

/// <summary>What the generator knows of a formula that its checks need. For generated code.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public interface IGeneratedFormula
{
    /// <summary>Whether its assembly was compiled with optimisation.</summary>
    bool IsOptimized { get; }

    /// <summary>Whether it calls a method that the generator does not see into.</summary>
    bool CallsDeclaredFunctions { get; }

    /// <summary>An instance whose scalar method has these hyperparameters; null if they cannot be set.</summary>
    IFormula? WithParameters(ReadOnlySpan<double> parameters, int dimension) => null;

    /// <summary>Registers its type, so that a check can make other instances.</summary>
    void Register(IServiceCollection services);
}
