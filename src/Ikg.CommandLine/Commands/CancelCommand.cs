namespace Ikg.CommandLine.Commands;

/// <summary><c>ikg cancel</c>: drops pending trials.</summary>
internal sealed class CancelCommand : WithdrawalCommand
{
    private readonly Option<bool> _all = new("--all") { Description = "Every pending trial" };

    public CancelCommand()
        : base("cancel", "Drop pending trials, free of charge") => Add(_all);

    protected override (string, IReadOnlyList<int>) Change(Study study, int[] trials, ParseResult arguments)
    {
        if (arguments.GetValue(_all) == (trials.Length > 0))
        {
            throw new IkgInputException("Name the trials to cancel, or give --all; 'ikg ask --pending' lists them.");
        }

        int[] pending = study.Read(history => history.Pending.Select(trial => trial.Number).ToArray());
        return ("Cancelled", study.Cancel(trials is [] ? pending : trials));
    }
}
