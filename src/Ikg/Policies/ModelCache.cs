using Ikg.Posteriors;
using Ikg.Priors;

namespace Ikg.Sampling;

/// <summary>The posterior and workspaces that are bound to one kernel. A study that changes its kernel starts another.</summary>
internal sealed class ModelCache(ModelForm form, ulong poolSeed, int threads)
{
    private IndependentProcess[] _processes = [];

    public ModelForm Form => form;

    public OnlinePosterior Online { get; } = new(poolSeed, threads);

    public StateBag Workspaces { get; } = new();

    /// <summary>The same objects for as long as the posterior is, so that what was worked out for them can be kept.</summary>
    public IndependentProcess[] Processes => _processes.FirstOrDefault()?.Block == Online.Posterior.Blocks[0]
        ? _processes
        : _processes = IndependentProcess.Of(Online.Posterior);
}
