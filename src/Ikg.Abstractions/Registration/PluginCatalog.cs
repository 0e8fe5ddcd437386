using System.Text.Json.Nodes;
using Ikg.Generated;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;

namespace Ikg;

/// <summary>Lists the registered plugins, and makes them by name. It is safe to use from several threads.</summary>
public sealed class PluginCatalog
{
    private readonly PluginRegistration[] _registrations;
    private readonly IServiceProvider? _services;
    private readonly IConfiguration? _configuration;

    /// <summary>Collects what the <c>Add…Plugins()</c> methods registered.</summary>
    /// <param name="services">
    /// The container. It supplies constructor arguments and, if it has an <see cref="IConfiguration"/>, the settings under
    /// <c>Ikg:Plugins:{kind}:{name}</c>.
    /// </param>
    public PluginCatalog(IServiceProvider services)
        : this(services.GetServices<PluginRegistration>())
    {
        _services = services;
        _configuration = services.GetService<IConfiguration>()?.GetSection("Ikg:Plugins");
    }

    internal PluginCatalog(IEnumerable<PluginRegistration> registrations)
    {
        _registrations =
            [.. registrations.OrderBy(r => r.Descriptor.Kind).ThenBy(r => r.Descriptor.Name, StringComparer.Ordinal)];
        Plugins = [.. _registrations.Select(registration => registration.Descriptor)];
    }

    /// <summary>Every plugin, by kind and then by name.</summary>
    public IReadOnlyList<PluginDescriptor> Plugins { get; }

    /// <summary>
    /// Makes a plugin. A setting comes from the reference, else from the configuration, else from the plugin's default.
    /// The letter case of names is ignored.
    /// </summary>
    /// <typeparam name="T">
    /// <see cref="IKernel"/>, <see cref="ICost"/>, <see cref="IVariance"/>, <see cref="IPriorMean"/>, <see cref="IDensity"/>,
    /// <see cref="IEligibility"/> or <see cref="IOracle"/>.
    /// </typeparam>
    /// <exception cref="IkgInputException">The plugin or a setting is unknown, or a value is not allowed.</exception>
    public T Create<T>(PluginReference reference)
        where T : class
    {
        ArgumentNullException.ThrowIfNull(reference);
        PluginKind kind = PluginKinds.Of<T>();
        bool mayBeHandRegistered = reference.Settings is not { Count: > 0 } && Named(kind, reference.Name).Length == 0;
        return (mayBeHandRegistered ? (_services as IKeyedServiceProvider)?.GetKeyedService<T>(reference.Name) : null)
            ?? (T)Create(kind, reference);
    }

    internal object Create(PluginKind kind, PluginReference reference)
    {
        PluginRegistration registration = Find(kind, reference.Name);
        PluginDescriptor plugin = registration.Descriptor;
        JsonObject? configured = _configuration is null
            ? null
            : ConfigurationJson.ToObject(_configuration.GetSection($"{kind}:{plugin.Name}"));
        var arguments = new PluginArguments(plugin, this, _services, configured, reference.Settings);
        return registration.NeedsScope && _services is not null
            ? ScopedOracle.Create(plugin.Name, _services, scope => (IOracle)registration.Create(arguments.In(scope)))
            : registration.Create(arguments);
    }

    /// <summary>Makes each plugin that the configuration mentions, so that a mistake there shows at once.</summary>
    internal void CheckConfiguration()
    {
        foreach (IConfigurationSection section in _configuration?.GetChildren() ?? [])
        {
            PluginKind kind = Enum.Parse<PluginKind>(
                NameSuggestion.Resolve("kind of plugin", section.Key, Enum.GetNames<PluginKind>(), "under Ikg:Plugins"));
            foreach (IConfigurationSection plugin in section.GetChildren())
            {
                Disposal.Dispose(Create(kind, new PluginReference(plugin.Key)));
            }
        }
    }

    private PluginRegistration[] Named(PluginKind kind, string name) =>
        Array.FindAll(_registrations, r => r.Descriptor.Kind == kind && NameSuggestion.Same(r.Descriptor.Name, name));

    // Letting the last of two win would make a stored study or rule mean different things to different programs.
    private PluginRegistration Find(PluginKind kind, string name) => Named(kind, name) switch
    {
        [var only] => only,
        [var first, var second, ..] => throw new IkgInputException(
            $"Both {first.Implementation} and {second.Implementation} are the {kind.Noun()} '{name}'. Rename one."),
        _ => throw new IkgInputException(
            NameSuggestion.Unknown(kind.Noun(), name, Plugins.Where(p => p.Kind == kind).Select(p => p.Name)).Message
            + " A plugin of your own is known only to a program that registers it."),
    };
}
