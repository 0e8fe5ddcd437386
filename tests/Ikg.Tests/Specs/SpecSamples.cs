namespace Ikg.Tests.Specs;

/// <summary>Specs that the parser and the schema must judge alike.</summary>
public static class SpecSamples
{
    public const string Full = """
        {
          "$schema": "spec.schema.json",
          "description": "Every key.",
          "goal": "minimize",
          "alternatives": ["old", "né <b>"],
          "covariates": [
            { "name": "age", "min": 55, "max": 80, "integer": true, "description": "years" },
            { "name": "load", "min": 0, "max": 0.9, "density": { "plugin": "triangular", "mode": 0.6 } },
            { "name": "site", "levels": ["north", "south"], "density": { "plugin": "weighted-discrete", "weights": [1, 3] } }
          ],
          "prior": {
            "kernel": { "plugin": "sum", "weights": [1, 2],
                        "kernels": ["matern12", { "plugin": "product", "kernels": ["matern32", "matern52"] }] },
            "fit": false, "mean": -2, "variance": 4, "lengthScales": [10, 0.2, 1]
          },
          "noise": 0.01,
          "cost": "unknown",
          "oracle": { "plugin": "not-registered", "agents": 3 }
        }
        """;

    public static TheoryData<string> Valid =>
    [
        Full,
        """
        { "alternatives": ["a", { "name": "b", "description": "Adults.", "where": { "n": { "min": 18 }, "site": ["south"] } }],
          "covariates": [{ "name": "n", "min": 1, "max": 1e6, "scale": "log" }, { "name": "site", "levels": ["north", "south"] }],
          "result": { "name": "time", "unit": "s", "scale": "log", "binary": false, "onFailure": 3600 },
          "prior": { "kernel": { "plugin": "auto", "kernels": ["matern32", "auto"] } },
          "sampling": "population", "population": [[3, "north"], { "n": 40, "site": "south", "file": "b.txt" }] }
        """,
        With(""),
        With(""" "commonRandomNumbers": false, "prior": { "sharing": false } """),
        With("").Replace("\"b\"", """{ "name": "b", "attributes": { "mg": 50, "days": 2 } }, { "name": 3 }"""),
        With(""" "noise": 0, "cost": { "plugin": "constant", "value": 2 } """),
        With(""" "noise": "unknown", "prior": { "kernel": "matern32", "mean": { "plugin": "constant" } } """),
        With(""" "population": [[0.5], { "x": 0.25 }] """),
        """{ "alternatives": [1, 2], "covariates": [{ "name": "size", "levels": [8, 16] }] }""",
    ];

    /// <summary>Each with a part of the message that it must get.</summary>
    public static TheoryData<string, string> Invalid => new()
    {
        { "[]", "At $: Expected an object" },
        { """{ "alternatives": ["a", "b"] }""", "At $: The key 'covariates' is missing" },
        { With("").Replace(", \"b\"", ""), "At $.alternatives: The number of alternatives must be at least 2" },
        { With("").Replace("\"b\"", "\"a\""), "At $.alternatives: Two of the alternatives are named 'a'" },
        { With("").Replace("\"b\"", "\" \""), "has no name" },
        { With("").Replace("\"max\"", "\"mx\""), "At $.covariates[0]: Unknown key 'mx'. Did you mean 'max'?" },
        { With("").Replace(", \"max\": 1", ""), "At $.covariates[0]: The key 'max' is missing" },
        { With("").Replace(": 1", ": \"n/a\""), "At $.covariates[0].max: Expected a number, but found \"n/a\"" },
        { With("").Replace(": 1", ": 1.5, \"integer\": true"), "At $.covariates[0].max: Expected a whole number" },
        { With("").Replace(": 1", ": 1, \"levels\": [\"p\"]"), "has levels, so it takes no min" },
        { With(""" "noize": 1 """), "At $: Unknown key 'noize'. Did you mean 'noise'?" },
        { With(""" "goal": "minimal" """), "At $.goal: Unknown goal 'minimal'. Did you mean 'minimize'?" },
        { With(""" "noise": -1 """), "At $.noise: Expected a variance, which cannot be negative" },
        { With(""" "cost": 0 """), "At $.cost: Expected a positive number" },
        { With(""" "oracle": { "name": "p1" } """), "At $.oracle: A plugin is written as" },
        { With(""" "prior": { "lengthScale": [1] } """), "At $.prior: Unknown key 'lengthScale'. Did you mean 'lengthScales'?" },
        { With(""" "prior": { "lengthScales": [0] } """), "At $.prior.lengthScales[0]: Expected a positive number" },
        { With(""" "prior": { "fit": 1 } """), "At $.prior.fit: Expected true or false" },
        { With(""" "commonRandomNumbers": "maybe" """), "At $.commonRandomNumbers: Expected true or false" },
        { With("").Replace("\"b\"", "{}"), "At $.alternatives[1]: The key 'name' is missing" },
        { With("").Replace("\"b\"", """{ "name": "b", "attributes": [5] }"""), "Expected numbers by name" },
        {
            With("").Replace("\"b\"", """{ "name": "b", "attributes": { "mg": "high" } }"""),
            "At $.alternatives[1].attributes.mg: Expected a number"
        },
        { With(""" "population": [] """), "A population must have 1 to" },
    };

    /// <summary>The smallest spec, with some more keys.</summary>
    public static string With(string keys) =>
        """{ "alternatives": ["a", "b"], "covariates": [{ "name": "x", "min": 0, "max": 1 }]"""
        + (keys.Length > 0 ? $",{keys}}}" : "}");
}
