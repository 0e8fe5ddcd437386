namespace Ikg.Fitting;

/// <summary>
/// First guesses for the parameters, and how far each may stray. Both are relative to the ranges and to the spread of the
/// results, so a change of units changes nothing.
/// </summary>
internal sealed class Hyperprior
{
    private readonly List<ParameterGroup> _groups = [];

    public Hyperprior(ModelForm form, PooledResults[] results)
    {
        Prior prior = form.Problem.Prior;
        Guess = form.StatedParameters();
        (double mean, ResultVariance) = ResultScale.Of(form, Guess, results);
        if (form.Problem.Noise is null)
        {
            int level = form.Noise.Range.Start.Value;
            Guess.Values[level] = Math.Log(Tuning.Get("NOISE", 0.03) * (prior.Fit ? ResultVariance : Guess.Variance));
            _groups.AddRange(SurfaceGroups(form.Noise, Guess));
        }

        if (!prior.Fit)
        {
            return;
        }

        Guess.Offset = prior.Mean is null ? mean : 0;
        Guess.Variance = prior.Variance ?? (ResultVariance / ResultScale.TypicalKernelDiagonal(form, Guess));
        double unit = Math.Sqrt(ResultVariance + Math.Pow(mean - Guess.Offset, 2));
        _groups.Add(new([Unbounded(Hyperparameters.OffsetIndex, Guess, unit)], Tuning.Get("OS", 1), Tuning.Get("OI", 0.5)));
        _groups.Add(new([Positive(Hyperparameters.VarianceIndex)], Tuning.Get("VS", 1.5), Tuning.Get("VI", 0.5)));

        int first = form.KernelRange.Start.Value;
        FreeParameter[] lengthScales =
        [
            .. form.KernelParameters.Index()
                .Where(entry => entry.Item.LengthScaleOf is not null)
                .Select(entry => Positive(first + entry.Index)),
        ];
        if (lengthScales.Length > 0)
        {
            _groups.Add(new(lengthScales, Tuning.Get("LM", 0.6), Tuning.Get("LI", 0.25), Tuning.Get("LA", 0.35), Tuning.Get("LO", 0.7)));
        }

        AddDeclared(form.KernelParameters, first, individual: 0.5);
        AddDeclared(form.Mean.Parameters, form.Mean.Range.Start.Value, individual: 1);
        if (form.Problem.Noise is not null)
        {
            AddDeclared(form.Noise.Parameters, form.Noise.Range.Start.Value, individual: 0.5);
        }
    }

    public Hyperparameters Guess { get; }

    public IReadOnlyList<ParameterGroup> Groups => _groups;

    /// <summary>The squared unit of the results; always positive.</summary>
    public double ResultVariance { get; }

    /// <summary>A <see cref="PositiveSurface"/> has a loose level, and a shape that stays flat until data say otherwise.</summary>
    public static ParameterGroup[] SurfaceGroups(CheckedFunction surface, Hyperparameters guess)
    {
        int level = surface.Range.Start.Value;
        FreeParameter[] shape = [.. Enumerable.Range(level + 1, surface.Parameters.Count - 1).Select(i => Unbounded(i, guess, 1))];
        return [new([Unbounded(level, guess, 1)], Tuning.Get("NS", 2.5), Tuning.Get("NI", 0.7)), new(shape, Tuning.Get("SS", 0.7), Tuning.Get("SI", 0.3))];
    }

    private static FreeParameter Unbounded(int index, Hyperparameters guess, double unit) =>
        new(index, guess.Values[index], double.NegativeInfinity, double.PositiveInfinity, unit);

    private FreeParameter Positive(int index) => new(index, Guess.Values[index], 0, double.PositiveInfinity);

    private void AddDeclared(IReadOnlyList<FormulaParameter> declared, int first, double individual)
    {
        foreach ((int i, FormulaParameter parameter) in declared.Index())
        {
            if (parameter.LengthScaleOf is null && parameter.Min < parameter.Max)
            {
                double unit = Math.Max(1, Math.Abs(parameter.Value));
                _groups.Add(new([new FreeParameter(first + i, parameter.Value, parameter.Min, parameter.Max, unit)], 1.5, individual));
            }
        }
    }
}
