namespace Ikg.Composition;

/// <summary>Fits a kernel to a problem's covariates.</summary>
internal static class KernelAdapter
{
    /// <summary>
    /// Finds the covariates that a kernel names, and lets each part see levels as unordered and scales as stated.
    /// </summary>
    public static IKernel Adapt(IKernel kernel, IReadOnlyList<Covariate> covariates, GeneratedCodeGuard? guard = null) =>
        kernel switch
        {
            OnKernel on => on.Bind(covariates, (inner, seen) => Adapt(inner, seen, guard)),
            CompositeKernel composite => composite.WithParts(part => Adapt(part, covariates, guard)),
            AutoKernel => throw new IkgInputException(
                "The kernel 'auto' cannot be a part of another. List the whole combinations as its candidates instead."),
            _ => LogScaleKernel.Around(
                UnorderedLevelsKernel.Around(guard?.Checked(kernel, covariates) ?? kernel, covariates), covariates),
        };
}
