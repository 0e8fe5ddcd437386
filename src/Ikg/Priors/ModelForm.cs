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

    private readonly List<ModelForm> _candidates;
    private readonly (ICovariateFunction Mean, ICovariateFunction Noise, ICovariateFunction Cost) _functions;

    /// <param name="problem">The problem.</param>
    /// <param name="independent">Whether to keep to the paper's model, whatever the problem allows.</param>
    /// <param name="warn">Takes what the user should know of the model, from any thread.</param>
    public ModelForm(Problem problem, bool independent = false, Action<string>? warn = null)
        : this(ProblemCheck.Validate(problem), independent, warn ?? (_ => { }), first: null, place: 0) =>
        _candidates.AddRange(AutoKernel.CandidatesOf(Problem.Prior)
            .Select((_, place) => place == 0 ? this : new ModelForm(Problem, independent, Warn, this, place)));

    private ModelForm(Problem problem, bool independent, Action<string> warn, ModelForm? first, int place)
    {
        (Problem, Warn, Place, _candidates) = (problem, warn, place, first?._candidates ?? []);
        Space = first?.Space ?? new CovariateSpace(problem);
        Eligibility = first?.Eligibility ?? new Eligibility(problem);
        Shape = first?.Shape ?? new QuadraticBasis(problem.Covariates, crossTerms: false);
        Quadratic = first?.Quadratic ?? new QuadraticBasis(problem.Covariates, Dimension <= MostCovariatesWithCrossTerms);

        // The default kernels are the library's own, which its tests cover.
        var guard = new GeneratedCodeGuard(warn);
        Kernel = KernelAdapter.Adapt(
            AutoKernel.CandidatesOf(problem.Prior)[place], problem.Covariates, problem.Prior.Kernel is null ? null : guard);
        KernelParameters = Kernel.GetParameters(Dimension);
        KernelRange = Hyperparameters.Scalars..(Hyperparameters.Scalars + KernelParameters.Count);
        _functions = first?._functions ??
            (Stated(problem.Prior.Mean) ?? new ConstantMean { Value = 0 },
                Stated(problem.Noise) ?? new PositiveSurface(Shape),
                Stated(problem.Cost) ?? new PositiveSurface(Shape));
        Mean = new CheckedFunction(_functions.Mean, FunctionRole.Mean, KernelRange.End.Value, this);
        Noise = new CheckedFunction(_functions.Noise, FunctionRole.Noise, Mean.Range.End.Value, this);
        Cost = new CheckedFunction(_functions.Cost, FunctionRole.Cost, Noise.Range.End.Value, this);
        (Layout, KeepsToPaper) = (new SharedLayout(this), independent || !problem.Prior.Fit);

        ICovariateFunction? Stated(ICovariateFunction? function) => function is null ? null : guard.Checked(function, problem);
    }

    public Problem Problem { get; }

    public Action<string> Warn { get; }

    /// <summary>The problem's form under each kernel that a fit may choose, this one among them.</summary>
    public IReadOnlyList<ModelForm> Candidates => _candidates;

    /// <summary>This one's index in <see cref="Candidates"/>.</summary>
    public int Place { get; }

    public Eligibility Eligibility { get; }

    public CovariateSpace Space { get; }

    public int Dimension => Space.Dimension;

    public int Alternatives => Problem.Alternatives.Count;

    /// <summary>1 or −1, so that the best alternative has the largest sign × mean.</summary>
    public double Sign => Problem.Goal == Goal.Maximize ? 1 : -1;

    public IKernel Kernel { get; }

    public IReadOnlyList<FormulaParameter> KernelParameters { get; }

    public bool HasOnlyLengthScales => KernelParameters.All(parameter => parameter.LengthScaleOf is not null);

    public Range KernelRange { get; }

    public CheckedFunction Mean { get; }

    public CheckedFunction Noise { get; }

    public CheckedFunction Cost { get; }

    /// <summary>The terms of the logarithm of an unknown noise or cost, and of the joint prior's amplitude.</summary>
    public QuadraticBasis Shape { get; }

    /// <summary>The terms of the odds of failure, and of <see cref="Hyperparameters.Trend"/>.</summary>
    public QuadraticBasis Quadratic { get; }

    public SharedLayout Layout { get; }

    /// <summary>
    /// Whether the model must be the paper's: independent alternatives, normal noise, and the covariates' values.
    /// </summary>
    public bool KeepsToPaper { get; }

    public bool MayShare => !KeepsToPaper && Problem.Prior.Sharing;

    public int ParameterCount => Cost.Range.End.Value;

    /// <summary>The parameters that the problem states, with defaults for the rest.</summary>
    public Hyperparameters StatedParameters()
    {
        var stated = new Hyperparameters(this) { Variance = Problem.Prior.Variance ?? 1 };
        double[] values =
        [
            .. KernelParameters.Concat(Mean.Parameters).Concat(Noise.Parameters).Concat(Cost.Parameters).Select(StatedValue),
        ];
        values.CopyTo(stated.Values, Hyperparameters.Scalars);
        return stated;
    }

    /// <summary>m(x): the offset, the mean plugin and any trend together.</summary>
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

        Quadratic.AddValues(parameters.Trend, points, result);
    }

    public IkgInputException NotPositiveDefinite(SiteBlock site)
    {
        double[] x = new double[Dimension];
        site.Points.CopyPoint(0, x);
        return NotPositiveDefinite(site.Alternatives[0], x);
    }

    public IkgInputException NotPositiveDefinite(int alternative, ReadOnlySpan<double> x) => new(
        $"Kernel '{Kernel.Describe().Name}' is not finite and positive definite: that showed for alternative "
        + $"'{Problem.Alternatives[alternative]}' at {Space.Describe(x)}. Check its formula and settings.");

    /// <summary>The length scale that a covariate's range suggests.</summary>
    public double NaturalLengthScale(int index)
    {
        // Distances grow as √d, so this keeps the correlation of two random points about the same in every dimension.
        Covariate covariate = Space[index];
        double width = covariate.Kind == CovariateKind.Categorical ? 2
            : covariate.Width > 0 ? covariate.Extent
            : Math.Max(1, Math.Abs(covariate.Position(covariate.Min)));
        int varying = Math.Max(1, Problem.Covariates.Count(other => other.Width > 0));
        return 0.45 * Math.Sqrt(varying) * width;
    }

    /// <summary>The value that the ranges suggest for a length or a rate, with lengths stretched; null for any other.</summary>
    public double? NaturalValue(FormulaParameter parameter, double stretch) => parameter switch
    {
        { LengthScaleOf: int j } => stretch * NaturalLengthScale(j),
        { LengthOf: int j } => Math.Clamp(stretch * NaturalLengthScale(j), parameter.Min, parameter.Max),
        { RateOf: int j } => Math.Clamp(1 / (stretch * NaturalLengthScale(j)), parameter.Min, parameter.Max),
        _ => null,
    };

    /// <summary>
    /// One over the distance in which a kernel changes along a covariate; null if it has no length or rate there.
    /// </summary>
    public double? Sharpness(ReadOnlySpan<double> kernel, int covariate)
    {
        double squares = 0;
        foreach ((int p, FormulaParameter parameter) in KernelParameters.Index())
        {
            squares += parameter.RateOf == covariate ? kernel[p] * kernel[p]
                : (parameter.LengthScaleOf ?? parameter.LengthOf) == covariate ? 1 / (kernel[p] * kernel[p])
                : 0;
        }

        return squares is > 0 and < double.PositiveInfinity ? Math.Sqrt(squares) : null;
    }

    /// <summary>The value that the problem gives a parameter; null for a length or a rate that it leaves to the ranges.</summary>
    public double? GivenValue(FormulaParameter parameter) =>
        parameter.LengthScaleOf is int j ? Problem.Prior.LengthScales?[j] : parameter.IsUnstated ? null : parameter.Value;

    private double StatedValue(FormulaParameter parameter) => GivenValue(parameter) ?? NaturalValue(parameter, 1)!.Value;
}
