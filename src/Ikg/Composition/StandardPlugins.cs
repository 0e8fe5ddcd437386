using Ikg.Composition;
using Ikg.Generated;
using Microsoft.Extensions.DependencyInjection;

namespace Ikg;

/// <summary>Catalogs for programs that have no container.</summary>
public static class StandardPlugins
{
    /// <summary>The standard plugins, with those that combine kernels.</summary>
    public static PluginCatalog Catalog { get; } = With(_ => { });

    /// <summary>The standard plugins and your own, whose constructors must need no service.</summary>
    /// <param name="addPlugins">Calls generated methods, as in <c>services => services.AddMyAppPlugins()</c>.</param>
    public static PluginCatalog With(Action<IServiceCollection> addPlugins)
    {
        ArgumentNullException.ThrowIfNull(addPlugins);
        var services = new ServiceCollection();
        AddTo(services);
        addPlugins(services);
        return new PluginCatalog(PluginRegistration.In(services));
    }

    internal static void AddTo(IServiceCollection services)
    {
        services.AddStandardPlugins();
        SettingType<IKernel[]> kernels = SettingType.List<IKernel[], IKernel>(SettingType.Plugin<IKernel>(), items => [.. items]);
        SettingType<double[]> weights = SettingType.List<double[], double>(SettingType.Number<double>(), items => [.. items]);
        var parts = new PluginSetting(nameof(kernels), kernels.Name, null, "The kernels to combine.", IsRequired: true);
        PluginRegistration.Add(
            services,
            typeof(SumKernel),
            "sum",
            "A weighted sum of kernels, for effects that add up.",
            [parts, new(nameof(weights), weights.Name, null, "One for each kernel; equal if left out.", IsFitted: true)],
            [],
            arguments => arguments.Has(nameof(weights))
                ? Kernels.Sum(arguments.Read(nameof(kernels), kernels), arguments.Read(nameof(weights), weights))
                : Kernels.Sum(arguments.Read(nameof(kernels), kernels)));
        PluginRegistration.Add(
            services,
            typeof(ProductKernel),
            "product",
            "A product of kernels: two points are alike only if every part finds them so.",
            [parts],
            [],
            arguments => Kernels.Product(arguments.Read(nameof(kernels), kernels)));
        PluginRegistration.Add(
            services,
            typeof(AutoKernel),
            AutoKernel.Name,
            "Whichever of some kernels the results support best.",
            [new(nameof(kernels), kernels.Name, null, "The candidates; four standard kernels if left out.")],
            [],
            arguments => Kernels.Auto(arguments.Has(nameof(kernels)) ? arguments.Read(nameof(kernels), kernels) : []));

        SettingType<IKernel> kernel = SettingType.Plugin<IKernel>();
        SettingType<string[]> covariates = SettingType.List<string[], string>(SettingType.Text, items => [.. items]);
        PluginRegistration.Add(
            services,
            typeof(OnKernel),
            "on",
            "A kernel over some of the covariates, for use in a sum or a product.",
            [
                new(nameof(covariates), covariates.Name, null, "The names of the covariates that it sees.", IsRequired: true),
                new(nameof(kernel), kernel.Name, null, "The kernel to apply to them.", IsRequired: true),
            ],
            [],
            arguments => Kernels.On(arguments.Read(nameof(kernel), kernel), arguments.Read(nameof(covariates), covariates)));
    }
}
