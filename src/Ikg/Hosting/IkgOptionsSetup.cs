using System.Globalization;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Options;

namespace Ikg.Hosting;

/// <summary>Reads the configuration section <c>Ikg</c>, and checks it together with the plugins' settings under it.</summary>
internal sealed class IkgOptionsSetup(IServiceProvider services) : IConfigureOptions<IkgOptions>, IValidateOptions<IkgOptions>
{
    private static readonly string[] Keys =
        [nameof(IkgOptions.Policy), nameof(IkgOptions.Seed), nameof(IkgOptions.Threads), "Plugins"];

    private IConfigurationSection? Section => services.GetService<IConfiguration>()?.GetSection("Ikg");

    public void Configure(IkgOptions options)
    {
        options.Policy = Section?[nameof(options.Policy)] ?? options.Policy;
        options.Seed = WholeNumber(nameof(options.Seed)) ?? options.Seed;
        options.Threads = WholeNumber(nameof(options.Threads)) ?? options.Threads;
    }

    public ValidateOptionsResult Validate(string? name, IkgOptions options)
    {
        try
        {
            foreach (IConfigurationSection child in Section?.GetChildren() ?? [])
            {
                NameSuggestion.Resolve("key", child.Key, Keys, "in the configuration section Ikg");
            }

            PolicyLookup.Find(services, options.Policy);
            services.GetRequiredService<PluginCatalog>().CheckConfiguration();
            return options.Threads >= 1
                ? ValidateOptionsResult.Success
                : ValidateOptionsResult.Fail($"Ikg:Threads must be at least 1, but is {options.Threads}.");
        }
        catch (IkgInputException fault)
        {
            return ValidateOptionsResult.Fail(fault.Message);
        }
    }

    private int? WholeNumber(string key) => Section?[key] is not { Length: > 0 } text ? null
        : int.TryParse(text, CultureInfo.InvariantCulture, out int value) ? value
        : throw new OptionsValidationException("", typeof(IkgOptions), [$"Ikg:{key} must be a whole number, but is '{text}'."]);
}
