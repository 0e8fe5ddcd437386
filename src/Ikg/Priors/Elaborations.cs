namespace Ikg.Priors;

/// <summary>The ways in which a model may depart from the simplest one, in the order that they are tried.</summary>
[Flags]
internal enum Elaborations
{
    None = 0,

    /// <summary>The kernel sees each covariate's rank among the results in place of its value.</summary>
    Ranks = 1,

    /// <summary>Each alternative has its own level of noise.</summary>
    OwnNoise = 2,

    /// <summary>Heteroscedastic noise: its variance changes with the covariates.</summary>
    VaryingNoise = 4,

    /// <summary>Each alternative's process has its own variance, and its own overall length scale.</summary>
    OwnScale = 8,

    /// <summary>It has those, and its own length scale along every covariate.</summary>
    OwnLengths = 16,

    /// <summary>The means vary more at one end of a range than at the other.</summary>
    VaryingAmplitude = 32,

    /// <summary>The alternatives share nothing, so the posterior is block-diagonal.</summary>
    Independence = 64,
}
