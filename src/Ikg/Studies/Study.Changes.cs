using Ikg.Priors;
using Ikg.Studies;
using Ikg.Trials;

namespace Ikg;

// Corrections and amendments. Each adds to the log, and none takes anything from it.
public sealed partial class Study
{
    private int _runs;

    /// <summary>Corrects the value of a trial.</summary>
    /// <exception cref="IkgInputException">There is no such trial, or the value is invalid.</exception>
    public void Replace(int trial, double value) => Replace([Observation.ForTrial(trial, new SampleResult(value))]);

    /// <summary>
    /// Tells the observations, and lets each take the place of what is stored for its trial, or for old data under its key.
    /// A retracted result that is only repeated stays retracted. All are stored, or none.
    /// </summary>
    /// <exception cref="IkgInputException">An observation is invalid, or contradicts another of them.</exception>
    public TellSummary Replace(params IReadOnlyList<Observation> observations) => Store(observations, replace: true);

    /// <summary>Drops pending trials free of charge: all of them, or none.</summary>
    /// <returns>Those that were not cancelled already.</returns>
    /// <exception cref="IkgInputException">A trial does not exist, or has a result or a failure.</exception>
    public IReadOnlyList<int> Cancel(params IReadOnlyList<int> trials) => Change(trials, _ => Withdrawals.Cancelling);

    /// <summary>Leaves results or failures out from now on: all of them, or none. What they cost stays spent.</summary>
    /// <returns>Those that were not retracted already.</returns>
    /// <exception cref="IkgInputException">A trial does not exist, or has neither a result nor a failure.</exception>
    public IReadOnlyList<int> Retract(params IReadOnlyList<int> trials) => Change(trials, _ => Withdrawals.Retracting);

    /// <summary>Undoes retractions: all of them, or none.</summary>
    /// <returns>Those that were still retracted.</returns>
    /// <exception cref="IkgInputException">A trial was never retracted, or no longer fits the problem.</exception>
    public IReadOnlyList<int> Restore(params IReadOnlyList<int> trials) => Change(trials, history =>
    {
        var sites = new SiteCheck(Form, history);
        return trial => Withdrawals.Restoring(trial, history, sites, Form);
    });

    /// <summary>
    /// Goes on under another problem, with every trial and what was spent. Alternatives, covariates and levels are matched by
    /// name, and every index is then the new problem's. One that is left out but has trials is retired, and comes last.
    /// Any other <see cref="Study"/> on the same store refuses all further use, and must be opened again.
    /// </summary>
    /// <exception cref="IkgInputException">
    /// The problem is invalid or could not keep a trial, a run is in progress, or the store keeps no amendments.
    /// </exception>
    public AmendSummary Amend(Problem problem) => Amend(new ProblemSpec(problem));

    /// <summary>Everything that has happened to the study, in order.</summary>
    public IReadOnlyList<StudyEvent> GetHistory() => Read(_ =>
        StudyEvent.Of(_log.ReadAll(), n => SpecChanges.Between(_log.Specs.All[n - 1], _log.Specs.All[n])).ToArray());

    /// <summary>A spec that names no oracle keeps the study's.</summary>
    internal AmendSummary Amend(ProblemSpec wanted)
    {
        AmendSummary? summary = null;
        lock (_lock)
        {
            if (_runs > 0)
            {
                throw new IkgInputException("The study cannot be amended during a run, whose oracle knows only this problem.");
            }

            while (summary is null)
            {
                _log.CatchUp();
                summary = TryAmend(wanted);
            }
        }

        Telemetry.Told([], summary.Warnings);
        return summary;
    }

    internal T WhileRunning<T>(Func<T> run)
    {
        Interlocked.Increment(ref _runs);
        try
        {
            return run();
        }
        finally
        {
            Interlocked.Decrement(ref _runs);
        }
    }

    /// <summary>Null if another writer came first.</summary>
    private AmendSummary? TryAmend(ProblemSpec wanted)
    {
        StoredSpecs specs = _log.Specs.All is [] ? new(Seed, [StoredStudy.SpecOf(Form, null)]) : _log.Specs;
        var outline = SpecOutline.Of(specs.Current);
        Trial[] entries = [.. _log.ReadAll().Where(entry => !LogEntries.IsAmendment(entry))];
        ModelForm form = FormOfAmended(Retirement.Covering(wanted.Problem, outline, entries), wanted.Problem);
        IReadOnlyList<string> warnings = new Amendment(Form, form).Check(outline, _log.History);
        string spec = StoredStudy.SpecToStore(form, wanted.Oracle ?? StoredStudy.OracleOf(specs.Current));
        string[] changes = SpecChanges.Between(specs.Current, spec);
        if (changes is [])
        {
            return new AmendSummary([], []);
        }

        if (!_log.TryAmend(spec))
        {
            return null;
        }

        Adopt(form, specs with { All = [.. specs.All, spec] });
        return new AmendSummary(changes, warnings);
    }

    /// <summary>A plugin with a value for each alternative may suit the problem that was given, and not the whole one.</summary>
    private ModelForm FormOfAmended(Problem whole, Problem given)
    {
        try
        {
            return FormOf(whole);
        }
        catch (IkgInputException error) when (whole.Alternatives.Count > given.Alternatives.Count)
        {
            string retired = string.Join("', '", whole.Alternatives.Skip(given.Alternatives.Count));
            throw new IkgInputException(
                $"{error.Message} What is left out stays for its trials, as retired and last: '{retired}'.", error);
        }
    }

    private int[] Change(IReadOnlyList<int> trials, Func<TrialHistory, Func<Trial, Trial?>> entryOf)
    {
        ArgumentNullException.ThrowIfNull(trials);
        Trial[] entries;
        lock (_lock)
        {
            do
            {
                _log.CatchUp();
                entries = [.. trials.Distinct().Select(_log.History.Find).Select(entryOf(_log.History)).OfType<Trial>()];
            }
            while (!_log.TryAppend(entries, null));
        }

        return [.. entries.Select(entry => entry.Number)];
    }
}
