using System.Text.Json.Nodes;
using MathNet.Numerics.LinearAlgebra;

namespace Ikg.Sqlite.Tests;

/// <summary>A rule of counts on a ranked covariate from 0 to 1,000, in format 3. It is never regenerated.</summary>
public sealed class FormatThreeTests
{
    private static readonly string Fixture = Path.Join(AppContext.BaseDirectory, "Fixtures", "format-3.json");

    private static readonly JsonNode RuleFile = JsonNode.Parse(File.ReadAllText(Fixture))!;

    [Theory]
    [InlineData(0.01)]
    [InlineData(3)]
    [InlineData(500)]
    public void The_rule_opens_and_answers_as_its_documented_fields_say(double size)
    {
        Decision decision = DecisionRule.Load(Fixture).Decide(size);

        Assert.Equal("poisson", (string?)RuleFile["likelihood"]);
        Assert.All([0, 1], a =>
        {
            JsonNode own = RuleFile["posteriors"]![a]!;
            JsonArray points = own["points"]!.AsArray();
            double offset = (double)own["offset"]!;
            double Covariance(double x, int point) =>
                PlainProcess.Matern52((double)own["variance"]!, (double)own["kernel"]!["lengthScales[0]"]!)(
                    [Ranked(x)], [Ranked((double)points[point]!["x"]![0]!)]);

            Matrix<double> gram = Matrix<double>.Build.Dense(points.Count, points.Count, (i, j) =>
                Covariance((double)points[i]!["x"]![0]!, j) + (i == j ? (double)points[i]!["noiseVariance"]! : 0));
            Vector<double> weights =
                gram.Solve(Vector<double>.Build.Dense(points.Count, i => (double)points[i]!["value"]! - offset));
            double logRate = offset + weights.Select((weight, i) => weight * Covariance(size, i)).Sum();

            Near.Equal(Math.Exp(logRate), decision.Means[a], 1e-6);
        });
    }

    /// <summary>The fixture's quantiles all differ.</summary>
    private static double Ranked(double x)
    {
        double[] knots = [.. RuleFile["ranks"]![0]!.AsArray().Select(knot => (double)knot!)];
        int below = Math.Min(Array.FindLastIndex(knots, knot => knot <= x), knots.Length - 2);
        return 1000 * (below + ((x - knots[below]) / (knots[below + 1] - knots[below]))) / (knots.Length - 1);
    }
}
