using System.Numerics.Tensors;
using Ikg.Numerics;
using Ikg.Plugins.Standard;

namespace Ikg.Priors;

/// <summary>
/// Where the parameters that belong to no one alternative lie in their row, and the covariance that they stand for.
/// </summary>
internal sealed class SharedForm
{
    /// <summary>The results' variance. It is that of the level which all alternatives share, and is not fitted.</summary>
    public const int Unit = 0;

    /// <summary>The variance of each alternative's own level.</summary>
    public const int LevelVariance = 1;

    /// <summary>ρ, the share of noise that alternatives have in common: under one seed, and on one row of old data.</summary>
    public const int SeedCorrelation = 2, RowCorrelation = 3;

    /// <summary>The part of ρ that fades with the distance between two alternatives' attributes.</summary>
    public const int FadingShare = 4;

    /// <summary>The power of an unknown noise's deviation that the amplitude s(x) follows. It is not fitted.</summary>
    public const int Coupling = 5;

    private const int Scalars = 6;

    private static readonly Matern52 AlongAttributes = new();

    private readonly ModelForm _form;

    public SharedForm(ModelForm form)
    {
        (_form, Attributes, Count) = (form, AttributeSpace.Of(form.Problem), Scalars);
        int attributes = Attributes?.Names.Count ?? 0;
        Processes = [.. Enumerable.Range(0, attributes > 0 ? 2 : 1).Select(_ => Take(1 + form.KernelParameters.Count))];
        (AttributeLengths, NoiseLengths, NoiseSlopes) = (Take(attributes), Take(attributes), Take(attributes));

        Range Take(int count) => Count..(Count += count);
    }

    public AttributeSpace? Attributes { get; }

    /// <summary>The common process f, and any over the attributes, h. Each is a variance and the kernel's parameters.</summary>
    public IReadOnlyList<Range> Processes { get; }

    /// <summary>The length scales of h along the attributes.</summary>
    public Range AttributeLengths { get; }

    /// <summary>Those over which the noise's correlation fades.</summary>
    public Range NoiseLengths { get; }

    /// <summary>How the logarithm of an unknown noise grows with each attribute.</summary>
    public Range NoiseSlopes { get; }

    public int Count { get; private set; }

    /// <summary>How many of the noise's terms the amplitude follows. Its curvature would bend means that are straight.</summary>
    private int FollowedTerms => _form.Problem.Noise is null ? _form.Shape.LinearCount : 0;

    /// <summary>The row under which no noise is shared.</summary>
    public static double[] WithOwnNoise(double[] shared) => [.. shared[..SeedCorrelation], 0, 0, .. shared[FadingShare..]];

    /// <summary>The row under which the alternatives share only a level, so that independent ones can be compared.</summary>
    public double[] Unshared(double[] shared)
    {
        double[] none = [.. shared];
        none.AsSpan(LevelVariance..Scalars).Clear();
        none.AsSpan(NoiseSlopes).Clear();
        foreach (Range process in Processes)
        {
            none[process.Start] = 0;
        }

        return none;
    }

    public JointCovariance Covariance(Hyperparameters[] own, double[] shared)
    {
        double unit = shared[Unit];
        double[] levels = new double[own.Length * own.Length], amplitude = new double[_form.Shape.Count];
        for (int i = 0; i < levels.Length; i++)
        {
            levels[i] = 1 + (i % (own.Length + 1) == 0 ? shared[LevelVariance] / unit : 0);
        }

        for (int t = 0; t < FollowedTerms; t++)
        {
            amplitude[t] = 0.5 * shared[Coupling] * own.Average(each => each.Values.AsSpan(_form.Noise.Range)[1 + t]);
        }

        SharedProcess Process(Range range, int index)
        {
            double[] between = Ties(index, shared);
            TensorPrimitives.Multiply(between, shared[range.Start] / unit, between);
            return new SharedProcess(between, shared[range][1..]);
        }

        return new JointCovariance(_form, own, unit, levels, [.. Processes.Select(Process)], amplitude);
    }

    /// <summary>Turns a gradient in the numbers of <see cref="Covariance"/> into one in the parameters.</summary>
    public void AddGradient(double[] shared, CovarianceGradient slopes, double[] gradient)
    {
        (int count, double unit) = (_form.Alternatives, shared[Unit]);
        gradient[LevelVariance] += Enumerable.Range(0, count).Sum(a => slopes.Levels[a * (count + 1)]) / unit;
        for (int t = 0; t < FollowedTerms; t++)
        {
            double slope = 0.5 * shared[Coupling] * slopes.Amplitude[t] / count;
            Array.ForEach(slopes.Own, own => own.AsSpan(_form.Noise.Range)[1 + t] += slope);
        }

        for (int p = 0; p < Processes.Count; p++)
        {
            Span<double> part = gradient.AsSpan(Processes[p]);
            part[0] += Dense.Dot(slopes.Processes[p].Between, Ties(p, shared)) / unit;
            TensorPrimitives.Add(part[1..], slopes.Processes[p].Kernel, part[1..]);
        }

        Attributes?.AddGradient(
            AlongAttributes,
            shared.AsSpan(AttributeLengths),
            slopes.Processes[1].Between.Select(slope => slope * shared[Processes[1].Start] / unit),
            gradient.AsSpan(AttributeLengths));
    }

    /// <summary>The correlation that a process gives every two alternatives.</summary>
    private double[] Ties(int process, double[] shared) => process == 0
        ? [.. Enumerable.Repeat(1.0, _form.Alternatives * _form.Alternatives)]
        : Attributes!.Correlations(AlongAttributes, shared.AsSpan(AttributeLengths));
}
