using System.Reflection;
using System.Runtime.Loader;
using Microsoft.Extensions.DependencyInjection;

namespace Ikg.Generators.Tests.Pipeline;

/// <summary>
/// Each library in Released is the source beside it as a release compiled it: MyApp by 1.0.0, and Staged by 1.1.0. They are never
/// built again.
/// </summary>
public sealed class ReleasedPluginTests
{
    [Theory]
    [InlineData("MyApp")]
    [InlineData("Staged")]
    public void A_library_compiled_against_a_release_loads_and_conforms(string name)
    {
        Assembly library = Load(name);
        var services = new ServiceCollection();
        library.GetExportedTypes().Select(type => type.GetMethod($"Add{name}Plugins")).Single(method => method is not null)!
            .Invoke(null, [services]);
        var catalog = new PluginCatalog(services.BuildServiceProvider());

        Assert.Equal(3, catalog.Plugins.Count);
        Assert.All(catalog.Plugins, plugin => Conformance
            .Check((IPlugin)catalog.Create(plugin.Kind, new(plugin.Name)), new() { Catalog = catalog }).ThrowIfFailed());
    }

    internal static Assembly Load(string name) => new AssemblyLoadContext(name: null)
        .LoadFromAssemblyPath(Path.Combine(AppContext.BaseDirectory, "Pipeline", "Released", $"{name}.dll"));
}
