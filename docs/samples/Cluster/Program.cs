// One program in two roles, which find each other through Redis. demo.sh shows them at work.
//     Cluster --role worker --redis 127.0.0.1:6379 --port 11111 --slots 2
//     Cluster --role coordinator --redis 127.0.0.1:6379 --study waves.ikg --budget 100 --parallel 4
using Cluster;
using Orleans.Configuration;

HostApplicationBuilder builder = Host.CreateApplicationBuilder(args);
ConfigurationManager settings = builder.Configuration;
string redis = settings["redis"] ?? "127.0.0.1:6379";
builder.Logging.AddSimpleConsole(console => console.SingleLine = true)
    .AddFilter("Orleans", LogLevel.Error)
    .AddFilter("Polly", LogLevel.Error);

if (settings["role"] == "worker")
{
    int port = settings.GetValue("port", 11111);
    builder.UseOrleans(silo => silo
        .AddIkgWorker(services => services.AddClusterPlugins(), settings.GetValue<int?>("slots"))
        .UseRedisClustering(redis)
        .Configure<EndpointOptions>(endpoints => (endpoints.SiloPort, endpoints.GatewayPort) = (port, port + 1))

        // Quicker than the default to give a worker up, so that the demonstration is short.
        .Configure<ClusterMembershipOptions>(membership => membership.ProbeTimeout = TimeSpan.FromSeconds(2)));
    await builder.Build().RunAsync();
    return 0;
}

builder.UseOrleansClient(client => client.UseRedisClustering(redis));
builder.Services.AddIkg().AddSingleton<Coordinator>();
using IHost host = builder.Build();
await host.StartAsync();
int status = await host.Services.GetRequiredService<Coordinator>().RunAsync();
await host.StopAsync();
return status;
