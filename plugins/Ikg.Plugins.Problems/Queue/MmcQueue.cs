namespace Ikg.Plugins.Problems;

/// <summary>A stable queue with Poisson arrivals, and exponential service times of mean 1.</summary>
internal readonly record struct MmcQueue(int Servers, double ArrivalRate)
{
    private double Load => ArrivalRate / Servers;

    /// <summary>The long-run mean length of the line, by Erlang's C formula.</summary>
    public double MeanWaiting()
    {
        double blocked = 1;
        for (int servers = 1; servers <= Servers; servers++)
        {
            blocked = ArrivalRate * blocked / (servers + (ArrivalRate * blocked));
        }

        double waits = blocked / (1 - (Load * (1 - blocked)));
        return waits * Load / (1 - Load);
    }

    /// <summary>
    /// Simulates arrivals and departures, and returns the line's length averaged over time. The run starts in the steady
    /// state, so that average is unbiased without a warm-up.
    /// </summary>
    public (double Waiting, int Arrivals) Simulate(double horizon, Random random)
    {
        // With a stream for each, the n-th customer to arrive is the same under any number of servers.
        (Random gaps, Random services, Random present) = (random.Fork(), random.Fork(), random.Fork());
        var departures = new PriorityQueue<double, double>(Servers);
        int line = DrawSteadyCustomers(present), unserved = line, arrivals = 0;
        double nextArrival = Exponential(gaps) / ArrivalRate, waited = 0;
        for (double now = 0; now < horizon;)
        {
            for (; line > 0 && departures.Count < Servers; line--)
            {
                double done = now + Exponential(unserved-- > 0 ? present : services);
                departures.Enqueue(done, done);
            }

            double nextDeparture = departures.Count > 0 ? departures.Peek() : double.PositiveInfinity;
            double next = Math.Min(Math.Min(nextArrival, nextDeparture), horizon);
            (waited, now) = (waited + (line * (next - now)), next);
            if (now == nextArrival)
            {
                (line, arrivals, nextArrival) = (line + 1, arrivals + 1, now + (Exponential(gaps) / ArrivalRate));
            }
            else if (now == nextDeparture)
            {
                departures.Dequeue();
            }
        }

        return (waited / horizon, arrivals);
    }

    private static double Exponential(Random random) => -Math.Log(1 - random.NextDouble());

    /// <summary>
    /// The steady chance of n customers is proportional to λⁿ / n! up to the servers, and geometric from there.
    /// </summary>
    private int DrawSteadyCustomers(Random random)
    {
        Span<double> weights = stackalloc double[Servers + 1];
        weights[0] = 1;
        double total = 0;
        for (int n = 0; n < Servers; n++)
        {
            total += weights[n];
            weights[n + 1] = weights[n] * ArrivalRate / (n + 1);
        }

        double remaining = random.NextDouble() * (total + (weights[Servers] / (1 - Load)));
        int customers = 0;
        while (customers < Servers && remaining >= weights[customers])
        {
            remaining -= weights[customers++];
        }

        return customers < Servers ? customers : Servers + (int)(Exponential(random) / -Math.Log(Load));
    }
}
