using System.Numerics.Tensors;
using Ikg.Likelihoods;
using Ikg.Numerics;
using Ikg.Priors;

namespace Ikg.Posteriors;

/// <summary>Alternatives that learn from each other, solved exactly with one factor.</summary>
internal sealed partial class JointBelief : Belief
{
    private readonly JointPosterior _posterior;

    /// <summary>
    /// Each alternative's rows: their places among the readings, their points, and their weights √unit × s × α.
    /// </summary>
    private readonly (int[] Places, PointList Points, double[] Weights)[] _rows;

    private readonly double[] _levels;

    public JointBelief(ModelParameters parameters, JointCovariance prior, Readings readings)
        : base(prior.Form, parameters)
    {
        (Readings, _posterior) = (readings, new JointPosterior(Form));
        _posterior.Condition(prior, readings);
        double[] weights = _posterior.Weights(), amplitudes = new double[_posterior.Count];
        prior.Amplitudes(readings.Sites.Block.Points, amplitudes);
        ILookup<int, int> places = Enumerable.Range(0, _posterior.Count).ToLookup(i => readings.Sites.Block.Alternatives[i]);
        double Scaled(int row) => Math.Sqrt(prior.Unit) * amplitudes[row] * weights[row];
        _rows = [.. prior.Own.Select((_, a) => (places[a].ToArray(), PointsAt(places[a]), places[a].Select(Scaled).ToArray()))];
        double[] totals = [.. _rows.Select(rows => Math.Sqrt(prior.Unit) * rows.Places.Sum(i => weights[i]))];
        _levels = [.. prior.Levels.Chunk(totals.Length).Select(row => Dense.Dot(row, totals))];
    }

    public JointCovariance Prior => _posterior.Prior;

    public Readings Readings { get; }

    public override bool IsJoint => true;

    public override IReadOnlyList<Readings?> Summaries => [Readings.IsSummary ? Readings : null];

    public override double Unit => Prior.Unit;

    public override PointList PointsOf(int alternative) => _rows[alternative].Points;

    public override void Means(PointBlock points, Span<double> means)
    {
        int count = points.Count;
        using var sums = new Scratch(count);
        for (int a = 0; a < _rows.Length; a++)
        {
            Span<double> row = means.Slice(a * count, count);
            Sum(a, Prior.Own[a].Kernel, points, row);
            TensorPrimitives.Multiply(row, Prior.Own[a].Variance / Unit, row);
        }

        // A shared process is summed once over each alternative's rows, and then mixed into every mean.
        foreach (SharedProcess process in Prior.Processes)
        {
            for (int b = 0; b < _rows.Length; b++)
            {
                Sum(b, process.Kernel, points, sums.Span);
                for (int a = 0; a < _rows.Length; a++)
                {
                    Span<double> row = means.Slice(a * count, count);
                    TensorPrimitives.MultiplyAdd(sums.Span, process.Between[(b * _rows.Length) + a], row, row);
                }
            }
        }

        using var amplitudes = new Scratch(count);
        Prior.Amplitudes(points, amplitudes.Span);
        for (int a = 0; a < _rows.Length; a++)
        {
            Span<double> row = means.Slice(a * count, count);
            Form.PriorMeans(Prior.Own[a], a, points, sums.Span);
            TensorPrimitives.Add(sums.Span, _levels[a], sums.Span);
            TensorPrimitives.MultiplyAdd(row, amplitudes.Span, sums.Span, row);
        }
    }

    public override void Predict(PointBlock points, Span<double> means, Span<double> spreads) =>
        JointPredictions.Predict(_posterior, points, means, spreads);

    public override LeftOut[][] LeaveOneOut()
    {
        double[] precisions = InverseTiles.Diagonal(_posterior.Factor), weights = _posterior.Weights();
        return
        [
            .. _rows.Select(rows => rows.Places.Select(i => new LeftOut(
                Readings.Sites.PointAt(i),
                Readings.Values[i],
                Math.Sqrt(Unit) * weights[i] / precisions[i],
                Unit / precisions[i])).ToArray()),
        ];
    }

    private PointList PointsAt(IEnumerable<int> places) => PointList.Of(Form.Dimension, places.Select(Readings.Sites.PointAt));

    private void Sum(int alternative, ReadOnlySpan<double> kernel, PointBlock points, Span<double> sums)
    {
        sums.Clear();
        KernelSums.Add(Form.Kernel, kernel, _rows[alternative].Points.Block, _rows[alternative].Weights, points, sums);
    }
}
