using System.Collections.Immutable;
using Ikg.Studies;

namespace Ikg;

// Trials of cases that the user gives.
public sealed partial class Study
{
    /// <summary>Chooses the alternative that teaches most for a case that is given, and stores the trial as pending.</summary>
    /// <inheritdoc cref="AskAt(IReadOnlyList{GivenCase})" path="/exception"/>
    public Trial AskAt(params ReadOnlySpan<double> x) => AskAt([new GivenCase([.. x])])[0];

    /// <summary>Issues one trial for each case, in order. Each allows for those before it.</summary>
    /// <exception cref="IkgInputException">
    /// A case is no point of the problem or no row of a sampled population, or every alternative there is barred or known
    /// exactly. No trial is then issued.
    /// </exception>
    public IReadOnlyList<Trial> AskAt(IReadOnlyList<GivenCase> cases)
    {
        ArgumentNullException.ThrowIfNull(cases);
        lock (_lock)
        {
            _log.CatchUp();
            ImmutableArray<double>[] points = CaseCheck.Validate(cases, Form, _log.History);
            return [.. points.Select((x, i) => Issue(from => _planner.PlanAt(x, cases[i].Row, from), budget: null).Trial!)];
        }
    }
}
