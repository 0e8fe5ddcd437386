using Ikg.Yardstick.Awkward;
using Ikg.Yardstick.Development;
using Ikg.Yardstick.Hard;
using Ikg.Yardstick.HeldOut;
using Ikg.Yardstick.Published;
using Ikg.Yardstick.Simulated;

namespace Ikg.Yardstick;

/// <summary>The exercises, in sets that are reported apart.</summary>
internal static class Suite
{
    private static readonly int[] FourOrders = [40, 70, 100, 140];

    public static OrderedDictionary<string, IReadOnlyList<Exercise>> Sets { get; } = new()
    {
        ["built-in"] =
        [
            new BuiltIn("esophagus", 600), new BuiltIn("queue", 200), new BuiltIn("queue-cost", 200), new BuiltIn("p1", 50, 1),
            new BuiltIn("p1", 500, 3), new BuiltIn("p2", 500, 3), new BuiltIn("p3", 500, 3), new BuiltIn("p1", 1000, 5),
            new BuiltIn("p1", 1500, 7),
        ],
        ["targets"] =
        [
            new Newsvendor("newsvendor", FourOrders, "q", paired: true),
            new Newsvendor("newsvendor-unpaired", FourOrders, "q", paired: false),
            new Newsvendor("newsvendor-21", [.. Enumerable.Range(2, 21).Select(tens => 10 * tens)], "", paired: true),
            new Nuisance(), new LateWinner(), new Clicks(), new Branin(), new Hartmann(),
        ],
        ["development"] =
        [
            new Trunks(), new Tariffs(), new Claims(), new Catalogue(), new Clinics(), new Strangers(), new Meshes(),
            new Sensors(),
        ],
        ["awkward"] =
        [
            new Threshold(), new CacheCliff(), new MemoryLimit(), new FlakyRig(), new Defects(), new BatchSizes(),
            new SortTimes(), new Glitch(),
        ],
        ["simulated"] = [new Reorder(), new Depots()],
        ["hard"] = [new Pilot(), new Markers(), new Outages(), new Complaints(), new Placebo(), new Queries()],
        ["held-out"] = HeldOutExercises.All,
    };
}
