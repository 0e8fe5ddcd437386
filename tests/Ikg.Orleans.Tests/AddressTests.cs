using System.Net;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Options;
using Orleans.Configuration;

namespace Ikg.Cluster.Tests;

/// <summary>These read a silo's options, and never start it.</summary>
public sealed class AddressTests
{
    private static readonly IPAddress Other = IPAddress.Parse("127.0.0.2");

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_worker_listens_on_loopback_unless_told_otherwise(bool told)
    {
        EndpointOptions options =
            Endpoints(silo => (told ? silo.ConfigureEndpoints(Other, 11111, 30000) : silo).AddIkgWorker(_ => { }));

        Assert.Equal(told ? Other : IPAddress.Loopback, options.AdvertisedIPAddress);

        // Without these, Orleans listens on the advertised address alone.
        Assert.Null(options.SiloListeningEndpoint ?? options.GatewayListeningEndpoint);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_host_that_fills_in_the_address_late_is_heeded_in_either_order(bool hostComesFirst)
    {
        // What UseKubernetesHosting does with a pod's address.
        static ISiloBuilder UsePod(ISiloBuilder silo) => silo.ConfigureServices(services => services
            .PostConfigure<EndpointOptions>(endpoints =>
            {
                endpoints.AdvertisedIPAddress ??= Other;
                endpoints.SiloListeningEndpoint ??= new IPEndPoint(IPAddress.Any, endpoints.SiloPort);
            }));

        EndpointOptions options =
            Endpoints(silo => hostComesFirst ? UsePod(silo).AddIkgWorker(_ => { }) : UsePod(silo.AddIkgWorker(_ => { })));

        Assert.Equal(Other, options.AdvertisedIPAddress);
    }

    [Fact]
    public void A_worker_advertises_the_address_that_it_listens_on() => Assert.Equal(
        Other,
        Endpoints(silo => silo.AddIkgWorker(_ => { })
            .Configure<EndpointOptions>(endpoints => endpoints.SiloListeningEndpoint = new(Other, 11111))).AdvertisedIPAddress);

    private static EndpointOptions Endpoints(Func<ISiloBuilder, ISiloBuilder> configure)
    {
        HostApplicationBuilder builder = Host.CreateEmptyApplicationBuilder(null);
        builder.UseOrleans(silo => configure(silo));
        using IHost host = builder.Build();
        return host.Services.GetRequiredService<IOptions<EndpointOptions>>().Value;
    }
}
