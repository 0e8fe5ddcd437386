namespace Ikg.Numerics;

/// <summary>
/// The threads that all studies share their arithmetic with, at most one for each processor. They are not the thread pool's,
/// since a fit would hold those for seconds and leave the host's other work waiting.
/// </summary>
internal static class HelperThreads
{
    private static readonly TimeSpan IdleLife = TimeSpan.FromSeconds(20);
    private static readonly Queue<(Action<int> Work, int Argument)> Waiting = [];
    private static int _threads, _idle;

    public static void Run(Action<int> work, int argument)
    {
        lock (Waiting)
        {
            Waiting.Enqueue((work, argument));
            if (Waiting.Count > _idle && _threads < Environment.ProcessorCount)
            {
                new Thread(Serve) { IsBackground = true, Name = "Ikg helper" }.UnsafeStart();
                _threads++;
            }

            Monitor.Pulse(Waiting);
        }
    }

    private static void Serve()
    {
        while (Take() is var (work, argument))
        {
            work(argument);
        }
    }

    /// <summary>Null once the thread has been idle for long enough to end.</summary>
    private static (Action<int>, int)? Take()
    {
        lock (Waiting)
        {
            for (bool woken = true; woken && Waiting.Count == 0; _idle--)
            {
                _idle++;
                woken = Monitor.Wait(Waiting, IdleLife);
            }

            if (Waiting.Count > 0)
            {
                return Waiting.Dequeue();
            }

            _threads--;
            return null;
        }
    }
}
