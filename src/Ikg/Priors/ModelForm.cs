using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using Ikg.Composition;
using Ikg.Plugins.Standard;
using Ikg.Problems;

namespace Ikg.Priors;

/// <summary>The part of a model that no data change: its functions, and where their parameters lie.</summary>
internal sealed class ModelForm
{
    private const int MostCovariatesWithCrossTerms = 8;

    public ModelForm(Problem problem)
    {
        Problem = problem = ProblemCheck.Validate(problem);
        Space = new CovariateSpace(problem);
        Kernel = UnorderedLevelsKernel.Adapt(problem.Prior.Kernel ?? new Matern52(), problem.Covariates);
        KernelParameters = Kernel.GetParameters(Dimension);
        KernelRange = Hyperparameters.Scalars..(Hyperparameters.Scalars + KernelParameters.Count);
        Mean = new CheckedFunction(
            problem.Prior.Mean ?? new ConstantMean { Value = 0 }, FunctionRole.Mean, KernelRange.End.Value, this);
        Noise = new CheckedFunction(problem.Noise ?? Surface(), FunctionRole.Noise, Mean.Range.End.Value, this);
        Cost = new CheckedFunction(problem.Cost ?? Surface(), FunctionRole.Cost, Noise.Range.End.Value, this);
        Trend = new QuadraticBasis(problem.Covariates, crossTerms: Dimension <= MostCovariatesWithCrossTerms);
        TrendRange = Cost.Range.End..(Cost.Range.End.Value + Trend.Count);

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

    /// <summary>A part of the prior mean that the alternatives share; zero unless a fit finds one.</summary>
    public QuadraticBasis Trend { get; }

    public Range TrendRange { get; }

    public int ParameterCount => TrendRange.End.Value;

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

    /// <summary>m(x): the offset, the mean plugin and the shared trend together.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void PriorMeans(Hyperparameters parameters, int alternative, PointBlock points, Span<double> result)
    {
        result = result[..points.Count];
        if (Problem.Prior.Mean is null)
        {
            result.Fill(parameters.Offset);
        }
        else
        {
            Mean.At(parameters, alternative, points, result);
            TensorPrimitives.Add(result, parameters.Offset, result);
        }

        Trend.AddValues(parameters.Trend, points, result);
    }

    /// <summary>The length scale that a covariate's range suggests.</summary>
    public double NaturalLengthScale(int index)
    {
        // Distances grow as √d, so this keeps the correlation of two random points about the same in every dimension.
        Covariate covariate = Space[index];
        double width = covariate.Kind == CovariateKind.Categorical ? 2
            : covariate.Width > 0 ? covariate.Width
            : Math.Max(1, Math.Abs(covariate.Min));
        int varying = Math.Max(1, Problem.Covariates.Count(other => other.Width > 0));
        return 0.45 * Math.Sqrt(varying) * width;
    }

    private double StatedLengthScale(int index) => Problem.Prior.LengthScales?[index] ?? NaturalLengthScale(index);
}
