using Ikg.Storage;

namespace Ikg.Tests.Storage;

public sealed class AtomicFileTests : IDisposable
{
    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [UnixFact]
    public async Task A_relative_link_under_a_linked_folder_leads_where_the_system_says()
    {
        await RunAsync("""
            mkdir -p app/releases/v1 app/shared shared
            ln -s releases/v1 app/current
            ln -s ../../shared/rule.json app/releases/v1/rule.json
            """);

        Write("app/current/rule.json", "first");
        Write("app/current/rule.json", "second");

        Assert.Equal("second", File.ReadAllText(_folder["app/current/rule.json"]));
        Assert.Equal("./app/shared/rule.json\n", await RunAsync("find . -type f"));
    }

    [UnixFact]
    public async Task Links_that_form_a_loop_or_lead_into_no_folder_are_refused()
    {
        await RunAsync("ln -s a b; ln -s b a; ln -s absent/rule.json c");

        Assert.Contains("form a loop", Assert.Throws<IOException>(() => Write("a", "")).Message);
        Assert.Contains("its folder does not exist", Assert.Throws<IkgInputException>(() => Write("c", "")).Message);
    }

    [UnixFact]
    public async Task The_owner_group_and_mode_stay()
    {
        // Anyone but root can give a file only to another of their own groups.
        const string Describe = "ls -ln rule.json | awk '{ print $1, $3, $4 }'";
        string owner = Environment.IsPrivilegedProcess ? "1234:5678" : ":$(id -G | awk '{ print $NF }')";
        string before = await RunAsync($"echo old > rule.json; chown {owner} rule.json; chmod 640 rule.json; {Describe}");

        Write("rule.json", "new");

        Assert.Equal(before + "new", await RunAsync($"{Describe}; cat rule.json"));
    }

    [UnixFact]
    public async Task A_named_pipe_is_written_to_and_stays_a_pipe()
    {
        await RunAsync("mkfifo pipe");
        Task<string> reader = RunAsync("cat pipe; test -p pipe");

        Write("pipe", "through");

        Assert.Equal("through", await reader);
    }

    [Fact]
    public void A_file_that_is_being_read_is_replaced_and_its_reader_keeps_the_old_text()
    {
        Write("rule.json", "old");
        using var reader = new StreamReader(
            new FileStream(_folder["rule.json"], FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete));

        Write("rule.json", "new");

        Assert.Equal(("old", "new"), (reader.ReadToEnd(), File.ReadAllText(_folder["rule.json"])));
    }

    private Task<string> RunAsync(string script) => Shell.RunAsync(_folder.Path, script);

    private void Write(string name, string text) =>
        AtomicFile.Write(_folder[name], stream => stream.Write(System.Text.Encoding.UTF8.GetBytes(text)));
}
