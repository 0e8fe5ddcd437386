using System.ComponentModel;

namespace Ikg.Generated;

/// <summary>Builds and checks the result of <see cref="IFormula.GetParameters"/>. For generated code.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class ParameterList
{
    private readonly List<FormulaParameter> _parameters = [];
    private readonly string _pluginName;
    private readonly int _dimension;

    /// <summary>Starts an empty list for a problem with <paramref name="dimension"/> covariates.</summary>
    public ParameterList(string pluginName, int dimension)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(dimension);
        _pluginName = pluginName;
        _dimension = dimension;
    }

    /// <summary>Adds a radial kernel's length scales.</summary>
    public ParameterList AddLengthScales()
    {
        _parameters.AddRange(Enumerable.Range(0, _dimension).Select(FormulaParameter.LengthScale));
        return this;
    }

    /// <summary>Adds a hyperparameter, which must be within its bounds.</summary>
    public ParameterList Add(string name, double value, double min, double max)
    {
        _parameters.Add(value >= min && value <= max
            ? new FormulaParameter(name, value, min, max)
            : throw Error($"has {name} = {value}, which is outside its bounds, {min} to {max}."));
        return this;
    }

    /// <summary>Adds each element of an array of hyperparameters.</summary>
    public ParameterList Add(string name, double[]? values, double min, double max)
    {
        foreach ((int index, double value) in (values ?? throw Error($"has no values for {name}.")).Index())
        {
            Add($"{name}[{index}]", value, min, max);
        }

        return this;
    }

    /// <summary>Adds a length or a rate of one covariate. A value of 0 is unstated.</summary>
    public ParameterList Add(string name, double value, double min, double max, CovariateUnit unit, int covariate)
    {
        if (covariate >= _dimension)
        {
            throw Error($"measures {name} along covariate {covariate}, counted from 0, but the problem has {_dimension}.");
        }

        if (double.IsInfinity(value))
        {
            throw Error($"has {name} = {value}; give it a finite value.");
        }

        Add(name, value == 0 ? Math.Clamp(1, min, max) : value, min, max);
        _parameters[^1] = _parameters[^1] with
        {
            LengthOf = unit == CovariateUnit.Length ? covariate : null,
            RateOf = unit == CovariateUnit.Rate ? covariate : null,
            IsUnstated = value == 0,
        };
        return this;
    }

    /// <summary>Adds a length or a rate for each covariate, from no value, one for all, or one for each.</summary>
    public ParameterList Add(string name, double[]? values, double min, double max, CovariateUnit unit)
    {
        values = values is null or [] ? [0] : values;
        RequirePerCovariate(name, values.Length, mayBeShared: true);
        for (int j = 0; j < _dimension; j++)
        {
            Add($"{name}[{j}]", values[values.Length == 1 ? 0 : j], min, max, unit, j);
        }

        return this;
    }

    /// <summary>Requires an array to have one value for each covariate or, if it may be shared, a single one.</summary>
    public ParameterList RequirePerCovariate(string name, int? length, bool mayBeShared) =>
        length == _dimension || (mayBeShared && length == 1)
            ? this
            : throw Error($"needs one value of {name} for each covariate: it has {length ?? 0}, the problem {_dimension}.");

    /// <summary>Finishes the list, after one trial of the formula has shown that it suits the number of covariates.</summary>
    public IReadOnlyList<FormulaParameter> Complete(IFormula formula)
    {
        double[] x = [.. Enumerable.Repeat(0.5, _dimension)];
        try
        {
            _ = formula is IKernel kernel
                ? kernel.EvaluateAsWritten([.. _parameters.Select(parameter => parameter.Value)], x, x)
                : ((ICovariateFunction)formula).EvaluateAsWritten(0, x);
        }
        catch (IndexOutOfRangeException)
        {
            throw Error($"reads past the end of x or of one of its arrays when the number of covariates is {_dimension}.");
        }
        catch (Exception outsideDomain) when (outsideDomain is ArgumentException or ArithmeticException)
        {
            // The trial point need not be one that the formula is meant for.
        }

        return _parameters;
    }

    private IkgInputException Error(FormattableString fault) =>
        new($"The plugin '{_pluginName}' {FormattableString.Invariant(fault)}");
}
