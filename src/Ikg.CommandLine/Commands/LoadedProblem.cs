namespace Ikg.CommandLine.Commands;

/// <summary>A problem from the command line, with the oracle that samples it.</summary>
/// <param name="Name">What to call it in a title.</param>
/// <param name="Spec">The problem, and the oracle that it names.</param>
/// <param name="Oracle">The oracle in use, which is disposed with this.</param>
/// <param name="Examples">A built-in problem's points at which to show a rule.</param>
internal sealed record LoadedProblem(string Name, ProblemSpec Spec, IOracle Oracle, IReadOnlyList<double[]>? Examples)
    : IAsyncDisposable
{
    public Problem Problem => Spec.Problem;

    public ValueTask DisposeAsync() => Disposal.DisposeAsync(Oracle);
}
