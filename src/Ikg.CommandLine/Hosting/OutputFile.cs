using System.Text;
using Ikg.Storage;

namespace Ikg.CommandLine.Hosting;

/// <summary>Writes the files that commands are asked for.</summary>
internal static class OutputFile
{
    /// <summary>Refuses, before any work is done, a path that cannot be written, holds a study, or is in other use.</summary>
    public static void Check(string path, params ReadOnlySpan<string?> otherFiles)
    {
        AtomicFile.Check(path);
        foreach (string? other in otherFiles)
        {
            if (!string.IsNullOrEmpty(other) && RealPath.Of(other) == RealPath.Of(path))
            {
                throw new IkgInputException($"Cannot write '{path}': this command uses that file for something else.");
            }
        }

        if (StudyFile.IsAt(path))
        {
            throw new IkgInputException($"Cannot write '{path}': it is a study, whose results would be lost.");
        }
    }

    /// <summary>Replaces the file only once all of the new text is written.</summary>
    public static void Write(string path, Action<TextWriter> write)
    {
        Check(path);
        AtomicFile.Write(path, stream =>
        {
            using var writer = new StreamWriter(stream, new UTF8Encoding(false), leaveOpen: true);
            write(writer);
        });
    }
}
