using Ikg.Failures;
using Ikg.Priors;

namespace Ikg.Posteriors;

/// <summary>
/// A posterior that is kept in step with a study's results and pending samples, by the least work that will do.
/// </summary>
internal abstract class LiveModel(ulong poolSeed)
{
    private readonly List<Trial> _pending = [];
    private ModelEpoch? _epoch;
    private int _results;

    /// <param name="epoch">Where to build from.</param>
    /// <param name="results">The evidence, in order of arrival.</param>
    /// <param name="pending">The samples that wait for a result.</param>
    /// <param name="availability">What may be chosen where, as the epoch has it.</param>
    public void Update(ModelEpoch epoch, IReadOnlyList<Trial> results, IReadOnlyList<Trial> pending, Availability availability)
    {
        bool rebuild = !epoch.IsSameAs(_epoch);

        // Should a plugin throw half-way, the next update starts from scratch.
        Invalidate();
        if (rebuild)
        {
            Rebuild(
                epoch.Parameters,
                results.Take(epoch.BuiltAt).Where(trial => !epoch.SetAside.Contains(trial.Number)),
                availability,
                new SeededRandom(SeededRandom.Derive(poolSeed, epoch.BuiltAt)));
            _results = epoch.BuiltAt;
            _pending.Clear();
        }
        else if (_pending.Count > 0 && (_results < results.Count || !pending.Take(_pending.Count).SequenceEqual(_pending)))
        {
            ForgetPending();
            _pending.Clear();
        }

        for (; _results < results.Count; _results++)
        {
            Add(results[_results]);
        }

        foreach (Trial trial in pending.Skip(_pending.Count))
        {
            if (_pending.Count == 0)
            {
                MarkSettled();
            }

            _pending.Add(trial);
            Add(trial);
        }

        _epoch = epoch;
    }

    /// <summary>Makes the next update start from scratch.</summary>
    protected void Invalidate() => _epoch = null;

    protected abstract void Rebuild(
        ModelParameters parameters, IEnumerable<Trial> results, Availability availability, Random poolRandom);

    /// <summary>Conditions on a result, or on a pending sample, which shrinks variances and leaves means.</summary>
    protected abstract void Add(Trial trial);

    /// <summary>Remembers the state that <see cref="ForgetPending"/> returns to.</summary>
    protected abstract void MarkSettled();

    protected abstract void ForgetPending();
}
