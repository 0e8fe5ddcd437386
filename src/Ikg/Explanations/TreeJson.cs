using System.Text.Json;
using System.Text.Json.Nodes;

namespace Ikg.Explanations;

/// <summary>A tree as JSON, in the shape that docs/explain.md gives.</summary>
internal static class TreeJson
{
    public static string Write(RuleTree tree)
    {
        ResultDefinition result = tree.Problem.Result;
        (bool log, TreeGain? gain, double sign) = (result.Scale == Scale.Log, tree.Gain, tree.Rule.Form.Sign);
        double? Ratio(double? logarithm) => log && logarithm is double value ? Math.Exp(Math.Min(sign * value, 700)) : null;
        return new JsonObject
        {
            ["tree"] = Of(tree, tree.Root),
            ["limits"] = new JsonArray([.. tree.Limits.Select(step => Limit(tree, step.Split, step.Answer))]),
            ["depth"] = tree.Root.Leaves().Max(each => each.Path.Length),
            ["result"] = new JsonObject { ["name"] = result.Name, ["unit"] = result.Unit, ["scale"] = log ? "log" : "linear" },
            ["bestSingle"] = gain is null ? null : tree.Rule.Alternatives[gain.Over],
            ["standIns"] = Texts(tree.Baseline.Skip(1).Select(a => tree.Rule.Alternatives[a])),
            ["gain"] = gain?.Mean,
            ["gainLow"] = gain?.Low,
            ["gainHigh"] = gain?.High,
            ["gainRatio"] = Ratio(gain?.Mean),
            ["loss"] = tree.Loss,
            ["lossRatio"] = Ratio(-tree.Loss),
            ["agreement"] = tree.Score.Agreement,
            ["warnings"] = Texts(tree.Rule.Warnings.Concat(tree.Warnings)),
        }.ToJsonString(new JsonSerializerOptions { WriteIndented = true, NewLine = "\n" });
    }

    private static JsonArray Texts(IEnumerable<string> texts) => new([.. texts.Select(text => JsonValue.Create(text))]);

    private static JsonObject Limit(RuleTree tree, Split split, bool answer)
    {
        Covariate covariate = tree.Rule.Covariates[split.Covariate];
        return split.Threshold is { } threshold
            ? new() { ["covariate"] = covariate.Name, [answer ? "max" : "min"] = threshold.Value }
            : new() { ["covariate"] = covariate.Name, ["levels"] = Texts(covariate.Levels.Except(covariate.RetiredLevels)) };
    }

    private static JsonObject Of(RuleTree tree, Node node)
    {
        if (node is not Fork(var split, var yes, var no, _))
        {
            var leaf = (Leaf)node;
            return new() { ["choose"] = tree.Rule.Alternatives.ElementAtOrDefault(leaf.Alternative), ["share"] = leaf.Share };
        }

        Covariate covariate = tree.Rule.Covariates[split.Covariate];
        (string key, JsonNode test) = split.Threshold is { } threshold
            ? (threshold.Inclusive ? "atMost" : "below", (JsonNode)threshold.Value)
            : ("levels", Texts(Answers.Levels(covariate, split.Covariate, [(split, true)])));
        return new() { ["covariate"] = covariate.Name, [key] = test, ["then"] = Of(tree, yes), ["else"] = Of(tree, no) };
    }
}
