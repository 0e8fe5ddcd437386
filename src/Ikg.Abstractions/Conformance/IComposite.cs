namespace Ikg.Checks;

/// <summary>A kernel that is made of others.</summary>
internal interface IComposite
{
    /// <summary>Its parts, each with the indexes of the covariates that it sees.</summary>
    IEnumerable<(IKernel Kernel, int[] Covariates)> PartsIn(int dimension);
}
