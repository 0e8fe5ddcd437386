namespace Staffing;

/// <summary>Calls arrive at random, last a minute on average, and go to the agent who is free first.</summary>
internal sealed class QueueSimulator : IQueueSimulator
{
    private const int Calls = 2000;

    public double MeanWait(int agents, double callsPerMinute, Random random)
    {
        double Exponential(double mean) => -mean * Math.Log(1 - random.NextDouble());

        double[] freeAt = new double[agents];
        double now = 0, waited = 0;
        for (int call = 0; call < Calls; call++)
        {
            now += Exponential(1 / callsPerMinute);
            int agent = Array.IndexOf(freeAt, freeAt.Min());
            double answered = Math.Max(now, freeAt[agent]);
            waited += answered - now;
            freeAt[agent] = answered + Exponential(1);
        }

        return waited / Calls;
    }
}
