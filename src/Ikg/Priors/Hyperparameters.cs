namespace Ikg.Priors;

/// <summary>One alternative's parameters in a row: offset, variance, then those of kernel, mean, noise and cost.</summary>
internal sealed class Hyperparameters(ModelForm form, double[] values)
{
    public const int OffsetIndex = 0, VarianceIndex = 1, Scalars = 2;

    public Hyperparameters(ModelForm form)
        : this(form, new double[form.ParameterCount])
    {
    }

    public ModelForm Form => form;

    public double[] Values => values;

    /// <summary>A constant added to the prior mean function.</summary>
    public double Offset { get => values[OffsetIndex]; set => values[OffsetIndex] = value; }

    /// <summary>The prior variance τ².</summary>
    public double Variance { get => values[VarianceIndex]; set => values[VarianceIndex] = value; }

    public Span<double> Kernel => values.AsSpan(form.KernelRange);

    /// <summary>The coefficients of a quadratic in the prior mean. Only a rule of format 1 can have one.</summary>
    public double[] Trend { get; init; } = [];

    public Hyperparameters Copy() => new(form, [.. values]);
}
