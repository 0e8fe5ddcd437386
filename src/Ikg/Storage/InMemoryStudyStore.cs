namespace Ikg;

/// <summary>A store that lasts as long as the process.</summary>
public sealed class InMemoryStudyStore : IStudyStore
{
    private readonly Lock _lock = new();
    private readonly List<Trial> _entries = [];
    private readonly List<string> _amendments = [];
    private ReadOnlyMemory<byte> _checkpoint;
    private StudyHeader? _header;

    /// <inheritdoc/>
    public StudyHeader? ReadHeader() => Volatile.Read(ref _header);

    /// <inheritdoc/>
    public bool TryCreate(StudyHeader header) => Interlocked.CompareExchange(ref _header, header, null) is null;

    /// <inheritdoc/>
    public StudyChanges Read(int position)
    {
        lock (_lock)
        {
            return new StudyChanges(_entries[position..], _checkpoint);
        }
    }

    /// <inheritdoc/>
    public bool TryAppend(int position, IReadOnlyList<Trial> entries, ReadOnlyMemory<byte> checkpoint)
    {
        lock (_lock)
        {
            if (position != _entries.Count)
            {
                return false;
            }

            _entries.AddRange(entries);
            _checkpoint = checkpoint.IsEmpty ? _checkpoint : checkpoint.ToArray();
            return true;
        }
    }

    /// <inheritdoc/>
    public IReadOnlyList<string> ReadAmendments()
    {
        lock (_lock)
        {
            return [.. _amendments];
        }
    }

    /// <inheritdoc/>
    public bool TryAmend(int position, Trial mark, string spec)
    {
        lock (_lock)
        {
            bool appended = TryAppend(position, [mark], default);
            _amendments.AddRange(appended ? [spec] : []);
            return appended;
        }
    }
}
