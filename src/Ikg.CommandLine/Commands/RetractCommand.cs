namespace Ikg.CommandLine.Commands;

/// <summary><c>ikg retract</c>: leaves stored results out, or takes them in again.</summary>
internal sealed class RetractCommand : WithdrawalCommand
{
    private readonly Option<bool> _undo = new("--undo") { Description = "Use retracted results again" };

    public RetractCommand()
        : base("retract", "Leave stored results or failures out from now on") => Add(_undo);

    protected override (string, IReadOnlyList<int>) Change(Study study, int[] trials, ParseResult arguments) =>
        trials is [] ? throw new IkgInputException("Name the trials to retract; 'ikg export --trials -' lists them.")
        : arguments.GetValue(_undo) ? ("Restored", study.Restore(trials))
        : ("Retracted", study.Retract(trials));
}
