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

    [Fact]
    public void Random_formulas_agree_with_scalar_code_and_its_differences()
    {
        var agreement = new Agreement();
        var failures = new List<string>();
        foreach (int[] seeds in Enumerable.Range(0, Count).Chunk(Batch))
        {
            var run = GeneratorRun.Of([.. seeds.Select(Source)]);
            Assert.All(run.Diagnostics, found => Assert.Fail($"{found}\n{found.Location.SourceTree}"));
            foreach (int seed in seeds)
            {
                var random = new Random(seed);
                var subject = new Subject(run.Assembly.GetType($"Formula{seed}")!, random.Next(1, 5), random.Next(3));
                try
                {
                    agreement.Check(subject, 128 << (seed % 3), random.Next(1, 12), random);
                }
                catch (Exception failure) when (failure is XunitException or IkgInputException or SystemException)
                {
                    failures.Add($"{failure.Message}\n{Source(seed)}");
                }
            }
        }

        output.WriteLine(
            $"{Count} formulas: {agreement.Values} values, {agreement.Slopes} slopes, {agreement.Unjudged} unjudged.");
        Assert.True(failures.Count == 0, $"{failures.Count} formulas failed.\n{string.Join('\n', failures)}");
        Assert.True(agreement.Unjudged * 50 < agreement.Slopes);
    }

    private static string Source(int seed) => new RandomFormula(seed).Write($"Formula{seed}");
}
