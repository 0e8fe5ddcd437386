using System.Collections.Concurrent;
using System.Diagnostics.Metrics;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;

namespace Ikg.Studies;

/// <summary>A study's log messages and metrics.</summary>
internal sealed partial class StudyTelemetry
{
    private const string MeterName = "Ikg";
    private static readonly Meter SharedMeter = new(MeterName);

    private readonly ConcurrentDictionary<string, bool> _warned = [];
    private readonly ILogger _logger;
    private readonly KeyValuePair<string, object?> _policy;
    private readonly Counter<long> _trials;
    private readonly Counter<double> _cost;
    private readonly Histogram<double> _decisionSeconds, _sampleSeconds;

    public StudyTelemetry(ILogger? logger, IMeterFactory? meters, string policy)
    {
        Meter meter = meters?.Create(MeterName) ?? SharedMeter;
        (_logger, _policy) = (logger ?? NullLogger.Instance, new("ikg.policy", policy));
        _trials = meter.CreateCounter<long>("ikg.trials", "{trial}", "Trials that have completed or failed.");
        _cost = meter.CreateCounter<double>("ikg.cost", null, "Budget spent.");
        _decisionSeconds =
            meter.CreateHistogram<double>("ikg.decision.duration", "s", "Time to update, fit and choose one trial.");
        _sampleSeconds = meter.CreateHistogram<double>("ikg.sample.duration", "s", "Time that the oracle took for one result.");
    }

    public void Decided(TimeSpan elapsed) => _decisionSeconds.Record(elapsed.TotalSeconds, _policy);

    public void Sampled(TimeSpan elapsed) => _sampleSeconds.Record(elapsed.TotalSeconds, _policy);

    public void Stopped(RunResult result) => LogStopped(result.StopReason, result.Status.Samples, result.Status.Spent);

    public void WarnOnce(string warning)
    {
        if (_warned.TryAdd(warning, true))
        {
            LogDoubtfulData(warning);
        }
    }

    public void Told(IReadOnlyList<Trial> trials, IReadOnlyList<string> warnings)
    {
        foreach (Trial trial in trials)
        {
            _trials.Add(1, _policy, new("ikg.outcome", trial.Result is null ? "failed" : "completed"));
            _cost.Add(trial.Cost, _policy);
            if (trial.Result is { } result)
            {
                LogCompleted(trial.Number, trial.Alternative, result.Value);
            }
            else
            {
                LogFailed(trial.Number, trial.Error);
            }
        }

        foreach (string warning in warnings)
        {
            LogDoubtfulData(warning);
        }
    }

    [LoggerMessage(1, LogLevel.Debug, "Trial {Trial} of alternative {Alternative} gave {Value}")]
    private partial void LogCompleted(int trial, int alternative, double value);

    [LoggerMessage(2, LogLevel.Warning, "Trial {Trial} failed: {Reason}")]
    private partial void LogFailed(int trial, string? reason);

    [LoggerMessage(3, LogLevel.Warning, "{Warning}")]
    private partial void LogDoubtfulData(string warning);

    [LoggerMessage(4, LogLevel.Information, "Run ended ({StopReason}) with {Samples} samples, having spent {Spent}")]
    private partial void LogStopped(StopReason stopReason, int samples, double spent);
}
