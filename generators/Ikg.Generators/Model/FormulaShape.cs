namespace Ikg.Generators.Model;

/// <summary>The signatures that a formula can have.</summary>
internal enum FormulaShape
{
    /// <summary><c>Correlation(r)</c>.</summary>
    RadialKernel,

    /// <summary><c>Covariance(x, y)</c>.</summary>
    GeneralKernel,

    /// <summary><c>Evaluate(alternative, x)</c>.</summary>
    CovariateFunction,
}
