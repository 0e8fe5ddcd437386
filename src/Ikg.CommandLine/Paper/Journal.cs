using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace Ikg.CommandLine.Paper;

/// <summary>The finished replications of an output folder, one JSON line each, on disk as soon as they end.</summary>
internal sealed partial class Journal : IDisposable
{
    public const string FileName = "journal.jsonl";

    private readonly Lock _lock = new();
    private readonly Dictionary<PaperJob, Replication> _finished = [];
    private readonly FileStream _file;

    /// <summary>Opens the journal, which no other run can open until this one is disposed.</summary>
    /// <param name="folder">The output folder.</param>
    /// <param name="seed">The run's seed. Replications of other seeds stay in the file and are not seen.</param>
    public Journal(string folder, int seed)
    {
        Seed = seed;
        _file = new FileStream(Path.Combine(folder, FileName), FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
        using var reader = new StreamReader(_file, leaveOpen: true);
        string text = reader.ReadToEnd();
        foreach (Entry? entry in text.Split('\n').Where(line => !string.IsNullOrWhiteSpace(line)).Select(Parse))
        {
            DamagedLines += entry is null ? 1 : 0;
            if (entry?.Seed == seed)
            {
                Remember(entry);
            }
        }

        // A line that a crash cut short must not swallow the next.
        _file.Write(text is "" or [.., '\n'] ? ""u8 : "\n"u8);
    }

    public int Seed { get; }

    public int DamagedLines { get; }

    public bool Has(PaperJob job) => _finished.ContainsKey(job);

    public IEnumerable<string> PoliciesOf(PaperSetup setup) =>
        _finished.Keys.Where(job => job.Setup == setup).Select(job => job.Policy).Distinct().Order(StringComparer.Ordinal);

    public Replication[] ReplicationsOf(PaperSetup setup, string policy) =>
    [
        .. _finished.Where(pair => pair.Key.Setup == setup && pair.Key.Policy == policy)
            .Select(pair => pair.Value)
            .OrderBy(replication => replication.Number),
    ];

    /// <summary>Stores a replication. Any thread may call it, while nothing reads.</summary>
    public void Add(PaperSetup setup, Replication replication)
    {
        var entry = new Entry(Seed, setup, replication);
        lock (_lock)
        {
            _file.Write(Encoding.UTF8.GetBytes(JsonSerializer.Serialize(entry, Json.Default.Entry) + "\n"));
            _file.Flush();
            Remember(entry);
        }
    }

    public void Dispose() => _file.Dispose();

    private static Entry? Parse(string line)
    {
        try
        {
            Entry? entry = JsonSerializer.Deserialize(line, Json.Default.Entry);
            return entry?.Replication.OpportunityCost.Count == PaperSetup.Steps + 1 ? entry : null;
        }
        catch (JsonException)
        {
            return null;
        }
    }

    private void Remember(Entry entry) =>
        _finished[new PaperJob(entry.Setup, entry.Replication.Policy, entry.Replication.Number)] = entry.Replication;

    private sealed record Entry(int Seed, PaperSetup Setup, Replication Replication);

    [JsonSourceGenerationOptions(
        PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true)]
    [JsonSerializable(typeof(Entry))]
    private sealed partial class Json : JsonSerializerContext;
}
