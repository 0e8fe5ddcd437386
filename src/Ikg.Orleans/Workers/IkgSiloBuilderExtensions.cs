using Ikg;
using Ikg.Cluster;
using Microsoft.Extensions.DependencyInjection.Extensions;
using Microsoft.Extensions.Options;
using Orleans.Configuration;

namespace Microsoft.Extensions.DependencyInjection;

/// <summary>Makes a silo a worker.</summary>
public static class IkgSiloBuilderExtensions
{
    /// <summary>
    /// Lets the silo run trials for a <see cref="ClusterOracle"/>. The silo listens on loopback unless its
    /// <see cref="EndpointOptions"/> name another address.
    /// </summary>
    /// <param name="silo">The silo.</param>
    /// <param name="addPlugins">Registers the oracles and what they depend on.</param>
    /// <param name="slots">The most simulations that it runs at once; the number of processors when null.</param>
    /// <exception cref="IkgInputException">There is not at least one slot.</exception>
    public static ISiloBuilder AddIkgWorker(this ISiloBuilder silo, Action<IServiceCollection> addPlugins, int? slots = null)
    {
        ArgumentNullException.ThrowIfNull(silo);
        ArgumentNullException.ThrowIfNull(addPlugins);
        if (slots < 1)
        {
            throw new IkgInputException($"A worker needs at least one slot, but has {slots}.");
        }

        addPlugins(silo.Services);
        silo.Services.TryAddSingleton(provider => new PluginCatalog(provider));
        silo.Services.AddSingleton(provider =>
            new Worker(provider.GetRequiredService<PluginCatalog>(), slots ?? Environment.ProcessorCount));
        silo.Services.TryAddSingleton<HeldJobs>();
        silo.Services.AddSingleton<ILifecycleParticipant<ISiloLifecycle>>(provider => provider.GetRequiredService<HeldJobs>());
        silo.Services.TryAddTransient<IOptionsFactory<EndpointOptions>, LoopbackByDefault>();
        return silo;
    }
}
