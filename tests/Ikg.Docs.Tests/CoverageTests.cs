using System.Reflection;
using System.Text.RegularExpressions;
using Ikg.Generators;
using Microsoft.CodeAnalysis;

namespace Ikg.Docs.Tests;

public sealed partial class CoverageTests
{
    [Fact]
    public void Each_diagnostic_links_to_its_own_heading_and_no_heading_is_left_over()
    {
        IEnumerable<string> links = typeof(PluginGenerator).Assembly.GetTypes()
            .SelectMany(type => type.GetFields(BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic))
            .Where(field => field.FieldType == typeof(DiagnosticDescriptor))
            .Select(field => ((DiagnosticDescriptor)field.GetValue(null)!).HelpLinkUri);

        Assert.Equal(
            DiagnosticHeading()
                .Matches(Manual.Read("docs/diagnostics.md"))
                .Select(heading => $"docs/diagnostics.md#ikg{heading.Groups[1]}"),
            links.Order(StringComparer.Ordinal));
    }

    [Fact]
    public void Each_standard_plugin_has_a_row_with_its_settings()
    {
        string[] rows = Manual.Read("docs/plugins.md").Split('\n');

        Assert.All(StandardPlugins.Catalog.Plugins, plugin => Assert.Contains(rows, row =>
            row.StartsWith($"| `{plugin.Name}`", StringComparison.Ordinal)
                && plugin.Settings.All(s => row.Contains($"`{s.Name}`"))));
    }

    [Theory]
    [MemberData(nameof(CodeTests.Pages), MemberType = typeof(CodeTests))]
    public void Links_lead_to_files_that_exist(string page) => Assert.All(
        RelativeLink()
            .Matches(Manual.Read(page))
            .Select(link => Path.Combine(Path.GetDirectoryName(page)!, link.Groups[1].Value)),
        target => Assert.True(Path.Exists(Manual.PathOf(target)), target));

    [GeneratedRegex(@"^## IKG(\d+)$", RegexOptions.Multiline)]
    private static partial Regex DiagnosticHeading();

    [GeneratedRegex(@"\]\(([\w./-]*[./][\w./-]+)(#[\w-]+)?\)")]
    private static partial Regex RelativeLink();
}
