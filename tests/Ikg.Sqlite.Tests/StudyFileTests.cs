using Microsoft.Data.Sqlite;

namespace Ikg.Sqlite.Tests;

public sealed class StudyFileTests : IDisposable
{
    private readonly TemporaryFolder _folder = new();

    private string Path => _folder["study.ikg"];

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_copy_of_the_one_file_has_every_acknowledged_result_while_the_study_is_still_open()
    {
        using SqliteStudyStore store = SqliteStudyStore.OpenOrCreate(Path);
        Study study = Fill(store);
        Assert.Equal(["study.ikg"], _folder.FileNames);

        File.Copy(Path, _folder["copy"]);
        using SqliteStudyStore copy = SqliteStudyStore.Open(_folder["copy"]);
        Assert.Equal(study.GetTrials(), Study.Open(copy).GetTrials());
    }

    [Fact]
    public void An_invalid_problem_leaves_no_file()
    {
        using SqliteStudyStore store = SqliteStudyStore.OpenOrCreate(Path);
        Assert.Throws<IkgInputException>(() => Toy.Study(Toy.Problem with { Alternatives = ["only"] }, store: store));
        Assert.Empty(_folder.FileNames);
    }

    [Fact]
    public void An_empty_file_is_no_study_yet_but_can_become_one()
    {
        File.WriteAllBytes(Path, []);
        Assert.Contains("is empty", Assert.Throws<IkgInputException>(() => SqliteStudyStore.Open(Path)).Message);
        Create();
        Assert.True(SqliteStudyStore.IsDatabase(Path));
    }

    [Theory]
    [InlineData("missing.ikg", "does not exist")]
    [InlineData("no/folder.ikg", "its folder does not exist")]
    [InlineData("", "is a folder")]
    public void A_path_without_a_study_is_refused(string name, string cause)
    {
        Assert.Contains(cause, Assert.Throws<IkgInputException>(() => SqliteStudyStore.Open(_folder[name])).Message);
        Assert.Empty(_folder.FileNames);
    }

    [Fact]
    public void A_text_file_is_refused_untouched()
    {
        File.WriteAllText(Path, "trial,value\n1,2\n");
        AssertRefusedUntouched("is not an Ikg study");
        Assert.False(SqliteStudyStore.IsDatabase(Path));
    }

    [Fact]
    public void Another_programs_database_is_refused_with_its_write_ahead_log_untouched()
    {
        using (SqliteConnection other = Connect(_folder["other"]))
        {
            other.Execute("PRAGMA journal_mode = WAL; CREATE TABLE study (spec); INSERT INTO study VALUES (1)");
            File.Copy(_folder["other"], Path);
            File.Copy(_folder["other-wal"], Path + "-wal");
        }

        AssertRefusedUntouched("SQLite database, but not an Ikg study");
    }

    [Theory]
    [InlineData("PRAGMA user_version = 3", "of format 3, and this release reads up to format 2")]
    [InlineData("DELETE FROM study", "damaged: its problem is missing")]
    [InlineData("UPDATE study SET spec = '{'", "not valid JSON")]
    [InlineData("DROP TABLE log", "is damaged")]
    [InlineData("DELETE FROM log WHERE position = 3", "damaged: log entry 3 is missing")]
    [InlineData("UPDATE log SET x = '[0.5,NaN]' WHERE position = 2", "damaged: log entry 2")]
    [InlineData("UPDATE log SET value = 1e999 WHERE position = 4", "damaged: log entry 4")]
    [InlineData("UPDATE log SET alternative = 3", "trial 1 does not fit")]
    public void A_newer_or_damaged_study_is_refused_untouched(string change, string message)
    {
        Create();
        Alter(change);
        AssertRefusedUntouched(message);
    }

    [Fact]
    public void A_study_cut_short_is_refused_untouched()
    {
        Create();
        File.WriteAllBytes(Path, File.ReadAllBytes(Path)[..6000]);
        AssertRefusedUntouched("is damaged");
    }

    [Fact]
    public void A_study_that_a_later_release_upgrades_while_it_is_open_takes_no_more_writes()
    {
        using SqliteStudyStore store = SqliteStudyStore.OpenOrCreate(Path);
        Study study = Fill(store);
        Alter("PRAGMA user_version = 3");
        Assert.Contains("format 3",
            Assert.Throws<IkgInputException>(() => store.TryAppend(7, study.GetTrials(), default)).Message);
    }

    [Fact]
    public void An_unreadable_checkpoint_costs_no_result()
    {
        Create();
        Alter("UPDATE checkpoint SET data = x'0102030405060708090a'");
        using SqliteStudyStore store = SqliteStudyStore.Open(Path);
        Study study = Study.Open(store);
        Assert.Equal(8, study.Ask().Number);
        Assert.Equal(6, study.GetStatus().Samples);
    }

    [Fact]
    public void A_full_disk_gives_a_clear_error_stores_nothing_and_can_be_retried()
    {
        using SqliteStudyStore store = SqliteStudyStore.OpenOrCreate(Path);
        Study study = Fill(store);
        Observation[] many = Toy.RandomData(600, new Random(1), (a, x) => new SampleResult(Toy.Truth(a, x)));

        // SQLite reports this limit exactly as it does a full disk.
        store.Database.Write(connection => connection.Number("PRAGMA max_page_count = 6") > 0);
        Assert.Contains("the disk is full", Assert.Throws<IOException>(() => study.Tell(many)).Message);
        using (SqliteStudyStore reopened = SqliteStudyStore.Open(Path))
        {
            Assert.Equal(6, Study.Open(reopened).GetStatus().Samples);
        }

        store.Database.Write(connection => connection.Number("PRAGMA max_page_count = 1000") > 0);
        study.Tell(many);
        Assert.Equal(606, Study.Open(store).GetStatus().Samples);
    }

    private static Study Fill(IStudyStore store)
    {
        Study study = Toy.Study(Toy.Fixed, store: store);
        study.Tell(Toy.RandomData(6, new Random(1), (a, x) => new SampleResult(Toy.Truth(a, x))));
        study.Ask();
        return study;
    }

    private static SqliteConnection Connect(string path)
    {
        var connection = new SqliteConnection($"Data Source={path};Pooling=False");
        connection.Open();
        return connection;
    }

    private void Create()
    {
        using SqliteStudyStore store = SqliteStudyStore.OpenOrCreate(Path);
        Fill(store);
    }

    private void Alter(string sql)
    {
        using SqliteConnection connection = Connect(Path);
        connection.Execute(sql);
    }

    private void AssertRefusedUntouched(string message)
    {
        (string, string, DateTime)[] Contents() =>
        [
            .. _folder.FileNames.Select(name =>
                (name, Convert.ToHexString(File.ReadAllBytes(_folder[name])), File.GetLastWriteTimeUtc(_folder[name]))),
        ];

        (string, string, DateTime)[] before = Contents();
        Assert.Contains(message, Assert.Throws<IkgInputException>(() =>
        {
            using SqliteStudyStore store = SqliteStudyStore.OpenOrCreate(Path);
            Toy.Study(Toy.Fixed, store: store);
        }).Message);
        Assert.Equal(before, Contents());
    }
}
