using Ikg.Generators.Model;
using Microsoft.CodeAnalysis;

namespace Ikg.Generators.Discovery;

/// <summary>
/// A well-formed formula plugin, as discovery finds it. It holds symbols, so it is never cached.
/// </summary>
/// <param name="Compilation">The compilation that declares the plugin and any helpers.</param>
/// <param name="Type">The plugin's type.</param>
/// <param name="Kind">What it is for.</param>
/// <param name="Method">The author's scalar method.</param>
/// <param name="Shape">Which signature that method has.</param>
/// <param name="Hyperparameters">The fitted properties, in the order of the parameter vector.</param>
internal sealed record FormulaTarget(
    Compilation Compilation,
    INamedTypeSymbol Type,
    PluginKind Kind,
    IMethodSymbol Method,
    FormulaShape Shape,
    IReadOnlyList<FittedProperty> Hyperparameters) : PluginBody;
