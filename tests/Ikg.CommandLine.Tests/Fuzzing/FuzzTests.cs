using System.Diagnostics;
using System.Globalization;
using Xunit.Abstractions;

namespace Ikg.CommandLine.Tests.Fuzzing;

/// <summary>Quick, unless IKG_FUZZ_SECONDS gives each parser a time. IKG_FUZZ_SEED is the first seed.</summary>
public sealed class FuzzTests(ITestOutputHelper output) : StudyFixture
{
    private const int MostFaults = 12;

    [Fact]
    public async Task Specs() => await RunAsync(new SpecFuzzer((await Cli.SucceedAsync("schema")).Out), quickCases: 600);

    [Fact]
    public Task Rules() => RunAsync(new RuleFuzzer(Cli.PathOf("rule.json")), quickCases: 200);

    [Fact]
    public async Task Tables() => await RunAsync(await TableFuzzer.CreateAsync(Cli), quickCases: 60);

    [Fact]
    public Task Workbooks() => RunAsync(new WorkbookFuzzer(), quickCases: 150);

    [Fact]
    public Task Answers() => RunAsync(new AnswerFuzzer(), quickCases: 3000);

    private static int? Setting(string name) =>
        Environment.GetEnvironmentVariable(name) is [_, ..] text ? int.Parse(text, CultureInfo.InvariantCulture) : null;

    private async Task RunAsync(Fuzzer fuzzer, int quickCases)
    {
        (int? seconds, int first) = (Setting("IKG_FUZZ_SECONDS"), Setting("IKG_FUZZ_SEED") ?? 0);
        (int cases, int accepted) = (0, 0);
        Dictionary<string, string> faults = [];
        for (var clock = Stopwatch.StartNew(); cases < quickCases || clock.Elapsed.TotalSeconds < seconds; cases++)
        {
            try
            {
                accepted += await fuzzer.TryAsync(new Random(first + cases)) ? 1 : 0;
            }
            catch (Exception fault)
            {
                // One example for each place that throws.
                string place = fault.StackTrace!.Split('\n').First(frame => frame.Contains(" Ikg.", StringComparison.Ordinal));
                faults.TryAdd(place, $"Seed {first + cases}: {fault.GetType().Name}: {fault.Message}\n{place}\n{fuzzer.Input}");
            }
        }

        output.WriteLine($"{fuzzer.GetType().Name}: {cases} inputs, of which {accepted} were accepted.");
        Assert.True(faults.Count == 0, string.Join("\n\n", faults.Values.Take(MostFaults)));

        // Mutations that are all harmless, or all fatal, would test little.
        Assert.InRange(accepted, 0.1 * cases, 0.9 * cases);
    }
}
