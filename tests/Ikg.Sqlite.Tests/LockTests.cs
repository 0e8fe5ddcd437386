using Microsoft.Data.Sqlite;
using Microsoft.Extensions.Logging;

namespace Ikg.Sqlite.Tests;

public sealed class LockTests : IDisposable, ILogger
{
    private static readonly TimeSpan Minute = TimeSpan.FromMinutes(1);

    private readonly TemporaryFolder _folder = new();
    private readonly TaskCompletionSource<string> _firstWarning = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly SqliteStudyStore _store;
    private readonly SqliteConnection _reader;
    private readonly Study _study;
    private string? _lastWarning;

    public LockTests()
    {
        _store = SqliteStudyStore.OpenOrCreate(Path);
        _study = new Study(Toy.Fixed, new StudyOptions { Store = _store, Logger = this, Policy = Policies.PureRandom });
        _reader = new SqliteConnection($"Data Source={Path};Pooling=False");
        _reader.Open();
    }

    // With all that means something in a URI.
    private string Path => _folder["50%25 #é&.ikg"];

    public void Dispose()
    {
        _reader.Dispose();
        _store.Dispose();
        _folder.Dispose();
    }

    [Fact]
    public async Task A_run_outwaits_an_open_query_says_so_and_keeps_its_result()
    {
        _store.Database.LongestWait = TimeSpan.Zero;
        Task<RunResult> run = _study.RunAsync(OracleThatOpensAQuery(), 2);

        Assert.Contains("The run waits", await _firstWarning.Task.WaitAsync(Minute));
        using (SqliteStudyStore onlooker = SqliteStudyStore.Open(Path))
        {
            Assert.Equal(1, Study.Open(onlooker).GetStatus().Pending);
        }

        _reader.Close();
        await run;
        Assert.Equal([1.5, 2.5], _study.GetTrials().Select(trial => trial.Result?.Value));
    }

    [Fact]
    public async Task A_run_that_is_cancelled_while_it_waits_gives_the_result_that_it_could_not_store()
    {
        _store.Database.LongestWait = TimeSpan.Zero;
        using var cancel = new CancellationTokenSource();
        Task run = _study.RunAsync(OracleThatOpensAQuery(), 2, cancel.Token);
        await _firstWarning.Task.WaitAsync(Minute);

        await cancel.CancelAsync();

        OperationCanceledException error = await Assert.ThrowsAnyAsync<OperationCanceledException>(() => run);
        Assert.All([error.Message, _lastWarning], text => Assert.EndsWith("trial,value,variance,cost\n1,1.5,,", text));
    }

    [Fact]
    public void Outside_a_run_the_wait_ends_and_the_call_can_be_repeated()
    {
        _store.Database.LongestWait = TimeSpan.Zero;
        OpenQuery();
        Assert.Contains("stayed locked", Assert.Throws<IOException>(() => _study.Ask()).Message);

        _reader.Close();
        Assert.Equal(1, _study.Ask().Number);
    }

    [Fact]
    public async Task A_study_that_waits_holds_up_no_other()
    {
        OpenQuery();
        Task<Trial> blocked = Task.Factory.StartNew(
            _study.Ask, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        await Task.Delay(200);

        using SqliteStudyStore other = SqliteStudyStore.OpenOrCreate(_folder["other.ikg"]);
        Assert.Equal(1, Toy.Study(Toy.Fixed, policy: Policies.PureRandom, store: other).Ask().Number);

        Assert.False(blocked.IsCompleted);
        _reader.Close();
        Assert.Equal(1, (await blocked).Number);
    }

    [UnixFact]
    public void Opening_a_study_takes_no_flock()
    {
        // On macOS, NFS and SMB, a writer's lock looks to flock as this one does.
        using var writer = new FileStream(Path, FileMode.Open, FileAccess.Read, FileShare.None);

        using SqliteStudyStore store = SqliteStudyStore.Open(Path);
        Assert.Equal(_store.ReadHeader(), store.ReadHeader());
    }

    [Fact]
    public void Opening_a_study_leaves_the_locks_that_the_process_has_on_it()
    {
        OpenQuery();

        SqliteStudyStore.Open(Path).Dispose();

        // Only Linux shows its locks.
        Assert.True(!OperatingSystem.IsLinux() || Directory.GetFiles("/proc/self/fd").Any(HoldsLock));
    }

    IDisposable? ILogger.BeginScope<TState>(TState state) => null;

    bool ILogger.IsEnabled(LogLevel logLevel) => logLevel >= LogLevel.Warning;

    void ILogger.Log<TState>(
        LogLevel logLevel, EventId eventId, TState state, Exception? exception, Func<TState, Exception?, string> formatter) =>
        _firstWarning.TrySetResult(_lastWarning = formatter(state, exception));

    private bool HoldsLock(string descriptor) =>
        new FileInfo(descriptor).LinkTarget == Path && File.ReadAllText(descriptor.Replace("/fd/", "/fdinfo/")).Contains("lock:");

    private void OpenQuery() => _reader.Execute("BEGIN; SELECT count(*) FROM log");

    private FunctionOracle OracleThatOpensAQuery() => new(request =>
    {
        if (request.Trial == 1)
        {
            OpenQuery();
        }

        return new SampleResult(request.Trial + 0.5);
    });
}
