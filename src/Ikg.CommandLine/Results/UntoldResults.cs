using Ikg.CommandLine.Tables;
using Ikg.Specs;
using Ikg.Storage;

namespace Ikg.CommandLine.Results;

/// <summary>Keeps the next batch of trials from being written over the results of the last.</summary>
internal static class UntoldResults
{
    /// <exception cref="IkgInputException">The file has a value for a trial that is still pending.</exception>
    public static void Protect(string? path, Study study)
    {
        // A pipe or a device has no length, and reading it would wait.
        if (path is not null && new FileInfo(RealPath.Of(path)) is { Exists: true, Length: > 0 }
            && FirstIn(path, study) is int trial)
        {
            throw new IkgInputException(
                $"Cannot write '{path}': it has a result for trial {trial}, which the study has not been told. "
                + "Tell it first, or choose another name.");
        }
    }

    private static int? FirstIn(string path, Study study)
    {
        HashSet<double> pending =
            [.. study.GetTrials().Where(trial => trial.State == TrialState.Pending).Select(trial => (double)trial.Number)];
        TableColumn[] columns = [TrialColumns.Trial, TrialColumns.Value];
        try
        {
            using var table = new TableReader(
                TextFile.Open(path, TableLimits.FileBytes), path, new(columns, _ => columns, ""), new TableSettings(_ => { }));
            (int trial, int value) = (table.Header.IndexOf(columns[0]), table.Header.IndexOf(columns[1]));
            while (table.MoveNext())
            {
                if (!CellWords.IsBlank(table[value]) && NumberReadings.Of(table[trial]).WithPoint is double number
                    && pending.Contains(number))
                {
                    return (int)number;
                }
            }
        }
        catch (IkgInputException)
        {
            // It is no table of results.
        }

        return null;
    }
}
