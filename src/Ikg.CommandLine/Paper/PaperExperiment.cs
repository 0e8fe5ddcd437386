namespace Ikg.CommandLine.Paper;

/// <summary>An experiment of Ding, Hong, Shen and Zhang (2022): every policy on every setup, at each dimension.</summary>
internal sealed record PaperExperiment(string Name, string Title, string Description, string[] Policies, PaperSetup[] Setups)
{
    private static readonly (int Dimension, int Budget)[] Sizes = [(1, 50), (3, 500), (5, 1000), (7, 1500)];

    /// <summary>Its result is the policies' time, so its replications run one at a time.</summary>
    public static PaperExperiment Timing { get; } = new(
        "timing",
        "Stochastic gradient ascent against sample average approximation",
        "The time that each search takes on one thread to choose 100 samples of P1, and the opportunity cost that it ends at.",
        ["ikg-sga", "ikg-saa"],
        [.. Enumerable.Range(1, 7).Select(dimension => new PaperSetup("p1", dimension, 100))]);

    public static IReadOnlyList<PaperExperiment> All { get; } =
    [
        new(
            "p1",
            "P1: uniform covariates",
            "IKG against the same rule with no search for x (ikg-rc), binned successive elimination with the authors' bins "
            + "(bse), and pure random search (prs).",
            ["ikg-sga", "ikg-rc", "bse", "prs"],
            AtEachSize("p1")),
        new(
            "p2",
            "P2: covariates gathered near the origin",
            "The same policies, where the covariates follow a truncated normal density.",
            ["ikg-sga", "ikg-rc", "bse", "prs"],
            AtEachSize("p2")),
        new(
            "p3",
            "P3: samples of unequal cost",
            "IKG per unit of cost, against IKG that believes every cost is 1 and is charged the true one (ikg-sga-ci).",
            ["ikg-sga", "ikg-sga-ci"],
            AtEachSize("p3")),
        new(
            "variance",
            "Known against estimated noise variance",
            "P1 with noise that is constant or varies with x. The estimate is kriged from 10 replicates at each of 6 points, "
            + "which are not charged to the budget.",
            ["ikg-sga"],
            [.. AtEachSize("p1")[..2].SelectMany(WithEachNoise)]),
        Timing,
    ];

    private static PaperSetup[] AtEachSize(string problem) =>
        [.. Sizes.Select(size => new PaperSetup(problem, size.Dimension, size.Budget))];

    private static IEnumerable<PaperSetup> WithEachNoise(PaperSetup setup) =>
    [
        setup,
        setup with { EstimateNoise = true },
        setup with { VaryingNoise = true },
        setup with { VaryingNoise = true, EstimateNoise = true },
    ];
}
