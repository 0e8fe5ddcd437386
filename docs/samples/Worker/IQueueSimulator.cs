namespace Staffing;

/// <summary>The application's own simulator, which knows nothing of Ikg.</summary>
internal interface IQueueSimulator
{
    /// <summary>The minutes that one shift's callers wait, on average.</summary>
    double MeanWait(int agents, double callsPerMinute, Random random);
}
