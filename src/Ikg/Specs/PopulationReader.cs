using System.Text.Json;

namespace Ikg.Specs;

/// <summary>Reads a spec's population: a file's name, or rows that are lists in covariate order or objects by name.</summary>
internal static class PopulationReader
{
    public static PopulationTable Read(SpecValue value, Covariate[] covariates, PopulationSource? files, bool withColumns)
    {
        if (value.Kind == JsonValueKind.String)
        {
            return files is null
                ? throw value.Error("Only the command line reads a population from a file. Here, give its rows inline.")
                : value.Locate(() => files(value.Name(), covariates, withColumns));
        }

        string[] names = [.. covariates.Select(covariate => covariate.Name)];
        SpecValue[] rows = value.Items();
        OrderedDictionary<string, string>[]? columns = withColumns ? [.. rows.Select(row => OtherColumns(row, names))] : null;
        return new(
            [.. rows.Select((row, i) => Cells(row, names, columns?[i].Keys).Zip(covariates, Coordinate).ToArray())], columns);
    }

    private static OrderedDictionary<string, string> OtherColumns(SpecValue row, string[] names) => new(
        from field in row.Kind == JsonValueKind.Object ? row.Fields("a row") : []
        where !names.Any(name => NameSuggestion.Same(name, field.Key))
        select KeyValuePair.Create(field.Key, field.Value.Name()));

    private static IEnumerable<SpecValue> Cells(SpecValue row, string[] names, IEnumerable<string>? others) =>
        row.Kind == JsonValueKind.Object ? names.Select(new SpecObject(row, [.. names, .. others ?? []]).Required)
        : row.Items() is var cells && cells.Length == names.Length ? cells
        : throw row.Expected($"{names.Length} value(s): {string.Join(", ", names)}");

    private static double Coordinate(SpecValue cell, Covariate covariate)
    {
        if (covariate.Kind != CovariateKind.Categorical)
        {
            return cell.Number();
        }

        string name = cell.Name();
        for (int level = 0; level < covariate.Levels.Count; level++)
        {
            if (NameSuggestion.Same(covariate.Levels[level].Trim(), name.Trim()))
            {
                return level;
            }
        }

        throw cell.Error(NameSuggestion.Unknown("level", name, covariate.Levels, $"of '{covariate.Name}'").Message);
    }
}
