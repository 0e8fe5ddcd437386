namespace Ikg.CommandLine.Tables;

/// <summary>The columns that <c>ask</c> and <c>export</c> write and <c>tell</c> reads.</summary>
internal static class TrialColumns
{
    private const string Seed = "seed";

    public static readonly TableColumn Trial = new("trial", true), Alternative = new("alternative", false);
    public static readonly TableColumn Value = new("value", true), Variance = new("variance", true), Cost = new("cost", true);
    public static readonly TableColumn Error = new("error", false);
    public static readonly TableColumn[] Known = [Trial, Alternative, Value, Variance, Cost, Error];

    /// <summary>Columns that are exported, and mean nothing when told.</summary>
    private static readonly string[] Informative = ["state", Seed];

    private static readonly NameIndex Reserved = new([.. Known.Select(column => column.Name), .. Informative]);

    /// <summary>A covariate's column. One named as another column is, such as <c>cost</c>, becomes <c>x.cost</c>.</summary>
    public static TableColumn Of(Covariate covariate) =>
        new(
            IsReserved(covariate.Name) ? $"x.{covariate.Name}" : covariate.Name,
            covariate.Kind != CovariateKind.Categorical);

    /// <summary>Whether a title is that of a column with a meaning of its own.</summary>
    public static bool IsReserved(string title) => Reserved.Find(title) >= 0;

    /// <summary>Writes what is needed to run each trial and, if asked, what came of it.</summary>
    public static void Write(
        TableWriter table,
        Problem problem,
        IEnumerable<Trial> trials,
        bool withResults,
        bool withSeeds = false,
        ExtraColumns? ofCases = null)
    {
        ExtraColumns extra =
            ofCases is null ? ExtraColumns.OfPopulation(problem) : ExtraColumns.OfPopulation(problem).Then(ofCases);
        table.Texts(Trial.Name, Alternative.Name).Texts(problem.Covariates.Select(covariate => Of(covariate).Name));
        table.Texts(withResults ? [Value.Name, Variance.Name, Cost.Name, Error.Name, .. Informative] : []);
        table.Texts(withSeeds && !withResults ? [Seed] : []).Texts(extra.SafeTitles(problem)).EndRow();
        foreach (Trial trial in trials)
        {
            table.Number(trial.Number).Text(problem.Alternatives[trial.Alternative]);
            for (int j = 0; j < trial.X.Length; j++)
            {
                table.Coordinate(problem.Covariates[j], trial.X[j]);
            }

            if (withResults)
            {
                table.Number(trial.Result?.Value).Number(trial.Result?.Variance).Number(trial.Result?.Cost).Text(trial.Error);
                table.Text(trial.State.ToString().ToLowerInvariant()).Number(trial.Key is null ? trial.Seed : null);
            }
            else if (withSeeds)
            {
                table.Number(trial.Seed);
            }

            foreach ((string text, CellKind kind) in extra.Cells(trial))
            {
                table.Cell(text, kind);
            }

            table.EndRow();
        }
    }
}
