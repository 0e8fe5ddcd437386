using System.Globalization;
using Ikg.Generators.Tests.Formulas.Support;
using Ikg.Generators.Tests.Harness;
using Xunit.Abstractions;
using Xunit.Sdk;

namespace Ikg.Generators.Tests.Formulas;

public sealed class RandomFormulaTests(ITestOutputHelper output)
{
    private const int Batch = 50;

    /// <summary>How many formulas to try: set IKG_RANDOM_FORMULAS for a longer run.</summary>
    internal static int Count =>
        int.Parse(Environment.GetEnvironmentVariable("IKG_RANDOM_FORMULAS") ?? "30", CultureInfo.InvariantCulture);

    /// <summary>The first seed, for splitting a long run or repeating one formula.</summary>
    private static int First =>
        int.Parse(Environment.GetEnvironmentVariable("IKG_FIRST_FORMULA") ?? "0", CultureInfo.InvariantCulture);

    [Fact]
    public void Random_formulas_agree_with_scalar_code_and_its_differences()
    {
        var agreement = new Agreement();
        var extremes = new Extremes();
        var failures = new List<string>();
        foreach (int[] seeds in Enumerable.Range(First, Count).Chunk(Batch))
        {
            var run = GeneratorRun.OfVectors([.. seeds.Select(Source)]);

            // A formula need not use every hyperparameter.
            Assert.All(run.Diagnostics, found => Assert.True(found.Id == "IKG116", $"{found}\n{found.Location.SourceTree}"));
            foreach (int seed in seeds)
            {
                var random = new Random(seed);
                var subject = new Subject(run.Assembly.GetType($"Formula{seed}")!, random.Next(1, 5), random.Next(3));
                try
                {
                    agreement.Check(subject, 128 << (seed % 3), random.Next(1, 12), random);
                    agreement.CheckEveryBlockSize(subject, 128 << (seed % 3), random);
                    extremes.Check(subject, 128 << (seed % 3), random);
                }
                catch (Exception failure) when (failure is XunitException or IkgInputException or SystemException)
                {
                    failures.Add($"{failure.Message}\n{Source(seed)}");
                }
            }
        }

        output.WriteLine(
            $"{Count} formulas: {agreement.Values} values, {agreement.Slopes} slopes, {agreement.Unjudged} unjudged; "
            + $"at extreme points {extremes.Judged} values, {extremes.Unjudged} unjudged.");
        Assert.True(failures.Count == 0, $"{failures.Count} formulas failed.\n{string.Join('\n', failures)}");
        Assert.True(agreement.Unjudged * 50 < agreement.Slopes);
        Assert.True(extremes.Unjudged < extremes.Judged);
    }

    private static string Source(int seed) => new RandomFormula(seed).Write($"Formula{seed}");
}
