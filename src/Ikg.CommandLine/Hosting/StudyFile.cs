namespace Ikg.CommandLine.Hosting;

/// <summary>A study, and the open file that holds it.</summary>
internal sealed class StudyFile : IDisposable
{
    private readonly SqliteStudyStore _store;

    public StudyFile(string path, CommandContext context, StudyOptions? options = null)
    {
        _store = SqliteStudyStore.Open(path);
        try
        {
            Study = Study.Open(_store, context.Catalog, options ?? context.StudyOptions());
        }
        catch
        {
            _store.Dispose();
            throw;
        }
    }

    public Study Study { get; }

    public static Argument<string> Argument() => new("STUDY") { Description = "The study's file" };

    /// <summary>A pipe is not looked into: that would use up what it holds.</summary>
    public static bool IsAt(string path) => SqliteStudyStore.IsDatabase(path);

    public void Dispose() => _store.Dispose();
}
