using System.Globalization;
using System.Text;

namespace Ikg.CommandLine.Tables;

/// <summary>The encodings that <c>--encoding</c> names.</summary>
internal static class CodePages
{
    /// <summary>Stands for bytes that have no meaning in a code page. It is no character, so no sound text has it.</summary>
    private const char Undecodable = '\uFFFF';

    static CodePages() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    /// <summary>The default of Western Windows.</summary>
    public static Encoding Western => Encoding.GetEncoding(1252);

    /// <summary>Finds an encoding by its web name, by its number, or as Python and R spell it.</summary>
    public static Encoding Find(string name)
    {
        string bare = string.Concat(name.Where(char.IsLetterOrDigit)).ToUpperInvariant();
        string digits = bare.TrimStart("CPWINDOSM".ToCharArray());
        int page = bare switch
        {
            "UTF8" or "UTF8SIG" or "UTF8BOM" => Encoding.UTF8.CodePage,
            "LATIN1" or "ISO88591" => Western.CodePage,
            "MACROMAN" => 10000,
            "MACCYRILLIC" => 10007,
            "EUCKR" or "UHC" => 949,
            _ when int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out int number) => number,
            _ => 0,
        };
        var fallback = new DecoderReplacementFallback($"{Undecodable}");
        foreach (string spelling in (string[])[name.Trim(), name.Replace('_', '-'), bare])
        {
            try
            {
                return page > 0
                    ? Encoding.GetEncoding(page, EncoderFallback.ReplacementFallback, fallback)
                    : Encoding.GetEncoding(spelling, EncoderFallback.ReplacementFallback, fallback);
            }
            catch (Exception error) when (error is ArgumentException or NotSupportedException)
            {
                // The next spelling may be known.
            }
        }

        throw new IkgInputException(
            $"Unknown encoding '{name}'. Give --encoding a code page's name or number, such as windows-1250, windows-1251, "
            + "koi8-r, shift_jis, gbk, big5, euc-kr or utf-8.");
    }

    /// <summary>Refuses text with bytes that its encoding does not have. It disposes the reader.</summary>
    public static void Check(TextReader text, Encoding encoding, string name)
    {
        using (text)
        {
            char[] buffer = new char[1 << 14];
            for (int line = 1, count; (count = text.Read(buffer)) > 0;)
            {
                int fault = buffer.AsSpan(0, count).IndexOf(Undecodable);
                line += buffer.AsSpan(0, fault < 0 ? count : fault).Count('\n');
                if (fault >= 0)
                {
                    throw new IkgInputException($"{name}, line {line}: The text is not {encoding.WebName}. Check --encoding.");
                }
            }
        }
    }
}
