namespace Ikg.Sqlite.Tests;

public sealed class InMemoryStoreTests : StoreContract
{
    private readonly InMemoryStudyStore _store = new();

    protected override IStudyStore Connect() => _store;
}
