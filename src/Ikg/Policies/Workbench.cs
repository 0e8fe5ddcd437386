using Ikg.Posteriors;
using Ikg.Priors;

namespace Ikg.Sampling;

/// <summary>
/// The live models and workspaces that are bound to one kernel. A study that changes its kernel starts another.
/// </summary>
internal sealed class Workbench(ModelForm form, ulong poolSeed, int threads)
{
    public ModelForm Form => form;

    public SeparateModel Separate { get; } = new(form, poolSeed, threads);

    public JointModel Joint { get; } = new(form, poolSeed, threads);

    public StateBag Workspaces { get; } = new();
}
