using Ikg.Generators.Diagnostics;
using Ikg.Generators.Model;
using Microsoft.CodeAnalysis;

namespace Ikg.Generators.Discovery;

internal sealed record FittedProperty(IPropertySymbol Property, double Min, double Max, Measure? Measure)
{
    /// <summary>Null if the runtime could not bind to a setter or a field.</summary>
    public Setter? Setter
    {
        get
        {
            INamedTypeSymbol owner = Property.ContainingType;
            string? behind = Property.SetMethod is not null ? null : owner.GetMembers().OfType<IFieldSymbol>()
                .FirstOrDefault(each => SymbolEqualityComparer.Default.Equals(each.AssociatedSymbol, Property))?.Name;
            return owner.IsGenericType || (Property.SetMethod is null && behind is null)
                ? null
                : new((owner.IsValueType ? "ref " : "") + owner.FullName(), behind);
        }
    }
}

/// <summary>Finds and checks the <c>[Hyperparameter]</c> properties.</summary>
internal static class HyperparameterReader
{
    public static IReadOnlyList<FittedProperty> Read(PluginSite site)
    {
        List<FittedProperty> found = [];
        foreach (IPropertySymbol property in site.Type.DataMembers().OfType<IPropertySymbol>())
        {
            if (AttributeOf(property) is not { } attribute)
            {
                continue;
            }

            if (Obstacle(site, property, MeasureOf(attribute)) is { } obstacle)
            {
                site.Findings.Report(
                    DeclarationDiagnostics.InvalidHyperparameter, site.LocationOf(property), property.Name, obstacle);
            }
            else if (attribute.ConstructorArguments is { Length: 2 } bounds && bounds[0].Value is double min
                && bounds[1].Value is double max)
            {
                found.Add(new FittedProperty(property, min, max, MeasureOf(attribute)));
                CheckBounds(site, found[found.Count - 1], attribute);
            }
            else
            {
                site.Findings.Fail();
            }
        }

        return found;
    }

    private static AttributeData? AttributeOf(IPropertySymbol? property) =>
        property is null ? null : property.Attribute("Ikg.HyperparameterAttribute") ?? AttributeOf(property.OverriddenProperty);

    private static Measure? MeasureOf(AttributeData attribute)
    {
        return Named("Unit") is 1 or 2 ? new(Named("Unit") == 1 ? "Length" : "Rate", Named("Covariate")) : null;

        int Named(string name) => attribute.NamedArguments.FirstOrDefault(each => each.Key == name).Value.Value as int? ?? 0;
    }

    private static string? Obstacle(PluginSite site, IPropertySymbol property, Measure? measure) =>
        !site.Kind.IsFormula() ? $"a [{site.Kind}] has no formula; remove [Hyperparameter] to keep it as a setting"
        : !property.Type.Is("double") && !property.Type.Is("double[]") ? "make it a double or a double[]"
        : property.IsStatic ? "remove 'static'"
        : !site.CanReach(property.GetMethod) ? "give it a getter that the plugin can reach"
        : measure is null ? null
        : site.Kind != PluginKind.Kernel ? "only a kernel has lengths and rates; remove Unit"
        : property.SetMethod is null || property.ContainingType.IsGenericType
            ? "a length or a rate needs an init accessor, in a type that is not generic"
        : measure.Covariate < 0 ? "covariates count from 0"
        : measure.Covariate > 0 && property.Type.Is("double[]") ? "an array has a value for every covariate; remove Covariate"
        : null;

    private static void CheckBounds(PluginSite site, FittedProperty fitted, AttributeData attribute)
    {
        (IPropertySymbol property, double min, double max, Measure? measure) = fitted;
        string lower = CSharpText.Plain(min), upper = CSharpText.Plain(max);
        if (!(min < max) || (measure is null ? double.IsInfinity(min) || double.IsInfinity(max) : min < 0))
        {
            Location? location = attribute.Location() ?? site.Type.Location();
            site.Findings.Report(DeclarationDiagnostics.InvalidBounds, location, property.Name, lower, upper);
        }

        IEnumerable<(double Value, Location Location)> defaults =
            DefaultValue.IsLeftAtZero(site, property) ? [(0, property.Locations[0])] : DefaultValue.Numbers(site, property);
        foreach ((double value, Location location) in defaults.Where(
            d => !(d.Value >= min && d.Value <= max) && !(measure is not null && d.Value == 0)))
        {
            site.Findings.Report(
                DeclarationDiagnostics.DefaultOutOfBounds, location, property.Name, CSharpText.Plain(value), lower, upper);
        }
    }
}
