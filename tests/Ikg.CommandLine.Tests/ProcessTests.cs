namespace Ikg.CommandLine.Tests;

/// <summary>What shows only when the tool is a process of its own.</summary>
public sealed class ProcessTests : StudyFixture
{
    private static readonly string Tool = $"dotnet '{Path.Join(AppContext.BaseDirectory, "Ikg.Tool.dll")}'";

    [UnixFact]
    public async Task A_file_written_to_standard_output_follows_what_the_log_has_and_precedes_the_rest()
    {
        await NewAsync();

        string log = await RunAsync($"(echo before; {Tool} export study.ikg --trials /dev/stdout; echo after) > log; cat log");

        Assert.Equal("before\ntrial,alternative,age,loadShare,value,variance,cost,error,state,seed\nafter\n", log);
    }

    [UnixFact]
    public async Task A_signal_gives_130_even_if_the_command_cannot_stop()
    {
        await NewAsync();

        // Opening the pipe returns once the tool has opened it too, and the tool then waits for rows that never come.
        string outcome = await RunAsync($"""
            mkfifo rows
            {Tool} tell study.ikg rows 2>&1 &
            exec 3> rows
            kill -TERM $!
            wait $! || echo $?
            """);

        Assert.Equal("error: Interrupted.\n130\n", outcome);
    }

    [UnixFact]
    public async Task A_program_on_the_path_comes_before_a_file_in_the_current_folder()
    {
        Cli.Write("spec.json", Spec);
        Cli.Write("simulate", "#!/bin/sh\nread -r line; echo '{\"value\": 1}'");
        Cli.Write("bin/simulate", "#!/bin/sh\nread -r line; echo '{\"value\": 2}'");

        await RunAsync($"""
            chmod +x simulate bin/simulate
            PATH="$PWD/bin:$PATH" {Tool} run spec.json --budget 1 --study study.ikg -- simulate
            """);

        Assert.Equal([2], Values());
    }

    [UnixFact]
    public async Task Without_a_usable_SQLite_a_study_file_is_refused_clearly_and_the_rest_works()
    {
        Cli.Write("spec.json", Spec);

        string output = await RunAsync($"""
            cp '{AppContext.BaseDirectory}'/*.dll '{AppContext.BaseDirectory}'/Ikg.Tool.runtimeconfig.json .
            dotnet Ikg.Tool.dll new study.ikg --spec spec.json 2>&1 || echo $?
            dotnet Ikg.Tool.dll run spec.json --budget 1 -- sh -c 'read -r line; echo "$0"' '{"{\"value\": 1}"}' > summary
            """);

        Assert.Matches("^error: A study file needs the bundled SQLite library, which cannot be loaded here.*\n1\n$", output);
    }

    private Task<string> RunAsync(string script) => Shell.RunAsync(Cli.PathOf(""), script);
}
