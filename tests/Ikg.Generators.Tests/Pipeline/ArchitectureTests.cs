using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;

namespace Ikg.Generators.Tests.Pipeline;

public sealed partial class ArchitectureTests
{
    /// <summary>The generator's folders. Each may name only those before it.</summary>
    private static readonly string[] Stages =
    [
        "Support", "Diagnostics", "Model", "Graph", "Discovery", "Lowering", "Simplification", "Calculus", "Staging", "Checks",
        "Emit", "Driver",
    ];

    [Fact]
    public void Every_folder_is_a_stage() =>
        Assert.Equal(Stages.Order(), Directory.GetDirectories(Root()).Select(Path.GetFileName).Order());

    /// <summary>A folder is a namespace, so a file can reach another stage only by writing its name.</summary>
    [Fact]
    public void No_stage_names_a_later_one()
    {
        (string File, int Own, int Named)[] references =
        [
            .. from stage in Stages
               from file in Directory.GetFiles(Path.Combine(Root(), stage), "*.cs", SearchOption.AllDirectories)
               from Match match in Qualifier().Matches(File.ReadAllText(file))
               select (file, Array.IndexOf(Stages, stage), Array.IndexOf(Stages, match.Groups[1].Value)),
        ];

        Assert.Contains(references, reference => reference.Named >= 0 && reference.Named < reference.Own);
        Assert.Empty(references.Where(each => each.Named > each.Own).Select(each => $"{each.File}: {Stages[each.Named]}"));
    }

    [GeneratedRegex(@"(?:Generators\.|(?<![\w.]))(\w+)(?=\.[A-Z]|(?<=Generators\.\w+);)")]
    private static partial Regex Qualifier();

    private static string Root([CallerFilePath] string here = "") =>
        Path.GetFullPath(Path.Combine(here, "../../../../generators/Ikg.Generators"));
}
