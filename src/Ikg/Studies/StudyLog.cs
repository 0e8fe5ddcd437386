using Ikg.Priors;
using Ikg.Sampling;
using Ikg.Trials;

namespace Ikg.Studies;

/// <summary>Keeps a history and a checkpoint in step with a store that other processes may write to too.</summary>
/// <param name="form">The model of the last of the specs.</param>
/// <param name="store">The store.</param>
/// <param name="specs">The specs that the store held when the problem was set up.</param>
internal sealed class StudyLog(ModelForm form, IStudyStore store, StoredSpecs specs)
{
    private Checkpoint _checkpoint = Checkpoint.None;
    private int _amendments;

    public TrialHistory History { get; } = new(form.Problem);

    public StoredSpecs Specs => specs;

    /// <summary>One from before a revision is of other data or another problem, and so is no place to start a fit.</summary>
    public Checkpoint Checkpoint =>
        _checkpoint.Epoch is { } epoch && epoch.Revision != History.Revision ? Checkpoint.None : _checkpoint;

    /// <exception cref="IkgInputException">Someone else has amended the study.</exception>
    public void CatchUp()
    {
        StudyChanges changes = store.Read(History.Position);
        if (changes.Entries.Count > 0)
        {
            int amendments = _amendments + changes.Entries.Count(LogEntries.IsAmendment);
            if (amendments != specs.Amendments)
            {
                throw new IkgInputException(store.ReadAmendments().Count > specs.Amendments
                    ? "The study has been amended since it was opened here, so this is no longer its problem. Open it again."
                    : "The stored study is damaged, or its store does not read amendments: they and the log disagree.");
            }

            History.Apply([.. InCurrentTerms(changes.Entries, _amendments)]);
            (_amendments, _checkpoint) = (amendments, Checkpoint.Read(changes.Checkpoint.Span, form, History));
        }
    }

    /// <summary>Stores the entries, unless another writer has added some since the last catching up.</summary>
    public bool TryAppend(IReadOnlyList<Trial> entries, Checkpoint? checkpoint)
    {
        if (entries.Count > 0 && !store.TryAppend(History.Position, entries, checkpoint?.ToBytes()))
        {
            return false;
        }

        History.Apply(entries);
        _checkpoint = checkpoint ?? _checkpoint;
        return true;
    }

    /// <summary>Stores an amendment likewise. This log is then out of date.</summary>
    public bool TryAmend(string spec) => store.TryAmend(History.Position, LogEntries.Amendment, spec);

    /// <summary>Every entry that the history has been given.</summary>
    public Trial[] ReadAll() => [.. InCurrentTerms(store.Read(0).Entries.Take(History.Position), 0)];

    /// <summary>An entry's indices are those of the spec that was in force when it was written.</summary>
    private IEnumerable<Trial> InCurrentTerms(IEnumerable<Trial> entries, int spec)
    {
        Renumbering? renumbering = null;
        foreach (Trial entry in entries)
        {
            if (LogEntries.IsAmendment(entry))
            {
                (spec, renumbering) = (spec + 1, null);
            }

            yield return LogEntries.IsAmendment(entry) || spec == specs.Amendments
                ? entry
                : (renumbering ??= new Renumbering(SpecOutline.Of(specs.All[spec]), form)).Of(entry);
        }
    }
}
