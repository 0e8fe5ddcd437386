using Ikg.CommandLine.Summaries;

namespace Ikg.CommandLine.Results;

/// <summary>Says what became of a results file.</summary>
internal sealed class TellReport(ResultsFile file, OldData old, TellSummary told, StudyStatus status)
{
    public void WarnOfRowsLeftOut(CommandContext context, bool replace)
    {
        Warn(file.StillPending, "Still pending, as the value is empty", "trial");
        Warn(file.LinesWithoutValue, "Left out, with neither a trial nor a value", "line");
        Warn(file.FailedLines, "Left out, as failures that have no trial", "line");
        int added = file.OldData.Count - old.Repeated - old.HeldBack - old.Corrected;
        if (added > 0 && replace)
        {
            context.Warn(
                $"Added as new, since no stored result matches: {Wording.Count(added, "row")}. To correct a result that is not "
                + "found, give its row a column 'trial', or give the --batch that it was told under.");
        }
        else if (added > 0 && old.Repeated > 0)
        {
            context.Warn(
                "Rows equal to old data told before were not counted again. If every row is a new measurement, use "
                + "--batch NAME for each such file, or name with --id a column that tells them apart.");
        }

        void Warn(List<int> numbers, string what, string noun)
        {
            if (numbers.Count > 0)
            {
                context.Warn($"{what}: {Wording.Numbers(noun, numbers)}.");
            }
        }
    }

    public void WriteText(TextWriter output) => output.WriteLine(
        $"Stored {Wording.Count(told.Stored, "result")}"
        + (told.Failed > 0 ? $" and {Wording.Count(told.Failed, "failure")}" : "")
        + (told.Replaced.Count > 0 ? $"; replaced {Wording.Numbers("trial", told.Replaced)}" : "")
        + (told.Cancelled.Count > 0 ? $"; cancelled {Wording.Numbers("trial", told.Cancelled)}" : "")
        + (told.AlreadyKnown > 0 ? $"; {told.AlreadyKnown} already known" : "")
        + (old.HeldBack > 0 ? $"; {old.HeldBack} held back for --replace" : "")
        + $". The study has {Wording.Progress(status)}.");

    public void WriteJson(CommandContext context) => context.WriteJson(writer =>
    {
        writer.WriteStartObject();
        writer.WriteNumber("stored", told.Stored);
        writer.WriteNumber("alreadyKnown", told.AlreadyKnown);
        SummaryJson.WriteStatus(writer, status);
        writer.WriteNumber("replaced", told.Replaced.Count);
        writer.WriteNumber("heldBack", old.HeldBack);
        SummaryJson.WriteWithdrawn(writer, status);
        writer.WriteEndObject();
    });
}
