using System.Text;

namespace Ikg.Specs;

/// <summary>Opens and decodes text files as editors and spreadsheets save them.</summary>
internal static class TextFile
{
    private const int BufferSize = 1 << 16;

    /// <summary>Reads a file of Unicode text; failing that, of <paramref name="legacy"/> or Windows-1252.</summary>
    public static string ReadAll(string path, long maxBytes, Action<string>? warn = null, Encoding? legacy = null)
    {
        var fallback = new WesternFallback();
        using Stream stream = Open(path, maxBytes);
        using TextReader reader = Decode(stream, path, fallback);
        string text = reader.ReadToEnd();
        if (fallback.WasUsed && legacy is not null)
        {
            using TextReader again = Decode(stream, path, fallback, legacy);
            return again.ReadToEnd();
        }

        if (fallback.WasUsed)
        {
            warn?.Invoke(WesternFallback.Notice(path));
        }

        return text;
    }

    /// <summary>Opens a file that may also be open in a spreadsheet. The stream can seek even if the file is a pipe.</summary>
    public static Stream Open(string path, long maxBytes)
    {
        FileStream file;
        try
        {
            file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            string cause =
                Directory.Exists(path) ? "it is a folder." : File.Exists(path) ? error.Message : "there is no such file.";
            throw new IkgInputException($"Cannot read '{path}': {cause}", error);
        }

        if (file.CanSeek && file.Length > 0 && file.Length <= maxBytes)
        {
            return file;
        }

        using (file)
        {
            return file.CanSeek && file.Length > maxBytes ? throw TooLarge(path, maxBytes) : Spool(file, path, maxBytes);
        }
    }

    /// <summary>Copies a stream that can be read only once into a temporary file.</summary>
    public static Stream Spool(Stream source, string name, long maxBytes)
    {
        FileStream copy = File.Create(Path.GetTempFileName(), BufferSize, FileOptions.DeleteOnClose);
        try
        {
            if (!OperatingSystem.IsWindows())
            {
                // Unlinked now, it is gone however the process ends.
                File.Delete(copy.Name);
            }

            byte[] buffer = new byte[BufferSize];
            for (int count; (count = source.Read(buffer)) > 0;)
            {
                copy.Write(buffer, 0, copy.Position + count <= maxBytes ? count : throw TooLarge(name, maxBytes));
            }

            return copy;
        }
        catch
        {
            copy.Dispose();
            throw;
        }
    }

    /// <summary>Reads from the start of a seekable stream, which it leaves open. A byte-order mark outranks all else.</summary>
    public static TextReader Decode(Stream stream, string name, WesternFallback fallback, Encoding? stated = null)
    {
        Span<byte> start = stackalloc byte[4];
        stream.Position = 0;
        start = start[..stream.ReadAtLeast(start, start.Length, throwOnEndOfStream: false)];
        stream.Position = 0;
        Encoding encoding = start switch
        {
            [0x50, 0x4B, 3, 4] or [0xD0, 0xCF, 0x11, 0xE0] or [0x1F, 0x8B, ..] =>
                throw new IkgInputException(
                    $"'{name}' is a workbook or an archive, not text. Save a table as CSV or .xlsx, a spec as JSON."),
            [0xFF, 0xFE, 0, 0] => Encoding.UTF32,
            [0xFF, 0xFE, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] => Encoding.BigEndianUnicode,
            not [0xEF, 0xBB, 0xBF, ..] when stated is not null => stated,
            [not 0, 0, _, 0] => Encoding.Unicode,
            [0, not 0, 0, _] => Encoding.BigEndianUnicode,
            _ => Encoding.GetEncoding("utf-8", EncoderFallback.ReplacementFallback, fallback),
        };

        // The reader skips the encoding's own byte-order mark, if it is there.
        return new StreamReader(stream, encoding, detectEncodingFromByteOrderMarks: false, BufferSize, leaveOpen: true);
    }

    private static IkgInputException TooLarge(string name, long maxBytes) =>
        new($"'{name}' is larger than {maxBytes >> 20} MB, which is the limit.");
}
