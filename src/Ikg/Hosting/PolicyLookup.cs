using Microsoft.Extensions.DependencyInjection;

namespace Ikg.Hosting;

/// <summary>Finds the policies that are keyed services.</summary>
internal static class PolicyLookup
{
    public static IEnumerable<string> Names(IServiceProvider services) =>
        services.GetKeyedServices<IPolicy>(KeyedService.AnyKey).Select(policy => policy.Name).Distinct();

    /// <exception cref="IkgInputException">No policy has that name, in any letter case.</exception>
    public static IPolicy Find(IServiceProvider services, string name) =>
        services.GetKeyedService<IPolicy>(name)
        ?? services.GetKeyedServices<IPolicy>(KeyedService.AnyKey).LastOrDefault(policy => NameSuggestion.Same(policy.Name, name))
        ?? throw NameSuggestion.Unknown("policy", name, Names(services));
}
