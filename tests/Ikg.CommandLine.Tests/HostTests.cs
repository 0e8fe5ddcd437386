using Microsoft.Extensions.DependencyInjection;

namespace Ikg.CommandLine.Tests;

public sealed class HostTests : StudyFixture
{
    [Fact]
    public async Task Running_out_of_memory_is_explained_without_a_stack_trace()
    {
        using var cli = new Cli(services => services.AddKeyedSingleton<IPolicy>("greedy", new Greedy()));

        Outcome run = await cli.RunAsync("run", "p1", "--budget", "1", "--policy", "greedy");

        Assert.Equal(1, run.ExitCode);
        Assert.Matches(@"^error: Out of memory, with \d+ MB allowed[^\n]*\n$", run.Error);
    }

    [UnixFact]
    public async Task A_study_behind_a_link_under_a_linked_folder_is_not_replaced()
    {
        await NewAsync();
        await Shell.RunAsync(Cli.PathOf(""), "mkdir -p deep/v1; ln -s deep/v1 current; ln -s ../../study.ikg deep/v1/out");

        (await Cli.RunAsync("export", StudyPath, "--trials", Cli.PathOf("current/out"))).AssertRefused("it is a study");
    }

    private sealed class Greedy : IPolicy
    {
        public string Name => "greedy";

        public Suggestion Choose(PolicyContext context) => new(0, new double[int.MaxValue]);
    }
}
