using System.Diagnostics;

namespace Ikg.CommandLine.Comparisons;

/// <summary>Turns finished replications into a fraction done and a note with the time left. Any thread may tell it.</summary>
internal sealed class ReplicationProgress(int count, double work, Action<double, string> report) : IProgress<Replication>
{
    private readonly Lock _lock = new();
    private readonly long _start = Stopwatch.GetTimestamp();
    private int _finished;
    private double _workDone;

    /// <summary>For replications that take about equally long.</summary>
    public ReplicationProgress(int count, Action<double, string> report)
        : this(count, count, report)
    {
    }

    public void Report(Replication value) => Finished(work / count);

    public void Finished(double share)
    {
        lock (_lock)
        {
            (_finished, _workDone) = (_finished + 1, _workDone + share);
            double seconds = Stopwatch.GetElapsedTime(_start).TotalSeconds * Math.Max(0, work - _workDone) / _workDone;
            string left = seconds switch
            {
                < 90 => $"{seconds:0} s",
                < 5400 => $"{seconds / 60:0} min",
                _ => $"{seconds / 3600:0.0} h",
            };
            report(_workDone / work, $"{_finished} of {count} replications, about {left} left");
        }
    }
}
