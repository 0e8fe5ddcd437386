using Ikg.Priors;
using Ikg.Trials;
using MathNet.Numerics.LinearAlgebra;

namespace Ikg.Tests;

/// <summary>
/// The joint model straight from docs/method.md, with a row for each trial and an explicit inverse. It serves problems on the
/// unit square whose alternatives are named 0, 1, 2 and so on, with the default kernel and an unknown noise.
/// </summary>
internal sealed class PlainJoint
{
    private readonly ModelForm _form;
    private readonly ModelParameters _parameters;
    private readonly Trial[] _trials;
    private readonly Matrix<double> _inverse;
    private readonly Vector<double> _residuals;

    public PlainJoint(ModelForm form, ModelParameters parameters, IEnumerable<Trial> trials)
    {
        (_form, _parameters, _trials) = (form, parameters, [.. trials]);
        int[] turns =
            [.. _trials.Select((trial, i) => _trials[..i].Count(t => t.Site.Equals(trial.Site) && t.Seed == trial.Seed))];
        Matrix<double> gram = Matrix<double>.Build.Dense(_trials.Length, _trials.Length, (i, j) =>
            Prior(_trials[i].Site, _trials[j].Site) + (turns[i] == turns[j] ? Noise(_trials[i], _trials[j]) : 0));
        _inverse = gram.Inverse();
        _residuals = Vector<double>.Build.DenseOfEnumerable(
            _trials.Select(trial => (trial.Result?.Value - parameters.Own[trial.Alternative].Offset) ?? 0));
        NegativeLogLikelihood = 0.5 * ((_residuals * _inverse * _residuals) + gram.Cholesky().DeterminantLn);
    }

    public double NegativeLogLikelihood { get; }

    private double[] Shared => _parameters.Shared;

    private SharedLayout Layout => _form.Layout;

    public static ModelForm FormOf(int alternatives) =>
        new(Toy.Problem with { Alternatives = [.. Enumerable.Range(0, alternatives).Select(a => $"{a}")] });

    /// <summary>Parameters that all differ, and lie within their bounds.</summary>
    public static ModelParameters RandomParameters(ModelForm form, Random random, bool independent = false)
    {
        double[] Draw(int count) => [.. Enumerable.Range(0, count).Select(_ => 0.2 + (0.6 * random.NextDouble()))];
        var parameters = new ModelParameters(
            [.. form.Problem.Alternatives.Select(_ => new Hyperparameters(form, Draw(form.ParameterCount)))],
            Draw(form.Layout.Count))
        {
            Elaborations = independent ? Elaborations.Independence : Elaborations.None,
        };
        Array.ForEach(parameters.Own, own => own.Values[form.Noise.Range.Start] -= 3);
        return parameters;
    }

    /// <summary>Cases of one to three alternatives, under seeds and as old data. Every fourth is of a pair seen before.</summary>
    public static Trial[] RandomTrials(int count, int alternatives, Random random, bool reports = false)
    {
        List<Trial> trials = [];
        for (int draw = 0; trials.Count < count; draw++)
        {
            bool again = draw % 4 == 0;
            double[] x = again ? [0.3, 0.1 * (draw % 8)] : [random.NextDouble(), random.NextDouble()];
            int[] all = [.. Enumerable.Range(0, alternatives)];
            random.Shuffle(all);
            foreach (int a in again ? [0, 2] : all[..(1 + (draw % 3))])
            {
                var result =
                    new SampleResult(random.NextDouble(), reports && !again && a == 1 ? 0.1 * random.NextDouble() : null);
                int seed = draw % 5 == 0 ? 0 : draw;
                trials.Add(new() { Number = trials.Count + 1, Alternative = a, X = [.. x], Seed = seed, Result = result });
            }
        }

        return [.. trials];
    }

    public double Mean(Site site) => _parameters.Own[site.Alternative].Offset + (Column(site) * (_inverse * _residuals));

    public double Covariance(Site first, Site second) => Prior(first, second) - (Column(first) * _inverse * Column(second));

    private static double[] Terms(Site site)
    {
        (double u, double v) = ((2 * site.X[0]) - 1, (2 * site.X[1]) - 1);
        return [u, v, (u * u) - (1.0 / 3), (v * v) - (1.0 / 3)];
    }

    private static double Dot(double[] left, double[] right) => left.Zip(right, (a, b) => a * b).Sum();

    private double Attribute(int alternative) => (2.0 * alternative / (_form.Alternatives - 1)) - 1;

    private Vector<double> Column(Site site) => Vector<double>.Build.DenseOfEnumerable(_trials.Select(t => Prior(site, t.Site)));

    private double Prior(Site first, Site second)
    {
        double Process(double[] row) => PlainProcess.Matern52(row[0], row[1], row[2])([.. first.X], [.. second.X]);
        double Amplitude(Site site) => Math.Exp(Dot(Shared[Layout.Amplitude], Terms(site)));

        (int a, int b) = (first.Alternative, second.Alternative);
        if (_parameters.IsIndependent)
        {
            return a == b ? Process(_parameters.Own[a].Values[1..]) : 0;
        }

        double near = PlainProcess.Matern52(1, Shared[Layout.AttributeLengths])([Attribute(a)], [Attribute(b)]);
        double processes = Process(Shared[Layout.Processes[0]]) + (near * Process(Shared[Layout.Processes[1]]))
            + (a == b ? Process(_parameters.Own[a].Values[1..]) : 0);
        return Shared[SharedLayout.Unit] + (a == b ? Shared[SharedLayout.LevelVariance] : 0)
            + (Amplitude(first) * Amplitude(second) * processes);
    }

    public double Noise(Trial first, Trial second)
    {
        double Fitted(Trial trial) =>
            Math.Exp(Dot(_parameters.Own[trial.Alternative].Values[_form.Noise.Range], [1, .. Terms(trial.Site)]));
        double Deviation(Trial trial) => Math.Sqrt(
            double.Lerp(trial.Result?.Variance ?? Fitted(trial), Fitted(trial), Shared[SharedLayout.ReportShrinkage]));

        double distance = Math.Abs(Attribute(first.Alternative) - Attribute(second.Alternative));
        double z = Math.Sqrt(3) * distance / Shared[Layout.NoiseLengths][0];
        double rho =
            _parameters.IsIndependent ? 0 : Shared[first.Seed == 0 ? SharedLayout.RowCorrelation : SharedLayout.SeedCorrelation];
        double own = _parameters.IsIndependent ? 1 : Shared[Layout.OwnNoise][first.Alternative];
        double correlation = first.Alternative == second.Alternative
            ? rho + ((1 - rho) * own)
            : rho * (1 - (Shared[SharedLayout.FadingShare] * (1 - ((1 + z) * Math.Exp(-z)))));
        return first.Seed == second.Seed && first.X.SequenceEqual(second.X)
            ? Deviation(first) * Deviation(second) * correlation
            : 0;
    }
}
