using Microsoft.CodeAnalysis;

namespace Ikg.Generators;

/// <summary>Turns the types that carry a plugin attribute into plugins.</summary>
[Generator(LanguageNames.CSharp)]
public sealed class PluginGenerator : IIncrementalGenerator
{
    /// <inheritdoc/>
    public void Initialize(IncrementalGeneratorInitializationContext context)
    {
    }
}
