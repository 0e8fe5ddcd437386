using Microsoft.Extensions.DependencyInjection;

namespace Ikg.Tests.Hosting;

public sealed partial class OracleInjectionTests
{
    private static readonly SampleRequest Request = new(Trial: 1, Alternative: 2, X: new[] { 0.5 }, Seed: 7);

    [Fact]
    public async Task An_oracle_with_a_scoped_dependency_gets_a_scope_for_each_sample()
    {
        await using ServiceProvider services = Build(s => s.AddScoped<Connection>());
        IOracle oracle = services.GetRequiredKeyedService<IOracle>("connected");
        Ledger ledger = services.GetRequiredService<Ledger>();

        SampleResult first = await oracle.SampleAsync(Request, default), second = await oracle.SampleAsync(Request, default);
        await Assert.ThrowsAsync<InvalidOperationException>(
            () => oracle.SampleAsync(Request with { Alternative = 9 }, default).AsTask());

        Assert.NotEqual(first.Value, second.Value);
        Assert.Equal("connected", ((IPlugin)oracle).Describe().Name);
        Assert.Equal(2.5, Assert.IsAssignableFrom<IKnownTruth>(oracle).Truth(2, [0.5]));
        Assert.Equal((ledger.Opened, ledger.Opened), (ledger.Closed, ledger.OraclesDisposed));
    }

    [Fact]
    public async Task An_oracle_with_only_singletons_is_made_once()
    {
        await using ServiceProvider services = Build(s => s.AddSingleton<Connection>());

        Assert.IsType<Connected>(services.GetRequiredKeyedService<IOracle>("connected"));
    }

    [Fact]
    public void A_missing_service_is_named()
    {
        using ServiceProvider services = Build(_ => { });

        IkgInputException error = Assert.Throws<IkgInputException>(() => services.GetRequiredKeyedService<IOracle>("connected"));

        Assert.Matches("Connection is registered, and the oracle 'connected' needs one", error.Message);
    }

    [Fact]
    public async Task A_constructor_mixes_keyed_and_optional_services_with_settings()
    {
        await using ServiceProvider services = Build(_ => { });
        IOracle oracle = services.GetRequiredService<PluginCatalog>().Create<IOracle>(new("mixed", new() { ["scale"] = 10 }));

        SampleResult result = await oracle.SampleAsync(Request, default);

        Assert.Equal(new SampleResult(10 * Request.CreateRandom().NextDouble(), Variance: 0.5, Cost: "mixed".Length), result);
        Assert.False(oracle is IKnownTruth);
        Assert.Equal("""{"plugin":"mixed","scale":10}""", ((IPlugin)oracle).Describe().ToJson().ToJsonString());
    }

    [Fact]
    public async Task Hand_written_oracles_are_found_by_attribute_or_by_key()
    {
        await using ServiceProvider services = Build(s => s.AddKeyedSingleton<IOracle>("by-key", new ByHand { Value = 4 }));
        PluginCatalog catalog = services.GetRequiredService<PluginCatalog>();

        Assert.Equal(
            3, (await catalog.Create<IOracle>(new("by-hand", new() { ["value"] = 3 })).SampleAsync(Request, default)).Value);
        Assert.Equal(4, (await catalog.Create<IOracle>(new("by-key")).SampleAsync(Request, default)).Value);
    }

    private static ServiceProvider Build(Action<IServiceCollection> add)
    {
        IServiceCollection services = new ServiceCollection().AddIkg().AddIkgTestsPlugins().AddSingleton<Ledger>();
        add(services);
        return services.BuildServiceProvider(new ServiceProviderOptions { ValidateScopes = true, ValidateOnBuild = true });
    }

    private sealed class Ledger
    {
        public int Opened { get; set; }

        public int Closed { get; set; }

        public int OraclesDisposed { get; set; }
    }

    private sealed class Connection(Ledger ledger) : IAsyncDisposable
    {
        public int Number { get; } = ++ledger.Opened;

        public ValueTask DisposeAsync()
        {
            ledger.Closed++;
            return default;
        }
    }

    [Oracle("connected")]
    private sealed partial class Connected(Connection connection, Ledger ledger) : IDisposable
    {
        public void Dispose() => ledger.OraclesDisposed++;

        private static double Truth(int alternative, ReadOnlySpan<double> x) => alternative + x[0];

        private async ValueTask<double> SampleAsync(int alternative, ReadOnlyMemory<double> x, Random random)
        {
            await Task.Yield();
            return alternative < 9 ? connection.Number : throw new InvalidOperationException();
        }
    }

    [Oracle("mixed")]
    private sealed partial class Mixed(
        [FromKeyedServices("uniform")] IDensity density, [ServiceKey] string name, Connection? absent, double scale = 1)
    {
        private SampleResult Sample(int alternative, ReadOnlySpan<double> x, Random random) =>
            new(density.Quantile(random.NextDouble(), new(0, scale, false)), absent?.Number ?? x[0], name.Length);
    }

    [Oracle("by-hand")]
    private sealed partial class ByHand : IOracle
    {
        public double Value { get; init; }

        public ValueTask<SampleResult> SampleAsync(SampleRequest request, CancellationToken cancellation) =>
            new(new SampleResult(Value));
    }
}
