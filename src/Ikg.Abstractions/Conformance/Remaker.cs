using System.Text.Json.Nodes;
using Ikg.Generated;
using Microsoft.Extensions.DependencyInjection;

namespace Ikg.Checks;

/// <summary>Makes other instances of a formula's type from its name and settings.</summary>
internal sealed class Remaker(IFormula formula, PluginCatalog? catalog = null)
{
    private PluginCatalog Own => field ??= Register();

    /// <summary>An instance with these settings; null if it cannot be made here.</summary>
    public IFormula? Make(PluginReference reference)
    {
        PluginKind kind = formula switch
        {
            IKernel => PluginKind.Kernel,
            ICost => PluginKind.Cost,
            IVariance => PluginKind.Variance,
            _ => PluginKind.PriorMean,
        };
        return new[] { catalog, Own }.Select(source =>
        {
            try
            {
                return source?.Create(kind, reference) as IFormula;
            }
            catch (IkgInputException)
            {
                return null;
            }
        }).FirstOrDefault(made => made?.GetType() == formula.GetType());
    }

    /// <summary>An instance in which some hyperparameters have other values; null if one is no setting.</summary>
    /// <param name="changes">For each setting's name, the places of its values.</param>
    /// <param name="values">All the parameters.</param>
    public IFormula? Make(IEnumerable<IGrouping<string, int>> changes, double[] values)
    {
        (string name, JsonObject? settings) = formula.Describe();
        foreach (IGrouping<string, int> setting in changes)
        {
            if (settings?[setting.Key] is not { } old)
            {
                return null;
            }

            settings[setting.Key] = old is JsonArray
                ? new JsonArray([.. setting.Select(i => JsonValue.Create(values[i]))])
                : values[setting.First()];
        }

        return Make(new PluginReference(name, settings));
    }

    /// <summary>The places of the hyperparameters, by the names of their settings.</summary>
    public static IEnumerable<IGrouping<string, int>> Settings(IReadOnlyList<FormulaParameter> described) =>
        Enumerable.Range(0, described.Count).Where(i => described[i].LengthScaleOf is null)
            .GroupBy(i => described[i].Name.Split('[')[0]);

    private PluginCatalog Register()
    {
        var services = new ServiceCollection();
        (formula as IGeneratedFormula)?.Register(services);
        return new PluginCatalog(PluginRegistration.In(services));
    }
}
