using Microsoft.Extensions.DependencyInjection;

namespace Ikg;

/// <summary>Gives each sample its own service scope and its own instance of the oracle, as a web request has.</summary>
internal class ScopedOracle(string name, IServiceProvider services, Func<IServiceProvider, IOracle> create) : IOracle, IPlugin
{
    /// <summary>Makes one instance at once, so that a bad setting or a missing service is not taken for a failed trial.</summary>
    public static IOracle Create(string name, IServiceProvider services, Func<IServiceProvider, IOracle> create)
    {
        var scoped = new ScopedOracle(name, services, create);
        using Lease trial = scoped.Open();
        return trial.Oracle is IKnownTruth ? new WithTruth(name, services, create) : scoped;
    }

    public PluginReference Describe()
    {
        using Lease lease = Open();
        return (lease.Oracle as IPlugin)?.Describe() ?? new PluginReference(name);
    }

    public async ValueTask<SampleResult> SampleAsync(SampleRequest request, CancellationToken cancellation)
    {
        Lease lease = Open();
        await using (lease.ConfigureAwait(false))
        {
            return await lease.Oracle.SampleAsync(request, cancellation).ConfigureAwait(false);
        }
    }

    private Lease Open()
    {
        IServiceScope scope = services.CreateScope();
        try
        {
            return new Lease(scope, create(scope.ServiceProvider));
        }
        catch
        {
            Disposal.Dispose(scope);
            throw;
        }
    }

    private sealed class WithTruth(string name, IServiceProvider services, Func<IServiceProvider, IOracle> create)
        : ScopedOracle(name, services, create), IKnownTruth
    {
        public double Truth(int alternative, ReadOnlySpan<double> x)
        {
            using Lease lease = Open();
            return ((IKnownTruth)lease.Oracle).Truth(alternative, x);
        }
    }

    private sealed record Lease(IServiceScope Scope, IOracle Oracle) : IDisposable, IAsyncDisposable
    {
        public void Dispose() => Disposal.Dispose(this);

        public async ValueTask DisposeAsync()
        {
            try
            {
                await Disposal.DisposeAsync(Oracle).ConfigureAwait(false);
            }
            finally
            {
                await Disposal.DisposeAsync(Scope).ConfigureAwait(false);
            }
        }
    }
}
