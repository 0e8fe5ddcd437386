namespace Ikg.Specs;

/// <summary>The keys of each object in a spec. A test holds the JSON schema to them.</summary>
internal static class SpecKeys
{
    public static readonly string[] Root =
    [
        "goal", "alternatives", "covariates", "prior", "noise", "cost", "commonRandomNumbers", "oracle", "population",
        Probes.Key, "description", "$schema",
    ];

    public static readonly string[] Alternative = ["name", "attributes", "description"];

    public static readonly string[] Covariate = ["name", "min", "max", "integer", "levels", "density", "description"];

    public static readonly string[] Prior = ["kernel", "fit", "sharing", "mean", "variance", "lengthScales"];
}
