namespace Ikg.Specs;

/// <summary>The keys of each object in a spec. A test holds the JSON schema to them.</summary>
internal static class SpecKeys
{
    public static readonly string[] Root =
    [
        "goal", "alternatives", "covariates", "prior", "noise", "cost", "commonRandomNumbers", "oracle", "population",
        "sampling", "result", "eligibility", Probes.Key, "description", "$schema",
    ];

    public static readonly string[] Alternative = ["name", "attributes", "where", "retired", "description"];

    public static readonly string[] Covariate =
        ["name", "min", "max", "integer", "levels", "retiredLevels", "scale", "density", "description"];

    public static readonly string[] Result = ["name", "unit", "scale", "binary", "onFailure"];

    public static readonly string[] Bounds = ["min", "max"];

    public static readonly string[] Prior = ["kernel", "fit", "sharing", "mean", "variance", "lengthScales"];
}
