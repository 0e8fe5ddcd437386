using Microsoft.CodeAnalysis;

namespace Ikg.Docs.Tests;

public sealed class CodeTests
{
    public static TheoryData<string> Pages => [.. Manual.Pages];

    [Theory]
    [MemberData(nameof(Pages))]
    public void The_code_on_a_page_compiles(string page)
    {
        string[] problems = [.. Problems(page, Manual.Read(page))];

        Assert.True(problems.Length == 0, string.Join('\n', problems));
    }

    [Theory]
    [InlineData("Text.\n```csharp\nint a = 1;\n```\n```csharp\nclass C;\nstring b = a;\n```", "page.md(7,12): error CS0029")]
    [InlineData("```csharp\nint a = 1;\n```\n<!-- csharp: new program -->\n```cs\na++;\n```", "CS0103")]
    [InlineData("```csharp IKG001\n[Kernel(\"k\")] partial class K;\n```", "should give only IKG001")]
    [InlineData("<!-- from global.json -->\n```csharp\nint a = 1;\n```", "is not in global.json")]
    public void A_fault_on_a_page_is_found(string text, string problem) =>
        Assert.Contains(problem, Assert.Single(Problems("page.md", text)));

    private static IEnumerable<string> Problems(string page, string text)
    {
        CodeBlock[] blocks = [.. CodeBlock.In(text)];
        IEnumerable<string> broken =
            from program in blocks.Where(block => block is { Diagnostic: "", QuotedFrom: "" }).GroupBy(block => block.Program)
            from fault in PageCompiler.Faults(page, program)
            select fault.ToString();
        IEnumerable<string> misreported =
            from block in blocks.Where(block => block.Diagnostic != "")
            let faults = PageCompiler.Faults(page, [block])
            where !faults.Select(fault => fault.Id).SequenceEqual([block.Diagnostic])
            select $"{page}({block.Line}) should give only {block.Diagnostic}, not: {string.Join<Diagnostic>("; ", faults)}";
        IEnumerable<string> misquoted =
            from block in blocks.Where(block => block.QuotedFrom != "")
            where !Words(Manual.Read(block.QuotedFrom)).Contains(Words(block.Code), StringComparison.Ordinal)
            select $"{page}({block.Line}) is not in {block.QuotedFrom}";
        return [.. broken, .. misreported, .. misquoted];
    }

    private static string Words(string code) => string.Join(' ', code.Split([' ', '\n'], StringSplitOptions.RemoveEmptyEntries));
}
