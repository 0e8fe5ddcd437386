namespace Ikg.CommandLine.Commands;

/// <summary>The NAME… argument of <c>ikg plugins</c> and <c>ikg check</c>.</summary>
internal static class PluginNames
{
    public static Argument<string[]> Argument(string description) =>
        new("NAME") { Description = description, Arity = ArgumentArity.ZeroOrMore };

    /// <summary>The plugins of every kind that have one of the names; all of them when there are no names.</summary>
    /// <exception cref="IkgInputException">A name is unknown.</exception>
    public static T[] Select<T>(IReadOnlyList<T> plugins, Func<T, string> nameOf, string[] names)
    {
        string[] known = [.. names.Select(name => NameSuggestion.Resolve("plugin", name, plugins.Select(nameOf)))];
        return
        [
            .. plugins.Where(plugin => known.Length == 0 || known.Contains(nameOf(plugin), StringComparer.OrdinalIgnoreCase))
        ];
    }
}
