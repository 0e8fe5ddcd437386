using System.IO.Compression;
using System.Xml;
using ExcelDataReader.Exceptions;

namespace Ikg.CommandLine.Tables;

/// <summary>Looks at a workbook as the zip archive that it is, before any cell is read.</summary>
internal static class WorkbookArchive
{
    /// <summary>Tells a workbook from text by its first bytes, whatever the file is named.</summary>
    /// <exception cref="IkgInputException">It is a kind of workbook that cannot be read.</exception>
    public static bool IsIn(Stream stream, string name)
    {
        Span<byte> start = stackalloc byte[4];
        stream.Position = 0;
        return start[..stream.ReadAtLeast(start, start.Length, throwOnEndOfStream: false)] switch
        {
            [0xD0, 0xCF, 0x11, 0xE0] => throw new IkgInputException(
                $"{name} is an old .xls workbook, or has a password. Save it as .xlsx without one, or as CSV."),
            [0x50, 0x4B, 3, 4] => true,
            _ => false,
        };
    }

    /// <summary>Refuses one that unpacks to too much. No part is ever unpacked beyond the size that it declares.</summary>
    public static void Check(Stream stream, string name, Action<string> warn) => Guard(name, () =>
    {
        using var archive = new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true);
        if (archive.Entries.Sum(entry => (double)(ulong)entry.Length) > TableLimits.WorkbookBytes)
        {
            throw new IkgInputException(
                $"{name} unpacks to more than {TableLimits.WorkbookBytes >> 20} MB, which is the limit. Save the table as CSV.");
        }

        if (archive.Entries.Where(IsSheet).Select(Uncalculated).FirstOrDefault(cell => cell is not null) is { } first)
        {
            warn(
                $"{name} has formulas that were never calculated{(first == "" ? "" : $", as in cell {first}")}. "
                + "They are read as empty: open the workbook in a spreadsheet and save it.");
        }

        return true;
    });

    /// <summary>Turns whatever a damaged workbook makes its reader throw into a refusal.</summary>
    public static T Guard<T>(string name, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is not IkgInputException && error is InvalidDataException or XmlException
            or ExcelReaderException or FormatException or ArgumentException or OverflowException or IndexOutOfRangeException
            or InvalidOperationException or NotSupportedException or NullReferenceException or KeyNotFoundException
            or InvalidCastException or EndOfStreamException)
        {
            throw new IkgInputException($"{name} is damaged, or is not an .xlsx workbook. Save a table as CSV or .xlsx.", error);
        }
    }

    private static bool IsSheet(ZipArchiveEntry entry) =>
        entry.FullName.Contains("worksheets/", StringComparison.OrdinalIgnoreCase)
        && entry.Name.EndsWith(".xml", StringComparison.OrdinalIgnoreCase);

    /// <summary>The first cell with a formula and no value, as scripts write them. The cells' reader cannot tell.</summary>
    private static string? Uncalculated(ZipArchiveEntry sheet)
    {
        using var xml = XmlReader.Create(sheet.Open(), new XmlReaderSettings { IgnoreWhitespace = true, CloseInput = true });
        (string? cell, bool waits, bool isText) = (null, false, false);
        while (xml.Read())
        {
            switch (xml.NodeType, xml.LocalName)
            {
                case (XmlNodeType.Element, "c"):
                    (cell, waits, isText) = (xml.GetAttribute("r"), false, xml.GetAttribute("t") == "str");
                    break;
                case (XmlNodeType.Element, "f"):
                    waits = true;
                    break;
                case (XmlNodeType.Element, "v" or "is") when waits:
                    waits = !isText && (xml.IsEmptyElement || (xml.Read() && xml.NodeType == XmlNodeType.EndElement));
                    break;
                case (XmlNodeType.EndElement, "c") when waits:
                    return cell ?? "";
            }
        }

        return null;
    }
}
