namespace Ikg;

/// <summary>What every plugin has. The generator implements it, and the interfaces derived from it.</summary>
public interface IPlugin
{
    /// <summary>The plugin's name and current settings: enough to make it again from a stored study or rule.</summary>
    PluginReference Describe();
}
