using System.ComponentModel;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;

namespace Ikg.Generated;

/// <summary>How to make one plugin. For generated code.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class PluginRegistration
{
    private readonly Func<PluginArguments, object> _create;
    private readonly Lazy<bool> _needsScope;

    private PluginRegistration(
        Type implementation, PluginDescriptor descriptor, Func<PluginArguments, object> create, Func<bool> needsScope)
    {
        Implementation = implementation;
        Descriptor = descriptor;
        _create = create;

        // Dependencies may be registered after the plugin is.
        _needsScope = new(needsScope);
    }

    internal Type Implementation { get; }

    internal PluginDescriptor Descriptor { get; }

    /// <summary>Whether this is an oracle with a dependency that does not live as long as the container.</summary>
    internal bool NeedsScope => _needsScope.Value;

    /// <summary>Adds a plugin to the catalog and as a keyed service, unless it is there already.</summary>
    /// <typeparam name="T">The contract of the plugin's kind.</typeparam>
    /// <param name="services">Where to add it.</param>
    /// <param name="implementation">The plugin's type.</param>
    /// <param name="name">The plugin's name.</param>
    /// <param name="summary">What it is.</param>
    /// <param name="settings">What can be set.</param>
    /// <param name="dependencies">The services that its constructor takes.</param>
    /// <param name="create">Makes an instance.</param>
    public static void Add<T>(
        IServiceCollection services,
        Type implementation,
        string name,
        string summary,
        PluginSetting[] settings,
        Type[] dependencies,
        Func<PluginArguments, T> create)
        where T : class
    {
        if (In(services).Any(existing => existing.Implementation == implementation))
        {
            return;
        }

        PluginKind kind = PluginKinds.Of<T>();
        bool NeedsScope() => kind == PluginKind.Oracle && dependencies.Any(type => IsShortLived(type, services));
        services.AddSingleton(new PluginRegistration(implementation, new(kind, name, summary, settings), create, NeedsScope));
        services.TryAddSingleton(provider => new PluginCatalog(provider));
        if (settings.Any(setting => setting.IsRequired))
        {
            // The container leaves this out when it lists every keyed service, which would fail for want of those settings.
            services.TryAddKeyedSingleton(KeyedService.AnyKey, (provider, key) => CreateIfKnown<T>(provider, key)!);
        }
        else
        {
            services.TryAddKeyedSingleton(name, (provider, key) => CreateIfKnown<T>(provider, key)!);
        }
    }

    internal static IEnumerable<PluginRegistration> In(IServiceCollection services) =>
        services.Where(service => !service.IsKeyedService).Select(s => s.ImplementationInstance).OfType<PluginRegistration>();

    internal object Create(PluginArguments arguments)
    {
        try
        {
            return _create(arguments);
        }
        catch (ArgumentException refusal)
        {
            // This is how a constructor or an init accessor refuses a value.
            string owner = $"The {Descriptor.Kind.Noun()} '{Descriptor.Name}'";
            throw new IkgInputException($"{owner} refused its settings: {refusal.Message.ReplaceLineEndings(" ")}", refusal);
        }
    }

    private static T? CreateIfKnown<T>(IServiceProvider provider, object? key)
        where T : class
    {
        PluginCatalog catalog = provider.GetRequiredService<PluginCatalog>();
        return key is string name && catalog.Plugins.Any(plugin => plugin.Kind == PluginKinds.Of<T>() && plugin.Name == name)
            ? catalog.Create<T>(new(name))
            : null;
    }

    private static bool IsShortLived(Type dependency, IServiceCollection services)
    {
        Type? definition = dependency.IsGenericType ? dependency.GetGenericTypeDefinition() : null;
        return dependency == typeof(IServiceProvider)
            || (definition == typeof(IEnumerable<>) && IsShortLived(dependency.GenericTypeArguments[0], services))
            || services.Any(service => service.Lifetime != ServiceLifetime.Singleton
                && (service.ServiceType == dependency || service.ServiceType == definition));
    }
}
