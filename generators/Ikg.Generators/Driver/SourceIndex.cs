using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis;

namespace Ikg.Generators.Driver;

/// <summary>
/// Finds, from syntax alone, all that a type's meaning can depend on. Code reaches a declaration only by writing its name, or
/// through another declaration that does; so an edit of any other, or a new one, cannot change how that code binds.
/// </summary>
internal sealed class SourceIndex
{
    private static readonly ConditionalWeakTable<Compilation, SourceIndex> _ofCompilations = new();

    private readonly ILookup<string, SourceUnit> _units;
    private readonly EquatableArray<object?> _settings;
    private readonly EquatableArray<string> _everywhere;
    private readonly string[] _mentionedEverywhere;

    private SourceIndex(Compilation compilation)
    {
        _units = compilation.SyntaxTrees.SelectMany(SourceUnit.In).SelectMany(unit => unit.Names, (unit, name) => (unit, name))
            .ToLookup(pair => pair.name, pair => pair.unit);
        _settings = new([compilation.AssemblyName, compilation.Options, .. compilation.ExternalReferences]);
        _everywhere =
            new(_units[SourceUnit.Everywhere].Select(unit => unit.Text).Distinct().OrderBy(text => text, StringComparer.Ordinal));
        _mentionedEverywhere = [.. _units[SourceUnit.Everywhere].SelectMany(unit => unit.Mentions).Distinct()];
    }

    public static SourceIndex Of(Compilation compilation) => _ofCompilations.GetValue(compilation, static each => new(each));

    public bool Declares(string name) => _units.Contains(name);

    /// <summary>
    /// A value that is equal in two compilations only if the top-level type of this name means the same in both.
    /// </summary>
    public object KeyOf(string name, ParseOptions options)
    {
        HashSet<string> names = [SourceUnit.Everywhere, .. _mentionedEverywhere];
        HashSet<SourceUnit> seen = [];
        List<string> texts = [];
        var pending = new Queue<string>([name, .. _mentionedEverywhere]);
        while (pending.Count > 0)
        {
            foreach (SourceUnit unit in _units[pending.Dequeue()].Where(seen.Add))
            {
                texts.Add(unit.Text);
                foreach (string mentioned in unit.Mentions.Where(Declares).Where(names.Add))
                {
                    pending.Enqueue(mentioned);
                }
            }
        }

        return (_settings, options, _everywhere, new EquatableArray<string>(texts));
    }
}
