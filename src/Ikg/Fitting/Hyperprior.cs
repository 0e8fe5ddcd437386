using Ikg.Likelihoods;
using Ikg.Numerics;
using Ikg.Priors;
using Ikg.Tuning;
using static Ikg.Tuning.PriorSettings;

namespace Ikg.Fitting;

/// <summary>
/// First guesses for a structure's parameters, and how far each may stray. Both are relative to the ranges and to the spread of
/// the results, so a change of units changes nothing. An elaboration that the structure lacks has deviations of 0.
/// </summary>
internal sealed class Hyperprior
{
    private readonly Structure _structure;
    private readonly ModelForm _form;
    private readonly ModelParameters _guess;
    private readonly ResultScale _scale;

    /// <summary>What the ranges and the results suggest for a slot, whatever the problem states.</summary>
    private readonly Dictionary<int, double> _natural = [];

    /// <summary>The slots of the kernel's own hyperparameters, which have no natural value.</summary>
    private readonly Dictionary<int, Bounds> _declared = [];

    public Hyperprior(FitData data, Structure structure)
    {
        (_structure, _form, ILikelihood likelihood) = (structure, structure.Form, structure.Likelihood);
        _scale = likelihood.IsGaussian
            ? data.Scale
            : new ResultScale(likelihood.Link(data.Scale.Mean, data.Results.Count + 1), LatentVariance, LatentVariance, null);
        Hyperparameters stated = _form.StatedParameters();
        stated.Offset = _form.Problem.Prior is { Fit: true, Mean: null } ? _scale.Mean : 0;
        _guess = new ModelParameters([.. _form.Problem.Alternatives.Select(_ => stated.Copy())], new double[_form.Layout.Count])
        {
            Elaborations = structure.Elaborations,
            Likelihood = likelihood,
            Inputs = structure.Has(Elaborations.Ranks) ? data.Ranks : InputTransform.Identity,
        };
        _guess.Shared.AsSpan(_form.Layout.OwnNoise).Fill(1);
        _guess.Shared[SharedLayout.Unit] =
            _form.Problem.Prior.Fit ? _scale.Variance + Math.Pow(_scale.Mean - stated.Offset, 2) : stated.Variance;
        Prior = new ParameterPrior(_guess);
        if (likelihood.IsGaussian && _form.Problem.Noise is null)
        {
            AddUnknownNoise();
        }

        if (_form.Problem.Prior.Fit)
        {
            AddPlugin(_form.Problem.Noise is null ? null : _form.Noise, If(Elaborations.OwnNoise, Narrow));
            AddPlugin(_form.Mean, Moderate);
            (structure.IsIndependent ? AddIndependentMeans : (Action)AddJointMeans)();
        }
    }

    public ParameterPrior Prior { get; }

    /// <summary>
    /// Where else a fresh fit should start. Around a guess in the wrong units the likelihood is flat, so these are the natural
    /// guess, and points well above and below a kernel's own hyperparameters.
    /// </summary>
    public IEnumerable<ModelParameters> OtherStarts()
    {
        ModelParameters With(IEnumerable<(int Slot, double Value)> values)
        {
            ModelParameters start = _guess.Copy();
            values.ToList().ForEach(each => start[each.Slot] = each.Value);
            return start;
        }

        ModelParameters Displaced(double distance) => With(
            _declared.Select(each => (each.Key, new FreeParameter(_guess[each.Key], each.Value).FromFree(distance).Value)));
        return new[] { With(_natural.Select(each => (each.Key, each.Value))), Displaced(2 * Wide), Displaced(-2 * Wide) }
            .Where(start => !start.ToNumbers().SequenceEqual(_guess.ToNumbers()));
    }

    private double If(Elaborations any, double deviation) => (_structure.Elaborations & any) != 0 ? deviation : 0;

    private void AddShared(Range range, double guess, double deviation, Bounds bounds)
    {
        _guess.Shared.AsSpan(range).Fill(guess);
        for (int index = range.Start.Value; index < range.End.Value; index++)
        {
            Prior.Add(deviation, bounds, _guess.SharedSlot(index));
        }
    }

    private void AddShared(int index, double guess, double deviation, Bounds bounds) =>
        AddShared(index..(index + 1), guess, deviation, bounds);

    private void AddPlugin(CheckedFunction? function, double own)
    {
        bool hasRoom = _form.Alternatives * function?.Parameters.Count <= Heuristics.MostEffects;
        foreach ((int i, FormulaParameter parameter) in function?.Parameters.Index() ?? [])
        {
            Prior.AddPooled(_guess.OwnSlots(function!.Range.Start.Value + i), Bounds.Of(parameter), Wide, hasRoom ? own : 0);
        }
    }

    /// <summary>
    /// An alternative's own noise scales only the part that it shares with no other. Were shared noise to reach alternatives
    /// unequally, it could pass for their true differences, and the fit would write those off.
    /// </summary>
    private void AddUnknownNoise()
    {
        double unit = _form.Problem.Prior.Fit ? Math.Sqrt(_scale.Variance) * Math.Sqrt(_scale.Contrast) : _guess.Unit;
        int[] levels = _guess.OwnSlots(_form.Noise.Range.Start.Value);
        double guess = Math.Log(Math.Max(_scale.Report ?? (SmallShare * unit), CholeskyFactor.PivotFloor * unit));
        Array.ForEach(levels, slot => _guess[slot] = guess);
        (double own, bool whole) = (If(Elaborations.OwnNoise, Moderate), _structure.IsIndependent || _scale.Report is not null);
        Prior.AddPooled(levels, Bounds.None, Vague, whole ? own : 0);
        AddShared(_form.Layout.OwnNoise, 1, whole ? 0 : own, Bounds.Positive);
        for (int t = 0; t < _form.Layout.Attributes?.Names.Count; t++)
        {
            Prior.Add(levels.Select((slot, a) => (slot, Bounds.None, own * _form.Layout.Attributes.Points[a, t])));
        }

        double slope = If(Elaborations.VaryingNoise, NoiseSlope / Math.Sqrt(_form.Dimension));
        for (int t = 1; t <= _form.Shape.Count; t++)
        {
            Prior.Add(t <= _form.Shape.LinearCount ? slope : slope / 2, Bounds.None, levels.Select(level => level + t));
        }

        if (_scale.Report is not null)
        {
            AddShared(SharedLayout.ReportShrinkage, SmallShare, Vague, Bounds.Share);
        }
    }

    private void AddIndependentMeans()
    {
        Bounds offset = Bounds.None with { Unit = Math.Sqrt(_guess.Unit) };
        Prior.AddPooled(_guess.OwnSlots(Hyperparameters.OffsetIndex), offset, Moderate, Slight);
        AddProcess(_guess.OwnSlots(Hyperparameters.VarianceIndex), share: 1, OwnStretch);
    }

    /// <summary>
    /// What sets alternatives apart is guessed from the differences within a case, and f from the whole spread.
    /// </summary>
    private void AddJointMeans()
    {
        (SharedLayout layout, double contrast) = (_form.Layout, _scale.Contrast / _scale.Variance);
        double own = (layout.Attributes is null ? 1 : SmallShare) * contrast / 2;
        AddProcess(_guess.OwnSlots(Hyperparameters.VarianceIndex), own, OwnStretch);
        AddProcess([_guess.SharedSlot(layout.Processes[0].Start.Value)], share: 1, SharedStretch);
        AddShared(SharedLayout.LevelVariance, own * _scale.Variance, Wide, Bounds.Positive);
        var correlation = new Bounds(0, _structure.Likelihood.IsGaussian ? MostCorrelation : MostDiscreteCorrelation);
        AddShared(SharedLayout.SeedCorrelation..(SharedLayout.RowCorrelation + 1), correlation.Max / 2, Vague, correlation);
        Range slopes = layout.Amplitude.Start..(layout.Amplitude.Start.Value + _form.Shape.LinearCount);
        AddShared(slopes, 0, If(Elaborations.VaryingAmplitude, AmplitudeSlope / Math.Sqrt(_form.Dimension)), Bounds.None);
        if (layout.Attributes is { Names.Count: int attributes })
        {
            // Attributes span 2, so this length is their whole range.
            AddProcess([_guess.SharedSlot(layout.Processes[1].Start.Value)], contrast, SharedStretch);
            AddShared(
                layout.NoiseLengths.Start..layout.AttributeLengths.End, 2 * Math.Sqrt(attributes), Moderate, Bounds.Positive);
            AddShared(SharedLayout.FadingShare, 0.5, Vague, Bounds.Share);
        }
    }

    /// <summary>Adds one process, or a like one for each alternative.</summary>
    /// <param name="firsts">The slot of each one's variance, which the kernel's parameters follow.</param>
    /// <param name="share">The first guess of its variance, as a share of the results'.</param>
    /// <param name="stretch">Those of its lengths, as a multiple of what the ranges suggest.</param>
    private void AddProcess(int[] firsts, double share, double stretch)
    {
        IReadOnlyList<FormulaParameter> parameters = _form.KernelParameters;
        double?[] natural = [.. parameters.Select(parameter => _form.NaturalValue(parameter, stretch))];
        double[] kernel = [.. parameters.Select((parameter, p) => (_form.GivenValue(parameter) ?? natural[p])!.Value)];
        double variance = share * _scale.Variance / ResultScale.TypicalKernelDiagonal(_form, kernel);
        double ownScale = firsts.Length > 1 ? If(Elaborations.OwnScale | Elaborations.OwnLengths, 1) : 0;
        double ownLength = firsts.Length > 1 ? If(Elaborations.OwnLengths, Narrow) : 0;
        Add(0, (share * _form.Problem.Prior.Variance) ?? variance, variance, Bounds.Positive, Wide, ownScale * Moderate);
        foreach ((int p, FormulaParameter parameter) in parameters.Index())
        {
            Add(1 + p, kernel[p], natural[p], Bounds.Of(parameter), natural[p] is null ? Wide : EachLength, ownLength);
        }

        // Lengths also move together, and so do rates, of which the ranges say less.
        foreach (IGrouping<bool, int> alike in Enumerable.Range(0, kernel.Length).Where(p => natural[p] is not null)
            .GroupBy(p => parameters[p].RateOf is null))
        {
            void AddTogether(int[] some, double deviation) =>
                Prior.Add(some.SelectMany(first => alike.Select(p => (first + 1 + p, Bounds.Of(parameters[p]), deviation))));
            AddTogether(firsts, alike.Key ? Narrow : Moderate);
            Array.ForEach(firsts, first => AddTogether([first], ownScale * Slight));
        }

        void Add(int index, double guess, double? suggested, Bounds bounds, double common, double own)
        {
            int[] slots = [.. firsts.Select(first => first + index)];
            foreach (int slot in slots)
            {
                _guess[slot] = guess;
                _ = suggested is double value ? _natural.TryAdd(slot, value) : _declared.TryAdd(slot, bounds);
            }

            // A stated guess far from the natural one gets a prior that spans both.
            double gap = Math.Abs(new FreeParameter(guess, bounds).ToFree(suggested ?? guess));
            Prior.AddPooled(slots, bounds, Math.Max(common, gap / 2), own);
        }
    }
}
