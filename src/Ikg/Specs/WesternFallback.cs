using System.Text;

namespace Ikg.Specs;

/// <summary>Reads the bytes that are not UTF-8 as Windows-1252, so that one pass serves both encodings.</summary>
internal sealed class WesternFallback : DecoderFallback
{
    /// <summary>Whether any byte needed it.</summary>
    public bool WasUsed { get; private set; }

    // UTF-8 gives up on at most three bytes at a time.
    public override int MaxCharCount => 3;

    /// <summary>Says that the encoding was a guess: a file in another legacy code page cannot be told apart.</summary>
    public static string Notice(string file) =>
        $"{file} is not UTF-8, so it was read as Windows-1252. If letters come out wrong, save it as UTF-8, "
        + "or name its code page with --encoding, such as windows-1251, shift_jis or gbk.";

    public override DecoderFallbackBuffer CreateFallbackBuffer() => new Replacement(this);

    private sealed class Replacement(WesternFallback owner) : DecoderFallbackBuffer
    {
        private string _text = "";
        private int _next;

        public override int Remaining => _text.Length - _next;

        public override bool Fallback(byte[] bytesUnknown, int index)
        {
            owner.WasUsed = true;
            (_text, _next) = (CodePagesEncodingProvider.Instance.GetEncoding(1252)!.GetString(bytesUnknown), 0);
            return true;
        }

        public override char GetNextChar() => Remaining > 0 ? _text[_next++] : '\0';

        public override bool MovePrevious()
        {
            bool moves = _next > 0;
            _next -= moves ? 1 : 0;
            return moves;
        }
    }
}
