using Ikg.Problems;
using Ikg.Specs;

namespace Ikg.CommandLine.Tables;

/// <summary>Reads a population from a table.</summary>
internal static class PopulationFile
{
    /// <param name="table">The table, before its first row.</param>
    /// <param name="covariates">Reads its covariates.</param>
    /// <param name="withColumns">Whether to keep its other columns, as text.</param>
    public static PopulationTable Read(TableReader table, CovariateColumns covariates, bool withColumns)
    {
        (int Column, string Title)[] others = withColumns ? covariates.Others() : [];
        (List<double[]> rows, List<IReadOnlyDictionary<string, string>> columns) = ([], []);
        while (table.MoveNext())
        {
            if (rows.Count == Limits.PopulationRows)
            {
                throw new IkgInputException(
                    $"{table.Name} has more than {rows.Count:N0} rows, which is the limit. Use a random sample of them.");
            }

            rows.Add(new double[covariates.Indexes.Length]);
            covariates.Read(rows[^1]);
            if (others.Length > 0)
            {
                columns.Add(new OrderedDictionary<string, string>(
                    others.Select(other => KeyValuePair.Create(other.Title, table[other.Column].ToString()))));
            }
        }

        return rows.Count > 0
            ? new PopulationTable(rows, others is [] ? null : columns)
            : throw new IkgInputException($"{table.Name} has no rows below its header.");
    }
}
