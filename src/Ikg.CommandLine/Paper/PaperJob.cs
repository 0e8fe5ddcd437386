namespace Ikg.CommandLine.Paper;

/// <summary>One replication to run.</summary>
/// <param name="Setup">The problem.</param>
/// <param name="Policy">The policy's name.</param>
/// <param name="Number">The replication's number, from 1.</param>
internal sealed record PaperJob(PaperSetup Setup, string Policy, int Number)
{
    public bool IsTimed => PaperExperiment.Timing.Setups.Contains(Setup);

    /// <summary>Roughly the kernel entries that it computes. Only the estimate of the time left depends on this.</summary>
    public double Work
    {
        get
        {
            double squared = Setup.Dimension * Setup.Dimension;
            double samples = Setup.Budget * (Setup.Problem, Policy) switch { ("p3", "ikg-sga") => 0.8, ("p3", _) => 0.4, _ => 1 };
            double nodesPerDecision = Policy switch
            {
                "prs" or "bse" => 0,
                "ikg-rc" => 500 * squared,
                "ikg-sga" or "ikg-sga-ci" => 2500 * squared,
                "ikg-saa" => 1000 * Math.Pow(3, Setup.Dimension),
                _ => 2000,
            };
            return samples * ((nodesPerDecision * ((samples / 2) + 100)) + (2000 * Math.Max(20, squared)));
        }
    }
}
