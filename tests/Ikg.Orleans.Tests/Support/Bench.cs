using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Orleans.Configuration;
using Orleans.TestingHost;

namespace Ikg.Cluster.Tests;

/// <summary>A cluster inside the test's process, whose simulations last as long as the test says.</summary>
internal sealed class Bench : IAsyncDisposable, ILogger
{
    public static readonly TimeSpan CallTimeout = TimeSpan.FromSeconds(1);
    private readonly InProcessTestCluster _cluster;

    private Bench(short workers, int slots)
    {
        var builder = new InProcessTestClusterBuilder(workers);
        builder.Options.ConfigureFileLogging = false;
        builder.Options.AssumeHomogenousSilosForTesting = false;
        UseTestDirectory(builder.Options, false);
        builder.ConfigureSilo((options, silo) => silo
            .AddIkgWorker(services => services.AddIkgOrleansTestsPlugins().AddSingleton(new Site(this, options.SiloName)), slots)
            .Configure<SiloMessagingOptions>(messaging => messaging.ResponseTimeout = CallTimeout));
        builder.ConfigureClient(client => client
            .Configure<ClientMessagingOptions>(messaging => messaging.ResponseTimeout = CallTimeout)
            .Configure<GatewayOptions>(gateways => gateways.GatewayListRefreshPeriod = CallTimeout));
        _cluster = builder.Build();
    }

    /// <summary>What a simulation waits for, given its worker's name.</summary>
    public Func<string, CancellationToken, Task> Work { get; set; } = (_, _) => Task.CompletedTask;

    /// <summary>Each simulation that was started, by its worker and the first random number that it drew.</summary>
    public ConcurrentQueue<(string Worker, double Draw)> Started { get; } = new();

    public ConcurrentQueue<string> Notices { get; } = new();

    public static async Task<Bench> StartAsync(short workers, int slots)
    {
        var bench = new Bench(workers, slots);
        await bench._cluster.DeployAsync();
        return bench;
    }

    public static async Task UntilAsync(Func<bool> condition)
    {
        using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(1));
        while (!condition())
        {
            await Task.Delay(10, patience.Token);
        }
    }

    public ClusterOracle Oracle(PluginReference? plugin = null, ClusterOracleOptions? options = null) =>
        new(_cluster.Client, plugin ?? new PluginReference("echo"), (options ?? new()) with { Logger = this });

    /// <summary>Starts another worker, and returns its name.</summary>
    public async Task<string> JoinAsync() => (await _cluster.StartAdditionalSiloAsync()).Name;

    public Task StopAsync(string worker) => _cluster.StopSiloAsync(_cluster.Silos.Single(silo => silo.Name == worker));

    public Task DisconnectAsync() => _cluster.StopClusterClientAsync();

    public Task KillAsync(string worker) => _cluster.KillSiloAsync(_cluster.Silos.Single(silo => silo.Name == worker));

    public ValueTask DisposeAsync() => _cluster.DisposeAsync();

    IDisposable? ILogger.BeginScope<TState>(TState state) => null;

    bool ILogger.IsEnabled(LogLevel logLevel) => true;

    void ILogger.Log<TState>(
        LogLevel logLevel, EventId eventId, TState state, Exception? exception, Func<TState, Exception?, string> formatter) =>
        Notices.Enqueue(formatter(state, exception));

    /// <summary>The test cluster's own directory would hide how the real one treats grains when a silo leaves.</summary>
    [UnsafeAccessor(UnsafeAccessorKind.Method, Name = "set_UseTestClusterGrainDirectory")]
    private static extern void UseTestDirectory(InProcessTestClusterOptions options, bool value);

    /// <summary>The worker that an oracle runs on.</summary>
    internal sealed record Site(Bench Bench, string Worker);
}
