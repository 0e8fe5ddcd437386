using Ikg.Likelihoods;
using Ikg.Priors;

namespace Ikg.Fitting;

/// <summary>
/// First guesses for the parameters, and how far each may stray. Both are relative to the ranges and to the spread of the
/// results, so a change of units changes nothing. docs/method.md has them as a table.
/// </summary>
internal sealed class Hyperprior
{
    private const double Infinity = double.PositiveInfinity;

    private readonly ModelForm _form;
    private readonly RowPrior _own;
    private readonly RowPrior? _shared;
    private readonly double[][]? _rateNoise;

    /// <param name="form">The problem's model.</param>
    /// <param name="results">Each alternative's results.</param>
    /// <param name="joint">Whether it is for the joint model, or for independent alternatives.</param>
    /// <param name="rateNoise">Each alternative's noise, if that follows a rate and is not to be fitted.</param>
    public Hyperprior(ModelForm form, PooledResults[] results, bool joint, double[][]? rateNoise = null)
    {
        Prior prior = form.Problem.Prior;
        Hyperparameters guess = form.StatedParameters();
        (double mean, ResultVariance) = ResultScale.Of(form, guess, results);
        (_form, _own, _rateNoise) = (form, new RowPrior(form, guess.Values), rateNoise);
        _shared = joint ? new RowPrior(form, new double[form.Shared!.Count]) : null;
        bool learnsNoise = form.Problem.Noise is null && rateNoise is null;
        if (rateNoise is not null)
        {
            ResultVariance = Math.Max(ResultVariance, rateNoise.Average(surface => Math.Exp(surface[0])));
        }
        else if (learnsNoise)
        {
            AddNoise(guess, (joint ? 0.03 : 0.1) * (prior.Fit ? ResultVariance : guess.Variance));
        }

        if (!prior.Fit)
        {
            return;
        }

        guess.Offset = prior.Mean is null ? mean : 0;
        double meanSquare = ResultVariance + Math.Pow(mean - guess.Offset, 2);
        if (_shared is null)
        {
            _own.Add(new([new(Hyperparameters.OffsetIndex, guess.Offset, -Infinity, Infinity, Math.Sqrt(meanSquare))], 1, 0.25));
        }
        else
        {
            AddShared(_shared, form.Shared!, meanSquare, learnsNoise, results.Sum(pool => pool.Rows.Sum(row => row.Count)));
        }

        _own.AddProcess(Hyperparameters.VarianceIndex, joint ? ProcessPrior.Own : ProcessPrior.Whole, ResultVariance);
        _own.Add(form.Mean, individual: 1);
        if (form.Problem.Noise is not null)
        {
            _own.Add(form.Noise, individual: 0.5);
        }
    }

    public ModelForm Form => _form;

    public ModelParameters Guess => Build(row => [.. row.Guess]);

    public IReadOnlyList<ParameterGroup> OwnGroups => _own.Groups;

    public IReadOnlyList<ParameterGroup> SharedGroups => _shared?.Groups ?? [];

    /// <summary>The squared unit of the results; always positive.</summary>
    public double ResultVariance { get; }

    /// <summary>
    /// A <see cref="PositiveSurface"/> has a loose level, and a shape that stays flat until data say otherwise.
    /// </summary>
    public static ParameterGroup[] SurfaceGroups(CheckedFunction surface, Hyperparameters guess)
    {
        int level = surface.Range.Start.Value;
        FreeParameter Free(int index) => new(index, guess.Values[index], -Infinity, Infinity);
        return
        [
            new([Free(level)], PerMember: 2.5, Individual: 0.7),
            new([.. Enumerable.Range(level + 1, surface.Parameters.Count - 1).Select(Free)], PerMember: 0.7, Individual: 0.3),
        ];
    }

    /// <summary>
    /// Where else a fresh fit should start. Around a guess in the wrong units the likelihood is flat, so these are the natural
    /// guess, and points well above and below a kernel's own hyperparameters.
    /// </summary>
    public IEnumerable<ModelParameters> OtherStarts() =>
        new[] { Build(row => row.Natural()), Build(row => row.Displaced(3)), Build(row => row.Displaced(-3)) }
            .Where(start => !start.Values.SequenceEqual(Guess.Values));

    private ModelParameters Build(Func<RowPrior, double[]> row)
    {
        Hyperparameters[] own = [.. Enumerable.Range(0, _form.Alternatives).Select(_ => new Hyperparameters(_form, row(_own)))];
        foreach ((Hyperparameters each, double[] noise) in own.Zip(_rateNoise ?? []))
        {
            noise.CopyTo(each.Values.AsSpan(_form.Noise.Range));
        }

        return new(own, _shared is null ? null : row(_shared));
    }

    private void AddNoise(Hyperparameters guess, double variance)
    {
        guess.Values[_form.Noise.Range.Start] = Math.Log(variance);
        ParameterGroup[] groups = SurfaceGroups(_form.Noise, guess);

        // Where noise is shared, each alternative's own noise parameters can soak up its differences, so many get less room.
        // Attributes carry the level's trend, and without them it keeps all of its room.
        double room = _shared is null ? 1 : Math.Pow(Math.Min(1, 4.0 / _form.Alternatives), 1.5);
        _own.Add(groups[0] with { Individual = groups[0].Individual * (_form.Shared?.Attributes is null ? 1 : room) });
        _own.Add(groups[1] with { Individual = groups[1].Individual * room });
    }

    private void AddShared(RowPrior row, SharedForm layout, double meanSquare, bool learnsNoise, int count)
    {
        static Range One(int index) => index..(index + 1);

        (row.Guess[SharedForm.Unit], row.Guess[SharedForm.Coupling]) = (meanSquare, 0.7);

        // Equal results of 0 or 1 would look like equal levels and wholly shared noise. The next pair may still differ.
        double levels = ProcessPrior.Own.Share * meanSquare;
        double shared = _rateNoise is null ? 0.9999 : Math.Max(0.05, 1 - (2 / (ResultVariance * (count + 4))));
        row.Add(One(SharedForm.LevelVariance), levels, _rateNoise is null ? 0 : levels / 2, Infinity, deviation: 2);
        row.Add(
            SharedForm.SeedCorrelation..(SharedForm.RowCorrelation + 1), Math.Min(0.7, 0.8 * shared), 0, shared, deviation: 2);
        row.AddProcess(layout.Processes[0].Start.Value, ProcessPrior.Common, ResultVariance);
        if (layout.Attributes is { } attributes)
        {
            double length = 1.8 * Math.Sqrt(attributes.Names.Count);
            row.AddProcess(layout.Processes[1].Start.Value, ProcessPrior.OverAttributes, ResultVariance);
            row.Add(layout.AttributeLengths, length, 0, Infinity, deviation: 1);
            row.Add(layout.NoiseLengths, length, 0, Infinity, deviation: 1);
            row.Add(One(SharedForm.FadingShare), 0.3, 0, 1, deviation: 2);
            row.Add(learnsNoise ? layout.NoiseSlopes : default, 0, -Infinity, Infinity, deviation: 1);
        }
    }
}
