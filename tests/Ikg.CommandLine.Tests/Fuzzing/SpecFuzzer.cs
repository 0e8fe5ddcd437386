using System.Text.Json.Nodes;

namespace Ikg.CommandLine.Tests.Fuzzing;

/// <summary>
/// An accepted spec must hold the numbers that were typed, survive being stored, and give a trial inside its ranges.
/// </summary>
internal sealed class SpecFuzzer(string schema) : Fuzzer
{
    /// <summary>Good specs, which the rule fuzzer also makes its rules from.</summary>
    public static readonly string[] Seeds =
    [
        """{ "alternatives": ["old", "new"], "covariates": [{ "name": "load", "min": 0, "max": 1 }] }""",
        """
        {
          "alternatives": ["none", { "name": "low", "attributes": { "mg": 5 } }, { "name": "high", "attributes": { "mg": 9 } }],
          "covariates": [{ "name": "age", "min": 20, "max": 90 }],
          "commonRandomNumbers": false
        }
        """,
        """
        {
          "goal": "minimize",
          "alternatives": ["old", "né <b>", "new"],
          "covariates": [
            { "name": "age", "min": 55, "max": 80, "integer": true },
            { "name": "load", "min": 0, "max": 0.9, "density": { "plugin": "triangular", "mode": 0.6 } },
            { "name": "site", "levels": ["north", "south"], "density": { "plugin": "weighted-discrete", "weights": [1, 3] } }
          ],
          "prior": {
            "kernel": { "plugin": "sum", "weights": [1, 2], "kernels": ["matern12", { "plugin": "matern", "nu": 3 }] },
            "fit": false, "mean": -2, "variance": 4, "lengthScales": [10, 0.2, 1]
          },
          "noise": 0.01,
          "cost": 2
        }
        """,
        """
        {
          "alternatives": [1, 2, 4],
          "covariates": [{ "name": "load", "min": 1, "max": 24 }, { "name": "age", "min": 0, "max": 9, "integer": true }],
          "prior": { "kernel": "rational-quadratic", "mean": { "plugin": "linear", "slopes": [0.5, 1] } },
          "population": [[2.5, 3], [17, 8], [9, 0]]
        }
        """,
    ];

    private readonly JsonNode _schema = JsonNode.Parse(schema)!;

    public override Task<bool> TryAsync(Random random)
    {
        JsonNode json = JsonNode.Parse(random.Pick(Seeds))!;
        int how = random.Next(8);
        for (int grafts = how < 4 ? random.Next(1, 3) : 0; grafts > 0; grafts--)
        {
            new SchemaValues(_schema, random).Graft(json);
        }

        if (how is >= 2 and < 6)
        {
            random.Damage(json);
        }

        Input = how == 6 ? random.Damage(json.ToJsonString()) : how == 7 ? random.Retype(json) : json.ToJsonString();
        ProblemSpec? spec = UnlessRefused(() => Parse(Input));
        if (how == 7)
        {
            Assert.Equal(Parse(json.ToJsonString()).ToJson(), spec?.ToJson());
        }

        if (spec is not null)
        {
            Check(spec);
        }

        return Task.FromResult(spec is not null);
    }

    private static ProblemSpec Parse(string json) => ProblemSpec.Parse(json, StandardPlugins.Catalog);

    private void Check(ProblemSpec spec)
    {
        string stored = spec.ToJson();
        Assert.Equal(stored, Parse(stored).ToJson());
        Dictionary<string, double> kept = Mutations.Numbers(stored);
        Assert.All(Mutations.Numbers(Input), typed => Assert.Equal(typed.Value, kept.GetValueOrDefault(typed.Key, typed.Value)));

        // A plugin's impossible value, such as a negative cost, shows only at a point.
        var options = new StudyOptions { Policy = Policies.PureRandom, Threads = 1 };
        if (UnlessRefused(() => new Study(spec.Problem, options).Ask()) is { } trial)
        {
            Assert.All(spec.Problem.Covariates, (covariate, j) => Assert.InRange(trial.X[j], covariate.Min, covariate.Max));
        }
    }
}
