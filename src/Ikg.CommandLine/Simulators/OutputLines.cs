using System.Text;

namespace Ikg.CommandLine.Simulators;

/// <summary>Drains one of a simulator's output streams, so that it never blocks on it, and keeps the last few lines.</summary>
internal sealed class OutputLines
{
    private const int LongestLine = 1_000_000, LinesKept = 12, LongestKept = 300;

    private readonly Queue<string> _recent = [];

    /// <param name="reader">The stream.</param>
    /// <param name="take">Is offered each line; those that it does not take are kept.</param>
    public OutputLines(StreamReader reader, Func<string, bool> take)
    {
        // Such is a process's pipe on Windows, and an asynchronous read of it would only block a pool thread instead.
        Ended = reader.BaseStream is FileStream { IsAsync: false }
            ? Task.Factory.StartNew(
                () => DrainAsync(buffer => new(reader.Read(buffer)), take),
                CancellationToken.None,
                TaskCreationOptions.LongRunning,
                TaskScheduler.Default).Unwrap()
            : DrainAsync(buffer => reader.ReadAsync(buffer.AsMemory()), take);
    }

    /// <summary>Completes at the end of the stream.</summary>
    public Task Ended { get; }

    /// <summary>The kept lines under a heading, which are then forgotten; nothing if there are none.</summary>
    public string TakeRecent(string heading)
    {
        lock (_recent)
        {
            string text = _recent.Count == 0 ? "" : string.Join("\n    ", _recent.Prepend($"\n  {heading}:"));
            _recent.Clear();
            return text;
        }
    }

    private async Task DrainAsync(Func<char[], ValueTask<int>> read, Func<string, bool> take)
    {
        var line = new StringBuilder();
        char[] buffer = new char[4096];
        try
        {
            for (int count; (count = await read(buffer)) > 0;)
            {
                foreach (char c in buffer.AsSpan(0, count))
                {
                    if (c is '\n' or '\r')
                    {
                        End(line, take);
                    }
                    else if (line.Length < LongestLine)
                    {
                        line.Append(c);
                    }
                }
            }
        }
        catch (Exception error) when (error is IOException or ObjectDisposedException or OperationCanceledException)
        {
            // The process was stopped, and its pipe closed under the read.
        }

        End(line, take);
    }

    private void End(StringBuilder line, Func<string, bool> take)
    {
        string text = line.ToString();
        line.Clear();
        if (string.IsNullOrWhiteSpace(text) || take(text))
        {
            return;
        }

        lock (_recent)
        {
            _recent.Enqueue(text.Length > LongestKept ? text[..LongestKept] + "…" : text);
            if (_recent.Count > LinesKept)
            {
                _recent.Dequeue();
            }
        }
    }
}
