namespace Ikg.Sqlite.Tests;

public sealed class SqliteStoreTests : StoreContract, IDisposable
{
    private readonly TemporaryFolder _folder = new();
    private readonly List<SqliteStudyStore> _stores = [];

    public void Dispose()
    {
        _stores.ForEach(store => store.Dispose());
        _folder.Dispose();
    }

    protected override IStudyStore Connect()
    {
        _stores.Add(SqliteStudyStore.OpenOrCreate(_folder["größe; mode=memory ?#%20.ikg"]));
        return _stores[^1];
    }
}
