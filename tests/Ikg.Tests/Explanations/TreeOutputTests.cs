using System.Reflection;
using System.Text.Json.Nodes;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using static Ikg.Tests.Explanations.KnownRule;

namespace Ikg.Tests.Explanations;

public sealed class TreeOutputTests
{
    private static readonly string[] Levels = ["no\"rth\\", "*/ s\nouth", "\u2028</param>&", "größe 😀"];

    private static readonly Problem Awkward = new()
    {
        Alternatives = ["a \"quoted\" \\u0041", "line\r\nbreak\u0085 */ //", "{0} $@\u202E"],
        Covariates =
        [
            Covariate.Continuous("class", -1e-7, 1e-7).WithDescription("<b>\n#error no"),
            Covariate.Integer("2 x-ray\n", -5, 5),
            Covariate.Categorical("\"]]>", Levels),
            Covariate.Continuous("+", 1e20, 1e22).OnLogScale(),
            Covariate.Continuous("年齢 System", 1, 1),
        ],
        Where = new Dictionary<string, IReadOnlyList<Condition>> { ["{0} $@\u202E"] = [Condition.Between("2 x-ray\n", -2, 5)] },
        Result = new() { Name = "\n}", Unit = "\u2029{" },
    };

    private static readonly RuleTree Tree = RuleTree.Fit(
        Of(Awkward, (a, x) => a == 0 ? 1e7 * x[0] : a == 1 ? (x[2] % 2) - 0.5 : Math.Log10(x[3]) - 21), depth: 4);

    [Fact]
    public void The_code_compiles_alone_and_agrees_with_the_tree_whatever_the_names()
    {
        MethodInfo choose = Compile(Tree.ToCSharp());

        Assert.All(Points(), x =>
            Assert.Equal(NameAt(x), choose.Invoke(null, [x[0], (long)x[1], Levels[(int)x[2]], x[3], x[4]])));
        Assert.Equal(4, Points().Select(NameAt).Distinct().Count());
        Assert.All<object[]>([[double.NaN, 0L, Levels[0], 1e21, 1.0], [0.0, 0L, "elsewhere", 1e21, 1.0]], arguments =>
            Assert.IsType<ArgumentException>(Record.Exception(() => choose.Invoke(null, arguments))!.InnerException));
    }

    [Fact]
    public void Every_keyword_serves_as_a_covariates_name()
    {
        Covariate[] covariates = [.. SyntaxFacts.GetReservedKeywordKinds().Select(SyntaxFacts.GetText).Select(Unit)];
        RuleTree tree = RuleTree.Fit(Of(Problem(2, covariates), (a, _) => a), [[.. covariates.Select(_ => 0.5)]], depth: 1);

        Assert.Equal("b", Compile(tree.ToCSharp()).Invoke(null, [.. covariates.Select(_ => (object)0.5)]));
    }

    [Fact]
    public void The_json_read_as_documented_agrees_with_the_tree()
    {
        JsonNode json = JsonNode.Parse(Tree.ToJson())!;
        string? Walk(double[] x)
        {
            double Value(JsonNode node) =>
                x[Awkward.Covariates.Select(each => each.Name).ToList().IndexOf((string)node["covariate"]!)];
            JsonNode node = json["tree"]!;
            while (node["covariate"] is not null)
            {
                bool yes = node["levels"]?.AsArray().Any(level => (string)level! == Levels[(int)Value(node)])
                    ?? (Value(node) < (double?)node["below"] || Value(node) <= (double?)node["atMost"]);
                node = node[yes ? "then" : "else"]!;
            }

            bool Breaks(JsonNode? limit) => Value(limit!) < (double?)limit!["min"] || Value(limit) > (double?)limit["max"];
            return json["limits"]!.AsArray().Any(Breaks) ? null : (string?)node["choose"];
        }

        Assert.All(Points(), x => Assert.Equal(NameAt(x), Walk(x)));
        Assert.Equal((Tree.Loss, Tree.Gain!.Mean), ((double)json["loss"]!, (double)json["gain"]!));
    }

    [Fact]
    public void The_text_has_a_line_for_each_answer() => Assert.Equal(
        (2 * Tree.Root.Leaves().Count()) - 2, Tree.ToString().ReplaceLineEndings("\n").Split("\n\n")[0].Split('\n').Length);

    private static string? NameAt(double[] x) => Awkward.Alternatives.ElementAtOrDefault(Tree.Choose(x));

    /// <summary>Many lie exactly on a threshold.</summary>
    private static IEnumerable<double[]> Points()
    {
        var random = new Random(1);
        return Enumerable.Range(0, 2000).Select(_ => new[]
        {
            random.Next(-20, 21) * 5 / 1e9,
            random.Next(-6, 7),
            random.Next(4),
            random.Next(1, 10) * (random.Next(2) == 0 ? 1e20 : 1e21),
            1,
        });
    }

    private static MethodInfo Compile(string source)
    {
        var compilation = CSharpCompilation.Create(
            "Rule",
            [CSharpSyntaxTree.ParseText(source, new(LanguageVersion.CSharp8, DocumentationMode.Diagnose))],
            [MetadataReference.CreateFromFile(typeof(object).Assembly.Location)],
            new(OutputKind.DynamicallyLinkedLibrary));
        using var image = new MemoryStream();

        Assert.Empty(compilation.Emit(image).Diagnostics);
        return Assembly.Load(image.ToArray()).GetType("IkgRule")!.GetMethod("Choose")!;
    }
}
