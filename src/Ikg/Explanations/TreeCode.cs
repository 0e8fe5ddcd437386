using System.Text;
using static Ikg.Explanations.CSharpText;

namespace Ikg.Explanations;

/// <summary>A tree as a C# file that needs nothing but the language.</summary>
internal sealed class TreeCode(RuleTree tree)
{
    private readonly StringBuilder _code = new();
    private readonly string[] _names = Identifiers(tree.Rule.Covariates.Select(covariate => covariate.Name));

    private IReadOnlyList<Covariate> Covariates => tree.Rule.Covariates;

    public string Write()
    {
        bool nullable = tree.Limits is not [] || tree.Root.Leaves().Any(each => each.Leaf.Alternative < 0);
        Lines(0, TreeText.Findings(tree).Select(sentence => $"// {Visible(sentence)}"));
        Lines(0, tree.Rule.Warnings.Concat(tree.Warnings).Select(warning => $"// Warning: {Visible(warning)}"));
        Lines(0, nullable ? ["#nullable enable", ""] : [""]);
        Lines(0, "/// <summary>A decision tree that Ikg fitted to a study.</summary>", "public static class IkgRule", "{");
        Lines(1, $"/// <summary>The name of the alternative to choose{(nullable ? ", or null for none" : "")}.</summary>");
        Lines(1, Covariates.Select((each, j) => $"/// <param name=\"{_names[j]}\">{Documentation(Describe(each))}</param>"));
        IEnumerable<string> parameters = Covariates.Select((each, j) => $"{TypeOf(each)} {Name(j)}");
        Lines(1, $"public static string{(nullable ? "?" : "")} Choose({string.Join(", ", parameters)})", "{");
        IEnumerable<(Split Split, bool)> asked = tree.Root.Leaves().SelectMany(each => each.Path).Concat(tree.Limits);
        foreach (int j in asked.Select(step => step.Split.Covariate).Distinct().Order())
        {
            Guard(j);
        }

        foreach ((Split split, bool answer) in tree.Limits)
        {
            If(2, Test(split, !answer), () => Lines(3, "return null;"));
        }

        Branch(2, tree.Root);
        Lines(1, "}");
        return _code.Append('}').ToString();
    }

    private static string TypeOf(Covariate covariate) =>
        covariate.Kind switch { CovariateKind.Categorical => "string", CovariateKind.Integer => "long", _ => "double" };

    private static string Describe(Covariate covariate) =>
        (covariate.Levels.Count > 0
            ? $"{covariate.Name}: one of {string.Join(", ", covariate.Levels)}."
            : $"{covariate.Name}: studied from {Answers.Number(covariate.Min)} to {Answers.Number(covariate.Max)}.")
        + (covariate.Description is { } note ? $" {note}" : "");

    private string Name(int covariate) => Escape(_names[covariate]);

    /// <summary>A NaN or an unknown level would fail every test, and so get the last leaf's choice without a word.</summary>
    private void Guard(int j)
    {
        if (Covariates[j].Kind != CovariateKind.Integer)
        {
            (string test, string fault) = Covariates[j].Levels is [_, ..] levels
                ? (string.Join(" && ", levels.Select(level => $"{Name(j)} != {Literal(level)}")), "Unknown level.")
                : ($"double.IsNaN({Name(j)})", "Not a number.");
            If(2, test, () => Lines(3, $"throw new global::System.ArgumentException({Literal(fault)}, {Literal(_names[j])});"));
        }
    }

    private string Test(Split split, bool answer) => split.Threshold is { } threshold
        ? $"{Name(split.Covariate)} {Answers.Operator(threshold, answer)} {Answers.Number(threshold.Value)}"
        : string.Join(" || ", Answers.Levels(Covariates[split.Covariate], split.Covariate, [(split, answer)])
            .Select(level => $"{Name(split.Covariate)} == {Literal(level)}"));

    private void Branch(int indent, Node node)
    {
        for (; node is Fork fork; node = fork.No)
        {
            If(indent, Test(fork.Split, true), () => Branch(indent + 1, fork.Yes));
        }

        int choice = ((Leaf)node).Alternative;
        Lines(indent, $"return {(choice < 0 ? "null" : Literal(tree.Rule.Alternatives[choice]))};");
    }

    private void If(int indent, string test, Action body)
    {
        Lines(indent, $"if ({test})", "{");
        body();
        Lines(indent, "}", "");
    }

    private void Lines(int indent, params IEnumerable<string> lines)
    {
        foreach (string line in lines)
        {
            _code.Append(' ', line.Length > 0 ? 4 * indent : 0).Append(line).Append('\n');
        }
    }
}
