using System.Reflection;
using System.Runtime.Loader;
using Microsoft.Extensions.DependencyInjection;

namespace Ikg.Generators.Tests.Pipeline;

/// <summary>Released/MyApp.dll is the source beside it as version 1.0.0 compiled it. It is never built again.</summary>
public sealed class ReleasedPluginTests
{
    [Fact]
    public void A_library_compiled_against_the_first_release_loads_and_conforms()
    {
        Assembly library = new AssemblyLoadContext(name: null)
            .LoadFromAssemblyPath(Path.Combine(AppContext.BaseDirectory, "Pipeline", "Released", "MyApp.dll"));
        var services = new ServiceCollection();
        library.GetExportedTypes().Select(type => type.GetMethod("AddMyAppPlugins")).Single(method => method is not null)!
            .Invoke(null, [services]);
        var catalog = new PluginCatalog(services.BuildServiceProvider());

        Assert.Equal(3, catalog.Plugins.Count);
        Assert.All(catalog.Plugins, plugin => Conformance
            .Check((IPlugin)catalog.Create(plugin.Kind, new(plugin.Name)), new() { Catalog = catalog }).ThrowIfFailed());
    }
}
