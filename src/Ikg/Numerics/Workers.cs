using System.Runtime.ExceptionServices;

namespace Ikg.Numerics;

/// <summary>Spreads independent items over threads. An item's result must not depend on which worker takes it.</summary>
internal static class Workers
{
    /// <summary>Below about this many kernel entries in all, waking a thread costs more than it saves.</summary>
    private const double WorthSharing = 200_000;

    /// <summary>The threads worth using, of those allowed, for a job of about <paramref name="work"/> kernel entries.</summary>
    public static int Worthwhile(int threads, double work) => (int)Math.Clamp(2 * work / WorthSharing, 1, threads);

    /// <summary>
    /// Calls <c>body(worker, item)</c> for every item, starting them in order. The caller is worker 0. If items throw, so
    /// does this, with the exception of the lowest.
    /// </summary>
    public static void For(int count, int threads, Action<int, int> body)
    {
        if (Math.Min(threads, count) <= 1)
        {
            for (int item = 0; item < count; item++)
            {
                body(0, item);
            }

            return;
        }

        var job = new Job(count, threads, body);
        WorkerPool.OfThisThread.Offer(job.Work, Math.Min(threads, count));
        job.Work(0);
        WorkerPool.OfThisThread.Withdraw();
        job.Wait();
    }

    /// <summary>Waits for items, not for workers, so a worker that starts late or never holds nothing up.</summary>
    private sealed class Job(int count, int threads, Action<int, int> body)
    {
        private readonly ExceptionDispatchInfo?[] _errors = new ExceptionDispatchInfo?[count];
        private int _started, _finished;

        public void Work(int worker)
        {
            // A helper left from a wider job has no workspace in this one.
            if (worker >= threads)
            {
                return;
            }

            for (int item; (item = Interlocked.Increment(ref _started) - 1) < count; Interlocked.Increment(ref _finished))
            {
                try
                {
                    body(worker, item);
                }
                catch (Exception error)
                {
                    _errors[item] = ExceptionDispatchInfo.Capture(error);
                }
            }
        }

        public void Wait()
        {
            for (var spin = default(SpinWait); Volatile.Read(ref _finished) < count;)
            {
                spin.SpinOnce(sleep1Threshold: 5_000);
            }

            Array.Find(_errors, error => error is not null)?.Throw();
        }
    }
}
