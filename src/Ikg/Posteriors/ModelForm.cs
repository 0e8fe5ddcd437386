using Ikg.Composition;
using Ikg.Plugins.Standard;

namespace Ikg.Posteriors;

/// <summary>The part of a model that no data change: its functions, and where their parameters lie.</summary>
internal sealed class ModelForm
{
    public ModelForm(Problem problem)
    {
        Problem = problem = ProblemCheck.Validate(problem);
        Space = new CovariateSpace(problem);
        Kernel = UnorderedLevelsKernel.Adapt(problem.Prior.Kernel ?? new Matern52(), problem.Covariates);
        KernelParameters = Kernel.GetParameters(Dimension);
        KernelRange = Hyperparameters.Scalars..(Hyperparameters.Scalars + KernelParameters.Count);
        Mean = new CheckedFunction(problem.Prior.Mean ?? new ConstantMean { Value = 0 }, FunctionRole.Mean, KernelRange.End.Value, this);
        Noise = new CheckedFunction(problem.Noise ?? Surface(), FunctionRole.Noise, Mean.Range.End.Value, this);
        Cost = new CheckedFunction(problem.Cost ?? Surface(), FunctionRole.Cost, Noise.Range.End.Value, this);

        ICovariateFunction Surface() => new PositiveSurface(problem.Covariates);
    }

    public Problem Problem { get; }

    public CovariateSpace Space { get; }

    public int Dimension => Space.Dimension;

    public int Alternatives => Problem.Alternatives.Count;

    /// <summary>1 or −1, so that the best alternative has the largest sign × mean.</summary>
    public double Sign => Problem.Goal == Goal.Maximize ? 1 : -1;

    public IKernel Kernel { get; }

    public IReadOnlyList<FormulaParameter> KernelParameters { get; }

    public Range KernelRange { get; }

    public CheckedFunction Mean { get; }

    public CheckedFunction Noise { get; }

    public CheckedFunction Cost { get; }

    public int ParameterCount => Cost.Range.End.Value;

    /// <summary>The parameters that the problem states, with defaults for the rest.</summary>
    public Hyperparameters StatedParameters()
    {
        var stated = new Hyperparameters(this) { Variance = Problem.Prior.Variance ?? 1 };
        double[] values =
        [
            .. KernelParameters.Select(parameter => parameter.LengthScaleOf is int j ? StatedLengthScale(j) : parameter.Value),
            .. Mean.Parameters.Concat(Noise.Parameters).Concat(Cost.Parameters).Select(parameter => parameter.Value),
        ];
        values.CopyTo(stated.Values, Hyperparameters.Scalars);
        return stated;
    }

    private double StatedLengthScale(int index)
    {
        // Distances grow as √d, so this keeps the correlation of two random points about the same in every dimension.
        Covariate covariate = Space[index];
        double width = covariate.Kind == CovariateKind.Categorical ? 2
            : covariate.Width > 0 ? covariate.Width
            : Math.Max(1, Math.Abs(covariate.Min));
        int varying = Math.Max(1, Problem.Covariates.Count(other => other.Width > 0));
        return Problem.Prior.LengthScales?[index] ?? (Tuning.Get("ELL", 0.25) * Math.Sqrt(varying) * width);
    }
}
