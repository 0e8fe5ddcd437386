using Ikg.Plugins.Standard;
using MathNet.Numerics.Distributions;

namespace Ikg.Tests.Sampling;

public sealed partial class RivalPolicyTests
{
    private const int Opening = 3 * 6;
    private const double Noise = 0.5;

    private static readonly double[][] Contexts =
        [.. Enumerable.Range(0, 11).Select(c => new[] { (c + 0.3) / 11, (c * 0.382) % 1 })];

    /// <summary>Context c occurs c + 1 times.</summary>
    private static readonly Problem Weighted = Toy.Fixed with
    {
        Noise = new ConstantVariance { Value = Noise },
        Population = [.. Contexts.SelectMany((x, c) => Enumerable.Repeat(x, c + 1))],
    };

    public static TheoryData<string> Names => ["levi", "gp-c-ocba"];

    [Theory]
    [InlineData("levi", Goal.Maximize, 0)]
    [InlineData("levi", Goal.Minimize, 2)]
    [InlineData("gp-c-ocba", Goal.Maximize, 0)]
    [InlineData("gp-c-ocba", Goal.Minimize, 2)]
    public async Task Each_choice_after_the_opening_is_that_of_the_plain_formula(string name, Goal goal, double slope)
    {
        var cost = new RisingCost { Slope = slope };
        Study study = Toy.Study(Weighted with { Goal = goal, Cost = cost }, policy: Named(name));
        double Cost(int a, int c) => 1 + (slope * (a + Contexts[c][0]));
        for (int n = 0; n < 50; n++)
        {
            Trial trial = study.Ask();
            study.Tell(trial.Number, (await Toy.Oracle.SampleAsync(trial.ToRequest(), default)).Value);
        }

        Trial[] trials = [.. study.GetTrials()];
        Assert.Equal(
            [6, 6, 6], trials[..Opening].DistinctBy(trial => trial.Site).CountBy(t => t.Alternative).Select(n => n.Value));
        Assert.All(Enumerable.Range(Opening, trials.Length - Opening), n =>
        {
            Cell[] cells = Cells(trials[..n], goal == Goal.Maximize ? 1 : -1, Cost);
            Cell expected = name == "levi" ? Levi(cells) : Ocba(cells);
            Assert.Equal(expected.A, trials[n].Alternative);
            Assert.Equal(Contexts[expected.C], trials[n].X);
        });
    }

    [Fact]
    public async Task Few_contexts_open_with_two_trials_of_every_cell()
    {
        Study study = Toy.Study(Weighted with { Population = Contexts[..4] }, policy: Policies.Levi);
        await study.RunAsync(Toy.Oracle, 24);

        Assert.Equal(Enumerable.Repeat(2, 12), study.GetTrials().CountBy(trial => trial.Site).Select(cell => cell.Value));
    }

    [Theory]
    [MemberData(nameof(Names))]
    public async Task A_batch_keeps_to_contexts_and_conditions_and_repeats_no_pending_trial(string name)
    {
        var where = new Dictionary<string, IReadOnlyList<Condition>> { ["b"] = [Condition.Between("u", max: 0.5)] };
        Study study = Toy.Study(Weighted with { Where = where }, policy: Named(name));
        await study.RunAsync(Toy.Oracle, 30);

        Assert.Distinct(study.Ask(12).Select(trial => trial.Site));
        Assert.All(study.GetTrials(), trial => Assert.Contains(Contexts, x => trial.X.SequenceEqual(x)));
        Assert.DoesNotContain(study.GetTrials(), trial => trial.Alternative == 1 && trial.X[0] > 0.5);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public async Task Without_a_population_it_learns_on_fixed_contexts_and_resumes_to_the_same_trials(string name)
    {
        Study whole = Toy.Study(Toy.Problem, policy: Named(name));
        RunResult result = await whole.RunAsync(Toy.Oracle, 60);

        var store = new InMemoryStudyStore();
        await Toy.Study(Toy.Problem, 1, Named(name), store).RunAsync(Toy.Oracle, 37);
        Study resumed = Toy.Study(Toy.Problem, 1, Named(name), store);
        await resumed.RunAsync(Toy.Oracle, 60);

        Assert.Equal(whole.GetTrials(), resumed.GetTrials());
        Assert.InRange(Toy.OpportunityCost(result.Rule), 0, 0.1);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public async Task A_context_in_which_everything_fails_is_given_up(string name)
    {
        var oracle = new FunctionOracle((request, cancellation) => request.X.Span[0] == Contexts[8][0]
            ? throw new InvalidOperationException("no")
            : Toy.Oracle.SampleAsync(request, cancellation));

        Assert.InRange((await Toy.Study(Weighted, policy: Named(name)).RunAsync(oracle, 80)).Status.Failed, 1, 3 * 2);
    }

    private static IPolicy Named(string name) => Policies.All.Single(policy => policy.Name == name);

    private static Cell[] Cells(Trial[] trials, double sign, Func<int, int, double> cost) =>
    [
        .. trials.GroupBy(trial => trial.Alternative).SelectMany(own =>
        {
            var process = new PlainProcess(
                PlainProcess.Matern52(1, 0.4, 0.8),
                [.. own.Select(trial => (trial.X.ToArray(), trial.Result!.Value.Value, Noise))]);
            return Contexts.Select((x, c) => new Cell(
                own.Key, c, sign * process.Mean(x), process.Variance(x), own.Count(t => t.X.SequenceEqual(x)), cost(own.Key, c)));
        }),
    ];

    private static Cell Levi(Cell[] cells) => cells.MaxBy(cell =>
    {
        double sigma = cell.Variance / Math.Sqrt(cell.Variance + Noise);
        double u =
            Math.Abs(cell.Mean - cells.Where(other => other.C == cell.C && other != cell).Max(other => other.Mean)) / sigma;
        return (cell.C + 1) * sigma * (Normal.PDF(0, 1, u) - (u * Normal.CDF(0, 1, -u))) / cell.Cost;
    })!;

    private static Cell Ocba(Cell[] cells)
    {
        Cell Leader(Cell cell) => cells.Where(other => other.C == cell.C).MaxBy(other => other.Mean)!;
        double Effort(Cell cell) => cell.Cost * cell.Samples / cell.Variance;
        Cell rival = cells.Where(cell => cell != Leader(cell))
            .MinBy(cell => Math.Pow(Leader(cell).Mean - cell.Mean, 2) / (Leader(cell).Variance + cell.Variance))!;
        Cell leader = Leader(rival);
        return Effort(leader) < cells.Where(cell => cell.C == rival.C && cell != leader).Sum(Effort) ? leader : rival;
    }

    private sealed record Cell(int A, int C, double Mean, double Variance, int Samples, double Cost);

    [Cost("rising-with-index")]
    internal sealed partial class RisingCost
    {
        public double Slope { get; init; }

        private double Evaluate(int alternative, ReadOnlySpan<double> x) => 1 + (Slope * (alternative + x[0]));
    }
}
