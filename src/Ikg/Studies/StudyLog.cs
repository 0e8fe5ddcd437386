using Ikg.Priors;
using Ikg.Sampling;
using Ikg.Trials;

namespace Ikg.Studies;

/// <summary>Keeps a history and a checkpoint in step with a store that other processes may write to too.</summary>
internal sealed class StudyLog(ModelForm form, IStudyStore store)
{
    public TrialHistory History { get; } = new(form.Problem);

    public Checkpoint Checkpoint { get; private set; } = Checkpoint.None;

    public void CatchUp()
    {
        StudyChanges changes = store.Read(History.Position);
        if (changes.Entries.Count > 0)
        {
            Apply(changes.Entries);
            Checkpoint = Checkpoint.Read(changes.Checkpoint.Span, form, History);
        }
    }

    /// <summary>Stores the entries, unless another writer has added some since the last catching up.</summary>
    public bool TryAppend(IReadOnlyList<Trial> entries, Checkpoint? checkpoint)
    {
        if (entries.Count > 0 && !store.TryAppend(History.Position, entries, checkpoint?.ToBytes()))
        {
            return false;
        }

        Apply(entries);
        Checkpoint = checkpoint ?? Checkpoint;
        return true;
    }

    private void Apply(IReadOnlyList<Trial> entries)
    {
        foreach (Trial entry in entries)
        {
            History.Apply(entry);
        }
    }
}
