using Ikg.Plugins.Standard;
using Microsoft.Extensions.DependencyInjection;

namespace Ikg.Tests.Checks;

public sealed class KeyedPluginTests
{
    [Fact]
    public void Listing_every_keyed_kernel_leaves_out_those_that_need_settings()
    {
        var services = new ServiceCollection();
        services.AddIkg();
        using ServiceProvider provider = services.BuildServiceProvider();

        IKernel[] kernels = [.. provider.GetKeyedServices<IKernel>(KeyedService.AnyKey)];

        Assert.Contains(kernels, kernel => kernel is Matern52);
        Assert.DoesNotContain(kernels, kernel => kernel.Describe().Name is "sum" or "on");
        Assert.Contains("'kernels'", Assert.Throws<IkgInputException>(() => provider.GetKeyedService<IKernel>("sum")).Message);
        Assert.Null(provider.GetKeyedService<IKernel>("none"));
    }

    [Fact]
    public void A_name_with_nothing_in_common_is_not_suggested() =>
        Assert.Equal(
            "Unknown kernel 'on'. The choices are sum, wave.", NameSuggestion.Unknown("kernel", "on", ["sum", "wave"]).Message);
}
