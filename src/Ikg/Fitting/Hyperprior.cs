using Ikg.Likelihoods;
using Ikg.Priors;

namespace Ikg.Fitting;

/// <summary>
/// First guesses for the parameters, and how far each may stray. Both are relative to the ranges and to the spread of the
/// results, so a change of units changes nothing.
/// </summary>
internal sealed class Hyperprior
{
    /// <summary>The share of the results' variance that is first taken for noise.</summary>
    private const double NoiseShare = 0.1;

    /// <summary>
    /// Narrows the prior on variance and length scales under a shared trend. What a trend leaves is mostly smooth and faint,
    /// and a loose fit to so little signal can settle on there being none, which the samples it then picks confirm.
    /// </summary>
    private const double UnderTrend = 1.0 / 3;

    /// <summary>
    /// Lengthens the guessed length scales of a rule under a shared trend. Sampling keeps the shorter ones: it has to look for
    /// what a smooth model would rule out.
    /// </summary>
    private const double SmootherForRule = 2.5;

    private readonly List<ParameterGroup> _groups = [];
    private readonly List<Hyperparameters> _otherStarts = [];

    public Hyperprior(ModelForm form, PooledResults[] results, bool forRule)
    {
        Prior prior = form.Problem.Prior;
        Guess = form.StatedParameters();

        // A mean with hyperparameters is the user's own trend, which a quadratic would rob of its data.
        if (prior.Fit && form.Mean.Parameters.Count == 0)
        {
            SharedTrend.Fit(form, Guess, results).CopyTo(Guess.Trend);
        }

        (double mean, ResultVariance) = ResultScale.Of(form, Guess, results);
        if (form.Problem.Noise is null)
        {
            int level = form.Noise.Range.Start.Value;
            Guess.Values[level] = Math.Log(NoiseShare * (prior.Fit ? ResultVariance : Guess.Variance));
            _groups.AddRange(SurfaceGroups(form.Noise, Guess));
        }

        if (!prior.Fit)
        {
            return;
        }

        Guess.Offset = prior.Mean is null ? mean : 0;
        double unit = Math.Sqrt(ResultVariance + Math.Pow(mean - Guess.Offset, 2));
        _groups.Add(new([Unbounded(Hyperparameters.OffsetIndex, Guess, unit)], PerMember: 1, Individual: 0.25));
        AddScales(form, smoother: Guess.HasTrend && forRule ? SmootherForRule : 1);
        int declared = _groups.Count;
        AddDeclared(form.KernelParameters, form.KernelRange.Start.Value, individual: 0.5);
        AddDistantStarts([.. _groups.Skip(declared).SelectMany(group => group.Members)]);
        AddDeclared(form.Mean.Parameters, form.Mean.Range.Start.Value, individual: 1);
        if (form.Problem.Noise is not null)
        {
            AddDeclared(form.Noise.Parameters, form.Noise.Range.Start.Value, individual: 0.5);
        }
    }

    public Hyperparameters Guess { get; }

    /// <summary>Where else a fresh fit should start. Around a guess in the wrong units, the likelihood is flat.</summary>
    public IReadOnlyList<Hyperparameters> OtherStarts => _otherStarts;

    public IReadOnlyList<ParameterGroup> Groups => _groups;

    /// <summary>The squared unit of the results; always positive.</summary>
    public double ResultVariance { get; }

    /// <summary>
    /// A <see cref="PositiveSurface"/> has a loose level, and a shape that stays flat until data say otherwise.
    /// </summary>
    public static ParameterGroup[] SurfaceGroups(CheckedFunction surface, Hyperparameters guess)
    {
        int level = surface.Range.Start.Value;
        FreeParameter[] shape =
            [.. Enumerable.Range(level + 1, surface.Parameters.Count - 1).Select(i => Unbounded(i, guess, 1))];
        return
        [
            new([Unbounded(level, guess, 1)], PerMember: 2.5, Individual: 0.7),
            new(shape, PerMember: 0.7, Individual: 0.3),
        ];
    }

    private static FreeParameter Unbounded(int index, Hyperparameters guess, double unit) =>
        new(index, guess.Values[index], double.NegativeInfinity, double.PositiveInfinity, unit);

    private FreeParameter Positive(int index) => new(index, Guess.Values[index], 0, double.PositiveInfinity);

    /// <summary>
    /// Adds the variance and length scales. A stated guess far from the natural one gets a prior that spans both.
    /// </summary>
    private void AddScales(ModelForm form, double smoother)
    {
        double naturalVariance = smoother * smoother * ResultVariance / ResultScale.TypicalKernelDiagonal(form, Guess);
        Guess.Variance = form.Problem.Prior.Variance ?? naturalVariance;
        Hyperparameters natural = Guess.Copy();
        natural.Variance = naturalVariance;
        List<FreeParameter> lengthScales = [];
        foreach ((int p, FormulaParameter parameter) in form.KernelParameters.Index())
        {
            if (parameter.LengthScaleOf is int j)
            {
                natural.Kernel[p] = smoother * form.NaturalLengthScale(j);
                Guess.Kernel[p] = form.Problem.Prior.LengthScales?[j] ?? natural.Kernel[p];
                lengthScales.Add(Positive(form.KernelRange.Start.Value + p));
            }
        }

        Add(new([Positive(Hyperparameters.VarianceIndex)], PerMember: 0.6, Individual: 0.25));
        Add(new([.. lengthScales], PerMember: 0.5, Individual: 0.25, PerAlternative: 0.35, Overall: 0.5));
        if (!natural.Values.SequenceEqual(Guess.Values))
        {
            _otherStarts.Add(natural);
        }

        void Add(ParameterGroup group)
        {
            if (group.Members.Length > 0)
            {
                double gap = group.Members.Max(member => Math.Abs(member.ToFree(natural.Values[member.Index])));
                group = group.Scaled(Guess.HasTrend ? UnderTrend : 1);
                _groups.Add(group with { PerMember = Math.Max(group.PerMember, gap / 2) });
            }
        }
    }

    /// <summary>A kernel's own hyperparameters have no natural value, so fits also start well above and below them.</summary>
    private void AddDistantStarts(FreeParameter[] declared)
    {
        foreach (double distance in declared.Length > 0 ? [3, -3] : Array.Empty<double>())
        {
            Hyperparameters start = Guess.Copy();
            Array.ForEach(declared, member => start.Values[member.Index] = member.FromFree(distance).Value);
            _otherStarts.Add(start);
        }
    }

    private void AddDeclared(IReadOnlyList<FormulaParameter> declared, int first, double individual)
    {
        foreach ((int i, FormulaParameter parameter) in declared.Index())
        {
            if (parameter.LengthScaleOf is null && parameter.Min < parameter.Max)
            {
                double unit = Math.Max(1, Math.Abs(parameter.Value));
                _groups.Add(
                    new([new FreeParameter(first + i, parameter.Value, parameter.Min, parameter.Max, unit)], 1.5, individual));
            }
        }
    }
}
