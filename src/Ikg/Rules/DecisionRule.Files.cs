using Ikg.Rules;
using Ikg.Specs;
using Ikg.Storage;

namespace Ikg;

public sealed partial class DecisionRule
{
    /// <summary>Reads a rule that this or an earlier release saved. It needs no study, oracle, noise, cost or density.</summary>
    /// <param name="path">The rule's file.</param>
    /// <param name="plugins">Makes the rule's kernel and prior mean; the standard plugins when null.</param>
    /// <exception cref="IkgInputException">The file is missing, damaged, newer or not a rule, or needs a plugin.</exception>
    public static DecisionRule Load(string path, PluginCatalog? plugins = null)
    {
        string json = TextFile.ReadAll(path, RuleFormat.MostBytes);
        return OverflowCheck.Pass(RuleReader.Read(json, path, plugins ?? StandardPlugins.Catalog), path);
    }

    /// <summary>Writes the rule as JSON. A reader of the file sees the old rule or the new one, never a part.</summary>
    /// <exception cref="IkgInputException">The path is a folder, or its folder does not exist.</exception>
    /// <exception cref="IOException">The file could not be written; any old one is kept.</exception>
    public void Save(string path) => AtomicFile.Write(path, stream => RuleWriter.Write(this, stream));
}
