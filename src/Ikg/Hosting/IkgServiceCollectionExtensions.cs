using Ikg;
using Ikg.Hosting;
using Microsoft.Extensions.DependencyInjection.Extensions;
using Microsoft.Extensions.Options;

namespace Microsoft.Extensions.DependencyInjection;

/// <summary>Adds Ikg to a container.</summary>
public static class IkgServiceCollectionExtensions
{
    /// <summary>
    /// Adds the standard plugins, the <see cref="PluginCatalog"/>, the built-in policies as keyed <see cref="IPolicy"/>
    /// services, and a <see cref="StudyFactory"/>. A host checks the options and the configured plugins as it starts.
    /// </summary>
    /// <param name="services">The container's services.</param>
    /// <param name="configure">Changes the options after the configuration section <c>Ikg</c> has been read.</param>
    public static IServiceCollection AddIkg(this IServiceCollection services, Action<IkgOptions>? configure = null)
    {
        StandardPlugins.AddTo(services);
        foreach (IPolicy policy in Policies.All)
        {
            services.TryAddKeyedSingleton(policy.Name, policy);
        }

        services.AddMetrics();
        services.TryAddSingleton(provider => new StudyFactory(provider));
        services.TryAddEnumerable(ServiceDescriptor.Singleton<IConfigureOptions<IkgOptions>, IkgOptionsSetup>());
        services.TryAddEnumerable(ServiceDescriptor.Singleton<IValidateOptions<IkgOptions>, IkgOptionsSetup>());
        services.AddOptions<IkgOptions>().Configure(options => configure?.Invoke(options)).ValidateOnStart();
        return services;
    }
}
