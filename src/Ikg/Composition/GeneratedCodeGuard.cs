using Ikg.Checks;
using Ikg.Generated;

namespace Ikg.Composition;

/// <summary>
/// Holds each plugin's generated code against its scalar method in a problem's own box. Where they differ it warns, and puts
/// the scalar method in the plugin's place.
/// </summary>
internal sealed class GeneratedCodeGuard(Action<string> warn)
{
    /// <summary>With two corners, enough for whole vectors of every width and a remainder.</summary>
    private const int InnerPoints = 21;

    /// <param name="kernel">A kernel that is not made of others.</param>
    /// <param name="covariates">Those that it sees.</param>
    public IKernel Checked(IKernel kernel, IReadOnlyList<Covariate> covariates)
    {
        if (kernel is not IGeneratedFormula)
        {
            return kernel;
        }

        (double[] parameters, TestPoints points) = Sample(kernel, covariates.Zip(
            LogScaleKernel.Logged(kernel, covariates),
            (each, logged) => logged ? new CovariateRange(each.Position(each.Min), each.Position(each.Max), false) : each.Range));
        return Choose(kernel, GeneratedCodeCheck.Run(kernel, parameters, points.Block));
    }

    public ICovariateFunction Checked(ICovariateFunction function, Problem problem)
    {
        if (function is not IGeneratedFormula)
        {
            return function;
        }

        (double[] parameters, TestPoints points) = Sample(function, problem.Covariates.Select(covariate => covariate.Range));
        return Choose(function, GeneratedCodeCheck.Run(function, parameters, problem.Alternatives.Count, points.Block));
    }

    private static (double[] Parameters, TestPoints Points) Sample(IFormula formula, IEnumerable<CovariateRange> ranges)
    {
        CovariateRange[] box = [.. ranges];
        var region = new TestRegion(box, formula.GetParameters(box.Length), seed: 1);
        return (region.Parameters(), new TestPoints([.. region.Ends().Each[..2], .. region.Points(InnerPoints).Each]));
    }

    private T Choose<T>(T plugin, (string Message, T StandIn)? fault)
    {
        if (fault is not var (message, standIn))
        {
            return plugin;
        }

        warn(message);
        return standIn;
    }
}
