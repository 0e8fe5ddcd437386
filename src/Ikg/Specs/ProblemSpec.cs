using System.Buffers;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using Ikg.Problems;
using Ikg.Specs;

namespace Ikg;

/// <summary>A problem as a JSON spec states it. Reading a spec never runs its oracle.</summary>
/// <param name="Problem">The problem.</param>
/// <param name="Oracle">The oracle that the spec names, if any; <see cref="PluginCatalog.Create{T}"/> makes it.</param>
public sealed record ProblemSpec(Problem Problem, PluginReference? Oracle = null)
{
    /// <summary>Reads a spec. Comments, trailing commas and keys in any letter case are accepted.</summary>
    /// <param name="json">The spec's text. A population must be given inline.</param>
    /// <param name="catalog">Makes the plugins that it names.</param>
    /// <exception cref="IkgInputException">The spec is invalid. The message has the path of the fault.</exception>
    public static ProblemSpec Parse(string json, PluginCatalog catalog)
    {
        ArgumentNullException.ThrowIfNull(json);
        return new SpecReader(catalog, null).Parse(json);
    }

    /// <summary>Reads a spec file in UTF-8, UTF-16 or Windows-1252, as <see cref="Parse"/> reads text.</summary>
    /// <exception cref="IkgInputException">The file cannot be read, or the spec is invalid.</exception>
    public static ProblemSpec Load(string path, PluginCatalog catalog) => Load(path, catalog, null, null);

    /// <summary>The spec as JSON with every plugin setting spelt out, so that equal problems give equal text.</summary>
    public string ToJson()
    {
        var buffer = new ArrayBufferWriter<byte>();
        using (var writer = new Utf8JsonWriter(buffer, new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping }))
        {
            Write(writer);
        }

        return Encoding.UTF8.GetString(buffer.WrittenSpan);
    }

    internal static ProblemSpec Load(
        string path, PluginCatalog catalog, PopulationSource? populations, Action<string>? warn, Encoding? legacy = null)
    {
        string json = TextFile.ReadAll(path, Limits.SpecBytes, warn, legacy);
        try
        {
            return new SpecReader(catalog, populations).Parse(json);
        }
        catch (IkgInputException error)
        {
            throw new IkgInputException($"{path}: {error.Message}", error);
        }
    }

    internal void Write(Utf8JsonWriter writer) => SpecWriter.Write(writer, this);
}
