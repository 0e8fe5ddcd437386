using System.Globalization;
using Ikg.CommandLine.Tables;
using Ikg.Trials;

namespace Ikg.CommandLine.Results;

/// <summary>
/// Reads where a trial's row says that it was run. A far departure needs <c>--replace</c>, since it may as well be a file of
/// another study, or a sheet in which only some columns were sorted.
/// </summary>
internal sealed class TrialSites(TableReader table, ResultsLayout layout, CovariateColumns covariates, bool replace)
{
    /// <summary>How far from the trial's point, as a share of the range, a row may say that it was run.</summary>
    private const double Slack = 0.01;

    private const string Advice =
        "If the trial was run as the row says, give --replace. If the row is another sample, empty its trial cell.";

    private readonly NameIndex _alternatives = new(layout.Problem.Alternatives);
    private readonly int _alternative = table.Header.IndexOf(TrialColumns.Alternative);

    /// <summary>The alternative that the row names.</summary>
    public int Alternative() => table.Choice(_alternative, _alternatives, "alternative");

    /// <summary>What the row leaves out, or has only rounded, is as the trial has it.</summary>
    public Site Read(Trial trial)
    {
        int alternative = table[_alternative].IsEmpty ? trial.Alternative : Alternative();
        if (alternative != trial.Alternative && !replace)
        {
            throw table.Error(
                _alternative, $"Trial {trial.Number} is of '{_alternatives.Names[trial.Alternative]}', not of this. {Advice}");
        }

        return new Site(alternative, [.. layout.Problem.Covariates.Select((covariate, j) => Coordinate(trial, covariate, j))]);
    }

    private static bool IsRoundedToDecimals(double told, double asked) => Math.Abs(told - asked) <= Rounding.Error(told)
        || Enumerable.Range(0, 16).Any(digits => Math.Round(asked, digits) == told);

    /// <summary>With one digit, a number such as 10,000 was more likely chosen than rounded.</summary>
    private static bool IsRoundedToDigits(double told, double asked) => Enumerable.Range(2, 14).Any(digits =>
        double.Parse(asked.ToString($"G{digits}", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture) == told);

    private double Coordinate(Trial trial, Covariate covariate, int j)
    {
        int column = covariates.Indexes[j];
        double asked = trial.X[j], told = table[column].IsEmpty ? asked : covariates.Read(j);
        bool isContinuous = covariate.Kind == CovariateKind.Continuous;
        bool isNear = isContinuous && Math.Abs(told - asked) <= Slack * covariate.Width;
        if (told == asked || (isContinuous && IsRoundedToDecimals(told, asked)) || (isNear && IsRoundedToDigits(told, asked)))
        {
            return asked;
        }

        if (replace || (isNear && trial.State is TrialState.Pending or TrialState.Failed))
        {
            return told;
        }

        object shown = covariate.Kind == CovariateKind.Categorical ? covariate.Levels[(int)asked] : asked;
        string difference = $"Trial {trial.Number} has {covariate.Name} = {shown}, not {table[column]}.";
        if (!isNear)
        {
            throw table.Error(column, $"{difference} {Advice}");
        }

        // Release 1.0 stored the asked point for such a row, so the file must go on being known.
        table.WarnOnce(column, $"{difference} Give --replace to correct it.");
        return asked;
    }
}
