using System.Diagnostics.Metrics;
using Ikg.Plugins.Standard;
using Ikg.Tests.Registration;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Options;

namespace Ikg.Tests.Hosting;

public sealed class AddIkgTests
{
    [Fact]
    public void Plugins_and_policies_are_keyed_services_however_often_they_are_added()
    {
        using ServiceProvider services = new ServiceCollection().AddIkg().AddIkg().AddStandardPlugins().BuildServiceProvider();

        Assert.IsType<Matern52>(Assert.Single(services.GetKeyedServices<IKernel>("matern52")));
        Assert.IsType<ConstantCost>(services.GetRequiredKeyedService<ICost>("constant"));
        Assert.IsType<ConstantMean>(services.GetRequiredKeyedService<IPriorMean>("constant"));
        Assert.All(Policies.All, policy => Assert.Same(policy, services.GetRequiredKeyedService<IPolicy>(policy.Name)));
        Assert.Equal(StandardPlugins.Catalog.Plugins.Count, services.GetRequiredService<PluginCatalog>().Plugins.Count);
    }

    [Fact]
    public async Task The_factory_takes_the_configuration_and_then_the_code()
    {
        using IHost host = Build(["Policy=PRS", "Seed=5", "Threads=3"], options => options.Threads = 1);
        await host.StartAsync();

        StudyOptions options = host.Services.GetRequiredService<StudyFactory>().Options;

        Assert.Equal((Policies.PureRandom, 5, 1), (options.Policy, options.Seed, options.Threads));
        Assert.IsAssignableFrom<ILogger<Study>>(options.Logger);
    }

    [Fact]
    public void A_study_from_the_factory_measures_through_the_container()
    {
        using IHost host = Build([]);
        IMeterFactory meters = host.Services.GetRequiredService<IMeterFactory>();
        int measurements = 0;
        using var listener = new MeterListener();
        listener.InstrumentPublished = (instrument, _) =>
        {
            if (instrument.Meter.Scope == meters)
            {
                listener.EnableMeasurementEvents(instrument);
            }
        };
        listener.SetMeasurementEventCallback<double>((_, _, _, _) => measurements++);
        listener.Start();
        var problem = new Problem { Alternatives = ["a", "b"], Covariates = [Covariate.Continuous("x", 0, 1)] };

        host.Services.GetRequiredService<StudyFactory>().Create(problem, new StudyOptions { Policy = Policies.PureRandom }).Ask();

        Assert.True(measurements > 0);
    }

    [Theory]
    [InlineData("Policy=ikg-sag", "Unknown policy 'ikg-sag'. Did you mean 'ikg-sga'?")]
    [InlineData("Threads=0", "Ikg:Threads must be at least 1")]
    [InlineData("Seed=many", "Ikg:Seed must be a whole number, but is 'many'")]
    [InlineData("Thread=2", "Did you mean 'Threads'?")]
    [InlineData("Plugins:Kernels:matern52:Nu=2", "Did you mean 'Kernel'?")]
    [InlineData("Plugins:Cost:constnat:Value=2", "Did you mean 'constant'?")]
    [InlineData("Plugins:Cost:constant:Valeu=2", "Did you mean 'value'?")]
    [InlineData("Plugins:Cost:constant:Value=two", "expected: number")]
    public async Task A_mistake_in_the_configuration_stops_the_host_as_it_starts(string entry, string message)
    {
        using IHost host = Build([entry]);

        Assert.Contains(message, (await Assert.ThrowsAsync<OptionsValidationException>(() => host.StartAsync())).Message);
    }

    private static IHost Build(string[] entries, Action<IkgOptions>? configure = null)
    {
        HostApplicationBuilder builder = Host.CreateEmptyApplicationBuilder(null);
        builder.Configuration.AddConfiguration(SettingsTests.Configuration("Ikg:", entries));
        builder.Services.AddIkg(configure);
        return builder.Build();
    }
}
