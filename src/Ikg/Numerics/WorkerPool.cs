using System.Diagnostics;

namespace Ikg.Numerics;

/// <summary>
/// The threads that help one calling thread. A decision is a few jobs of under a millisecond each, and waking a thread
/// takes a good part of that, so a helper lingers briefly for the next job.
/// </summary>
internal sealed class WorkerPool
{
    public const int MostThreads = 256;

    private static readonly long LingerTicks = Stopwatch.Frequency / 4000;

    [ThreadStatic]
    private static WorkerPool? _ofThisThread;

    private readonly bool[] _onDuty = new bool[MostThreads];
    private volatile Action<int>? _work;

    public static WorkerPool OfThisThread => _ofThisThread ??= new();

    /// <summary>Invites workers 1 to <paramref name="threads"/> − 1 to the work. They may come late or never.</summary>
    public void Offer(Action<int> work, int threads)
    {
        _work = work;
        for (int worker = 1; worker < threads; worker++)
        {
            if (!Interlocked.Exchange(ref _onDuty[worker], true))
            {
                HelperThreads.Run(Serve, worker);
            }
        }
    }

    public void Withdraw() => _work = null;

    private void Serve(int worker)
    {
        Action<int>? done = null;
        do
        {
            for (long since = Stopwatch.GetTimestamp(); Stopwatch.GetTimestamp() - since < LingerTicks;)
            {
                if (_work is { } work && !ReferenceEquals(work, done))
                {
                    (done = work)(worker);
                    since = Stopwatch.GetTimestamp();
                }
                else if (!Thread.Yield())
                {
                    Thread.SpinWait(8);
                }
            }

            Interlocked.Exchange(ref _onDuty[worker], false);
        }
        while (_work is { } missed && !ReferenceEquals(missed, done) && !Interlocked.Exchange(ref _onDuty[worker], true));
    }
}
