using System.Runtime.CompilerServices;
using Ikg.Problems;

namespace Ikg.Priors;

/// <summary>A mean, noise or cost function whose impossible values become errors that name the plugin and the point.</summary>
internal sealed class CheckedFunction
{
    private readonly ICovariateFunction _function;
    private readonly FunctionRole _role;
    private readonly ModelForm _form;
    private readonly double _smallest;

    public CheckedFunction(ICovariateFunction function, FunctionRole role, int firstParameter, ModelForm form)
    {
        (_function, _role, _form) = (function, role, form);
        _smallest = role switch { FunctionRole.Mean => double.MinValue, FunctionRole.Noise => 0, _ => double.Epsilon };
        Parameters = function.GetParameters(form.Dimension);
        Range = firstParameter..(firstParameter + Parameters.Count);
        CheckAlternatives();
    }

    public IReadOnlyList<FormulaParameter> Parameters { get; }

    /// <summary>Where its parameters lie in <see cref="Hyperparameters.Values"/>.</summary>
    public Range Range { get; }

    public double At(Hyperparameters parameters, int alternative, ReadOnlySpan<double> x)
    {
        double value = 0;
        At(parameters, alternative, new PointBlock(x), new Span<double>(ref value));
        return value;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double At(Hyperparameters parameters, int alternative, ReadOnlySpan<double> x, Span<double> gradient)
    {
        double value = _function.EvaluateWithGradient(parameters.Values.AsSpan(Range), alternative, x, gradient);
        return IsPossible(value) ? value : throw Refuse(value, alternative, new PointBlock(x), 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void At(Hyperparameters parameters, int alternative, PointBlock points, Span<double> result)
    {
        _function.Evaluate(parameters.Values.AsSpan(Range), alternative, points, result);
        for (int i = 0; i < points.Count; i++)
        {
            if (!IsPossible(result[i]))
            {
                throw Refuse(result[i], alternative, points, i);
            }
        }
    }

    /// <summary>Adds the gradient of Σ weights[i] f(points[i]) to this function's part of <paramref name="gradient"/>.</summary>
    public void AddParameterGradient(
        Hyperparameters parameters, int alternative, PointBlock points, ReadOnlySpan<double> weights, Span<double> gradient)
    {
        if (Parameters.Count > 0)
        {
            _function.AddParameterGradient(parameters.Values.AsSpan(Range), alternative, points, weights, gradient[Range]);
        }
    }

    /// <summary>A table or a switch that stops short of the last alternative would otherwise fail in mid-run.</summary>
    private void CheckAlternatives()
    {
        double[] corner = [.. _form.Problem.Covariates.Select(covariate => covariate.Min)];
        foreach ((int alternative, string name) in _form.Problem.Alternatives.Index())
        {
            try
            {
                _function.EvaluateAsWritten(alternative, corner);
            }
            catch (Exception fault) when (fault is not (IkgInputException or OutOfMemoryException))
            {
                string where = $"alternative '{name}' at {_form.Space.Describe(corner)}";
                throw new IkgInputException(
                    $"The plugin '{_function.Describe().Name}' has no value for {where}. {fault.Message}", fault);
            }
        }
    }

    private bool IsPossible(double value) => value >= _smallest && value <= double.MaxValue;

    private IkgInputException Refuse(double value, int alternative, PointBlock points, int index)
    {
        double[] x = new double[points.Dimension];
        points.CopyPoint(index, x);
        (string kind, string rule) = _role switch
        {
            FunctionRole.Mean => ("Prior mean", "A prior mean must be finite."),
            FunctionRole.Noise => ("Noise variance", "A variance must be finite and not negative."),
            _ => ("Cost", "A cost must be positive and finite."),
        };
        string where = $"alternative '{_form.Problem.Alternatives[alternative]}' at {_form.Space.Describe(x)}";
        return Errors.Input($"{kind} '{_function.Describe().Name}' gave {value} for {where}. {rule}");
    }
}
