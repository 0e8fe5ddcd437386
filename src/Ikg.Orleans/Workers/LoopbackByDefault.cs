using System.Net;
using Microsoft.Extensions.Options;
using Orleans.Configuration;

namespace Ikg.Cluster;

/// <summary>
/// Keeps a worker on loopback unless something gives it an address. Left alone, Orleans would pick the machine's outward one.
/// </summary>
internal sealed class LoopbackByDefault(
    IEnumerable<IConfigureOptions<EndpointOptions>> setups,
    IEnumerable<IPostConfigureOptions<EndpointOptions>> lateSetups,
    IEnumerable<IValidateOptions<EndpointOptions>> validations)
    : OptionsFactory<EndpointOptions>(setups, InOrder(lateSetups.ToLookup(IsOrleansGuess)), validations)
{
    private static bool IsOrleansGuess(IPostConfigureOptions<EndpointOptions> step) =>
        step.GetType().Namespace == typeof(EndpointOptions).Namespace;

    /// <summary>The default follows hosts that set the address late, as Kubernetes' does, but not Orleans' guess.</summary>
    private static IPostConfigureOptions<EndpointOptions>[] InOrder(
        ILookup<bool, IPostConfigureOptions<EndpointOptions>> steps) =>
        [.. steps[false], new PostConfigureOptions<EndpointOptions>(null, Choose), .. steps[true]];

    // A silo that was told to listen everywhere is meant to be reached from outside, so there the guess stands.
    private static void Choose(EndpointOptions endpoints)
    {
        IPAddress listening = endpoints.SiloListeningEndpoint?.Address ?? IPAddress.Loopback;
        if (!listening.Equals(IPAddress.Any) && !listening.Equals(IPAddress.IPv6Any))
        {
            endpoints.AdvertisedIPAddress ??= listening;
        }
    }
}
