using System.Buffers;
using System.Text;
using System.Text.Json;
using Ikg.Hosting;
using Microsoft.Extensions.DependencyInjection;

namespace Ikg.CommandLine.Hosting;

/// <summary>What a command works with: the streams, and the container with its plugins and policies.</summary>
internal sealed class CommandContext(Terminal terminal, IServiceProvider services)
{
    private readonly ProgressDisplay _display = new(terminal);

    public TextWriter Out => terminal.Out;

    public TextWriter Error => terminal.Error;

    public IServiceProvider Services => services;

    public PluginCatalog Catalog => services.GetRequiredService<PluginCatalog>();

    public IEnumerable<IPolicy> Policies => PolicyLookup.Names(services).Select(Policy);

    public Stream OpenInput() => terminal.OpenInput();

    /// <exception cref="IkgInputException">There is none of that name.</exception>
    public IPolicy Policy(string name) => PolicyLookup.Find(services, name.Trim());

    /// <summary>The container's options for a study, with what the command line gave in their place.</summary>
    public StudyOptions StudyOptions(string? policy = null, int? seed = null, int? threads = null)
    {
        StudyOptions configured = services.GetRequiredService<StudyFactory>().Options;
        return configured with
        {
            Policy = policy is null ? configured.Policy : Policy(policy),
            Seed = seed ?? configured.Seed,
            Threads = threads ?? configured.Threads,
            Logger = configured.Logger ?? new WarningLogger(this),
        };
    }

    /// <summary>Writes to standard error, from any thread, without tearing a progress bar.</summary>
    public void Note(string message) => _display.WriteLine(message);

    public void Warn(string message) => Note($"warning: {message}");

    /// <summary>Runs <paramref name="work"/> under a progress bar, to which it reports the fraction done and a note.</summary>
    public Task<T> ShowProgressAsync<T>(string title, Func<Action<double, string>, Task<T>> work) =>
        _display.ShowAsync(title, work);

    public void WriteJson(Action<Utf8JsonWriter> write)
    {
        var buffer = new ArrayBufferWriter<byte>();
        using (var writer = new Utf8JsonWriter(buffer, new JsonWriterOptions { Indented = true }))
        {
            write(writer);
        }

        Out.WriteLine(Encoding.UTF8.GetString(buffer.WrittenSpan));
    }
}
