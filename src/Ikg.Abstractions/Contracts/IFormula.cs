namespace Ikg;

/// <summary>
/// A plugin compiled from a formula. Its fitted values are passed with each call, so one immutable instance serves
/// every alternative and thread.
/// </summary>
public interface IFormula : IPlugin
{
    /// <summary>
    /// Describes the <c>parameters</c> argument of the other methods: a radial kernel's length scales first, then the
    /// hyperparameters in order of declaration, arrays flattened.
    /// </summary>
    /// <param name="dimension">The number of covariates.</param>
    /// <exception cref="IkgInputException">A value is out of bounds, or an array does not fit the dimension.</exception>
    IReadOnlyList<FormulaParameter> GetParameters(int dimension);
}
