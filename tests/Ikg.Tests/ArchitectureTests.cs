using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Ikg.Tests;

/// <summary>Public types share one namespace, so layers are read from the folders, by what each name binds to.</summary>
public sealed class ArchitectureTests
{
    /// <summary>From the bottom up, as in docs/architecture.md.</summary>
    private static readonly string[] Layers =
    [
        "Tuning", "Numerics", "Problems", "Composition", "Trials", "Likelihoods", "Priors", "Failures", "Observations",
        "Posteriors", "Fitting", "Diagnosis", "Acquisition", "Policies", "Specs", "Storage", "Rules", "Explanations", "Studies",
        "Experiments", "Hosting",
    ];

    [Fact]
    public void Each_folder_of_the_engine_names_only_those_below_it()
    {
        string root = Path.Join(AppContext.BaseDirectory, "Engine");
        (string Path, string Text)[] files =
        [
            .. Directory.EnumerateFiles(root, "*.cs", SearchOption.AllDirectories)
                .Select(path => (Path.GetRelativePath(root, path).Replace('\\', '/'), File.ReadAllText(path))),
        ];

        Assert.Equal(Layers.Order(), files.Select(file => FolderOf(file.Path)).Distinct().Order());
        Assert.Empty(UpwardReferences(files));
    }

    [Fact]
    public void A_reference_upward_is_found_with_no_using_to_show_it() => Assert.Equal(
        ["Priors/Low.cs names High"],
        UpwardReferences(
            ("Priors/Low.cs", "namespace Ikg; class Low { High? _above; }"),
            ("Studies/High.cs", "namespace Ikg; class High { Low? _below; }")));

    private static string FolderOf(string path) => path.Split('/')[0];

    private static int LayerOf(SyntaxTree tree) => Array.IndexOf(Layers, FolderOf(tree.FilePath));

    private static string[] UpwardReferences(params (string Path, string Text)[] files)
    {
        SyntaxTree[] trees = [.. files.Select(file => CSharpSyntaxTree.ParseText(file.Text, path: file.Path))];
        var compilation = CSharpCompilation.Create(
            "Engine",
            [.. trees, CSharpSyntaxTree.ParseText("global using System; global using System.Collections.Generic;")],
            [MetadataReference.CreateFromFile(typeof(object).Assembly.Location)]);
        return
        [
            .. trees.SelectMany(tree =>
            {
                SemanticModel model = compilation.GetSemanticModel(tree);
                return tree.GetRoot().DescendantNodes().OfType<SimpleNameSyntax>()
                    .Select(name => model.GetSymbolInfo(name))
                    .SelectMany(found => found.Symbol is { } symbol ? [symbol] : found.CandidateSymbols)
                    .Where(symbol => symbol is not INamespaceSymbol
                        && symbol.DeclaringSyntaxReferences.Any(home => LayerOf(home.SyntaxTree) > LayerOf(tree)))
                    .Select(symbol => $"{tree.FilePath} names {symbol.Name}");
            }).Distinct(),
        ];
    }
}
