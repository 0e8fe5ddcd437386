namespace Ikg.Priors;

/// <summary>What a function of the alternative and covariates stands for.</summary>
internal enum FunctionRole
{
    Mean,
    Noise,
    Cost,
}
