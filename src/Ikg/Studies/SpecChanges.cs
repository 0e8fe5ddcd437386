using System.Text.Json.Nodes;
using Ikg.Specs;

namespace Ikg.Studies;

/// <summary>Says in words what an amendment changed between two canonical specs.</summary>
internal static class SpecChanges
{
    private static readonly string[] Lists = ["alternatives", "covariates"], ToldApart = ["retired", "levels", "retiredLevels"];

    /// <summary>One sentence for each change; none if the problems are the same.</summary>
    public static string[] Between(string earlier, string later)
    {
        (JsonObject old, JsonObject now) = (Fields(StoredStudy.Parse(earlier)), Fields(StoredStudy.Parse(later)));
        (SpecOutline from, SpecOutline to) = (SpecOutline.Of(earlier), SpecOutline.Of(later));
        return
        [
            .. OfNames("alternative", "", Alternatives(from), Alternatives(to)),
            .. OfNames("covariate", "", Covariates(from), Covariates(to)),
            .. from.Covariates
                .Join(to.Covariates, axis => axis.Name, axis => axis.Name, OfLevels, StringComparer.OrdinalIgnoreCase)
                .SelectMany(changes => changes),
            .. Lists.SelectMany(list => OfItems(old[list], now[list])),
            .. OfFields(old, now, "", "", [.. Lists, Probes.Key]),
        ];

        static Member[] Alternatives(SpecOutline spec) => [.. spec.Alternatives.Select(a => new Member(a.Name, a.IsRetired))];

        static Member[] Covariates(SpecOutline spec) => [.. spec.Covariates.Select(axis => new Member(axis.Name, false))];
    }

    private static IEnumerable<string> OfLevels(SpecOutline.Axis old, SpecOutline.Axis now)
    {
        return OfNames("level", $" of '{now.Name}'", Levels(old), Levels(now));

        static Member[] Levels(SpecOutline.Axis axis) =>
            [.. axis.Levels.Select(level => new Member(level, axis.RetiredLevels.Contains(level)))];
    }

    private static IEnumerable<string> OfNames(string noun, string owner, Member[] old, Member[] now)
    {
        int[] places = [.. now.Select(member => SpecOutline.IndexOf(member.Name, old.Select(each => each.Name)))];
        foreach ((Member member, int place) in now.Zip(places))
        {
            string? verb = place < 0 ? "Added"
                : member.IsRetired != old[place].IsRetired ? member.IsRetired ? "Retired" : "Brought back"
                : member.Name != old[place].Name ? "Respelt"
                : null;
            if (verb is not null)
            {
                yield return $"{verb} {noun} '{member.Name}'{owner}.";
            }
        }

        foreach (Member member in old.Where((_, place) => !places.Contains(place)))
        {
            yield return $"Removed {noun} '{member.Name}'{owner}, which no trial has.";
        }

        // What retires or comes back moves for that reason alone.
        int[] stayed = [.. places.Where((place, index) => place >= 0 && old[place].IsRetired == now[index].IsRetired)];
        if (!stayed.SequenceEqual(stayed.Order()))
        {
            yield return $"Reordered the {noun}s{owner}.";
        }
    }

    private static IEnumerable<string> OfItems(JsonNode? old, JsonNode? now)
    {
        static IEnumerable<JsonObject> Items(JsonNode? list) => (list as JsonArray ?? [])
            .Select(item => item as JsonObject ?? new JsonObject { ["name"] = item?.DeepClone() });
        static string Name(JsonObject item) => $"{item["name"]}";
        return Items(old)
            .Join(Items(now), Name, Name, (was, item) => (Was: was, Item: item), StringComparer.OrdinalIgnoreCase)
            .Where(pair => pair.Item["retired"] is null || pair.Was["retired"] is not null)
            .SelectMany(pair => OfFields(pair.Was, pair.Item, "", $" of '{Name(pair.Item)}'", ["name", .. ToldApart]));
    }

    private static IEnumerable<string> OfFields(JsonObject old, JsonObject now, string path, string owner, string[] except) =>
        old.Concat(now).Select(field => field.Key).Except(except).Where(key => !JsonNode.DeepEquals(old[key], now[key]))
            .SelectMany(key => key switch
            {
                "prior" or "result" => OfFields(Fields(old[key]), Fields(now[key]), $"{key}.", owner, []),
                "population" => ["Changed the population."],
                _ => [$"Changed {path}{key}{owner} from {SpecDifference.Show(old[key])} to {SpecDifference.Show(now[key])}."],
            });

    private static JsonObject Fields(JsonNode? node) => node as JsonObject ?? [];

    private sealed record Member(string Name, bool IsRetired);
}
