using System.Diagnostics;
using Ikg.Numerics;
using Ikg.Priors;
using Ikg.Problems;
using Ikg.Trials;

namespace Ikg.Experiments;

/// <summary>Asks an oracle for its means at fixed points or, if it cannot give them, for replicates there.</summary>
internal sealed class TruthSurvey(ModelForm form, ComparisonOptions options)
{
    public const int PointsToEstimate = 400, PointsToAsk = 2_000;

    private const int MostSamples = 10_000_000, MostFailuresAtFirst = 10;

    /// <summary>Clear of the streams that a comparison derives from the same seed.</summary>
    private const int Stream = -1;

    private readonly ulong _seed = SeededRandom.Derive((ulong)options.Seed, Stream);
    private readonly Hyperparameters _stated = form.StatedParameters();
    private readonly Lock _lock = new();
    private int _samples, _failed;
    private double _cost;

    public async Task<MeasuredTruth> RunAsync(IOracle oracle, IProgress<double>? progress, CancellationToken cancellation)
    {
        long start = Stopwatch.GetTimestamp();
        await ProbeAsync(oracle, cancellation).ConfigureAwait(false);
        IOracle? exact = (oracle as IOffersTruth)?.TrueMeans;
        Trial[] points = Points(options.TruthPoints ?? (exact is null ? PointsToEstimate : PointsToAsk));
        int replicates = exact is null ? options.TruthReplicates : 1;
        long total = (long)points.Length * form.Alternatives * replicates;
        if (total > MostSamples)
        {
            throw Errors.Input($"The true means would take {total:N0} samples, and the limit is {MostSamples:N0}.");
        }

        double[][][] values = new double[points.Length][][];
        int done = 0, slots = (int)Math.Min((long)options.Threads * options.Run.Parallel, Limits.ParallelSamples);
        var limits = new ParallelOptions { MaxDegreeOfParallelism = slots, CancellationToken = cancellation };
        await Parallel.ForAsync(0, points.Length, limits, async (i, stop) =>
        {
            double[][] own = values[i] = new double[form.Alternatives][];
            for (int a = 0; a < own.Length; a++)
            {
                own[a] = new double[form.Eligibility.Allows(a, points[i].X.AsSpan()) ? replicates : 0];
                for (int r = 0; r < own[a].Length; r++)
                {
                    Trial trial = Replicate(points[i], a, r, replicates);
                    own[a][r] = (await SampleAsync(exact ?? oracle, trial, stop).ConfigureAwait(false)).Value;
                }
            }

            progress?.Report((double)Interlocked.Increment(ref done) / points.Length);
        }).ConfigureAwait(false);
        var block = PointList.Of(form.Dimension, points.Select(point => point.X.AsEnumerable()));
        return new MeasuredTruth(block, values, isWhole: points.Length == form.Problem.Population?.Count)
        {
            Replicates = exact is null ? replicates : 0,
            Samples = _samples,
            Failed = _failed,
            Cost = exact is null ? Math.Round(_cost, 6) : 0,
            Time = Stopwatch.GetElapsedTime(start),
        };
    }

    /// <summary>The first answer shows whether the oracle works at all, and whether it knows its means.</summary>
    private async Task ProbeAsync(IOracle oracle, CancellationToken cancellation)
    {
        IEnumerable<Trial> trials = Points(PointsToEstimate).SelectMany(point => Enumerable.Range(point.Number, form.Alternatives)
            .Select(turn => turn % form.Alternatives).Where(a => form.Eligibility.Allows(a, point.X.AsSpan())).Take(1)
            .Select(a => Replicate(point, a, 0, 1)));
        string? failure = null;
        foreach (Trial trial in trials.Take(MostFailuresAtFirst))
        {
            if ((failure = (await SampleAsync(oracle, trial, cancellation).ConfigureAwait(false)).Failure) is null)
            {
                return;
            }
        }

        if (failure is not null)
        {
            throw new OracleUnavailableException($"The true means cannot be found: every sample failed. The last: {failure}");
        }
    }

    /// <summary>In random order, and numbered from 0. The rest of each trial is left to <see cref="Replicate"/>.</summary>
    private Trial[] Points(int count)
    {
        var random = new SeededRandom(_seed);
        var drawn = new PointList(form.Dimension);
        form.Space.Cover(random, count, drawn);
        IReadOnlyList<IReadOnlyList<double>>? rows = form.Problem.Population;
        int[] order = [.. Enumerable.Range(0, rows?.Count ?? count)];
        random.Shuffle(order);
        return
        [
            .. order.Take(count).Select((index, i) => new Trial
            {
                Number = i,
                Alternative = 0,
                X = [.. rows?[index] ?? drawn.PointAt(index)],
                Row = form.Space.Rows is null ? null : index + 1,
            }),
        ];
    }

    private Trial Replicate(Trial point, int alternative, int replicate, int replicates)
    {
        int turn = (point.Number * replicates) + replicate, number = (turn * form.Alternatives) + alternative + 1;
        ulong seed = SeededRandom.Derive(_seed, form.Problem.CommonRandomNumbers ? turn : number);
        return point with { Number = number, Alternative = alternative, Seed = (int)(seed >> 33) };
    }

    /// <summary>A value on the model's scale, signed so that large is good; NaN for a failure that has no value.</summary>
    private async Task<(double Value, string? Failure)> SampleAsync(IOracle oracle, Trial trial, CancellationToken cancellation)
    {
        long start = Stopwatch.GetTimestamp();
        (SampleResult result, string? failure) = await TryAsync(oracle, trial, cancellation).ConfigureAwait(false);
        if (failure is null && ObservationCheck.Fault(result, form.Problem) is { } fault)
        {
            string where = $"'{form.Problem.Alternatives[trial.Alternative]}' at {form.Space.Describe(trial.X.AsSpan())}";
            throw Errors.Input($"The result for {where} cannot be used: {fault}.");
        }

        double cost = result.Cost ?? (form.Problem.Cost is null
            ? Stopwatch.GetElapsedTime(start).TotalSeconds
            : form.Cost.At(_stated, trial.Alternative, trial.X.AsSpan()));
        lock (_lock)
        {
            (_samples, _failed, _cost) = (_samples + 1, _failed + (failure is null ? 0 : 1), _cost + cost);
        }

        double value = failure is null ? result.Value : form.Problem.Result.OnFailure ?? double.NaN;
        return (form.Sign * form.Problem.Result.ToModel(new SampleResult(value)).Value, failure);
    }

    private async Task<(SampleResult, string?)> TryAsync(IOracle oracle, Trial trial, CancellationToken cancellation)
    {
        using var abandon = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        CancellationToken token = abandon.Token;
        Task<SampleResult> Start() => oracle.SampleAsync(trial.ToRequest(form.Problem), token).AsTask();
        try
        {
            // An oracle may block, so under a time limit it gets a thread of its own.
            SampleResult result = await (options.Run.Timeout is { } limit
                ? Task.Factory.StartNew(Start, token, TaskCreationOptions.LongRunning, TaskScheduler.Default).Unwrap()
                    .WaitAsync(limit, cancellation)
                : Start()).ConfigureAwait(false);
            return ObservationCheck.Fault(new SampleResult(result.Value)) is { } fault ? (default, fault) : (result, null);
        }
        catch (Exception error) when (error is not OracleUnavailableException && !cancellation.IsCancellationRequested)
        {
            await abandon.CancelAsync().ConfigureAwait(false);
            return (default, FailureReason.Of(error));
        }
    }
}
