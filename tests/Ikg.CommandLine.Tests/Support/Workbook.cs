using System.Globalization;
using System.IO.Compression;
using System.Text;
using System.Xml.Linq;

namespace Ikg.CommandLine.Tests.Support;

/// <summary>Writes and reads .xlsx files as the XML that they are, without the libraries under test.</summary>
internal sealed class Workbook
{
    public const int TwoDecimals = 1, Percent = 2, Date = 3;

    private const string Relationships = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    private static readonly XNamespace Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";

    private readonly List<(string Name, string State, object?[][] Rows)> _sheets = [];

    public static byte[] Of(params object?[][] rows) => new Workbook().Sheet("Data", rows).ToBytes();

    /// <summary>A number with one of the styles above.</summary>
    public static XElement Shown(double value, int style) => Element("c", new XAttribute("s", style), Element("v", value));

    public static XElement Formula(string text, double? value) => Element("c", Element("f", text), Element("v", value));

    public static XElement Error(string text) => Element("c", new XAttribute("t", "e"), Element("v", text));

    /// <summary>The cells of a one-sheet workbook: text, numbers, truth values and nulls. A formula fails the test.</summary>
    public static object?[][] Read(string path)
    {
        using ZipArchive archive = ZipFile.OpenRead(path);
        using Stream part = archive.GetEntry("xl/worksheets/sheet1.xml")!.Open();
        var sheet = XDocument.Load(part);
        Assert.Empty(sheet.Descendants(Main + "f"));
        return [.. sheet.Descendants(Main + "row").Select(row => row.Elements().Select(Value).ToArray())];

        static object? Value(XElement cell) => (string?)cell.Attribute("t") switch
        {
            "inlineStr" => cell.Value,
            "b" => cell.Value == "1",
            _ => cell.Value is "" ? null : double.Parse(cell.Value, CultureInfo.InvariantCulture),
        };
    }

    public static byte[] Zip(IEnumerable<KeyValuePair<string, string>> parts)
    {
        var bytes = new MemoryStream();
        using (var archive = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach ((string name, string text) in parts)
            {
                using Stream part = archive.CreateEntry(name).Open();
                part.Write(Encoding.UTF8.GetBytes(text));
            }
        }

        return bytes.ToArray();
    }

    public Workbook Sheet(string name, object?[][] rows, string state = "visible")
    {
        _sheets.Add((name, state, rows));
        return this;
    }

    public byte[] ToBytes() => Zip(Parts());

    public Dictionary<string, string> Parts()
    {
        List<string> strings = [];
        Dictionary<string, string> parts = [];
        foreach ((int i, (_, _, object?[][] rows)) in _sheets.Index())
        {
            IEnumerable<XElement> xml = rows.Select(
                (row, r) => Element("row", new XAttribute("r", r + 1), row.Select((cell, c) => Cell(cell, r, c, strings))));
            parts[$"xl/worksheets/sheet{i}.xml"] = Element("worksheet", Element("sheetData", xml)).ToString();
        }

        IEnumerable<XElement> sheets = _sheets.Select((sheet, i) => Element(
            "sheet",
            new XAttribute("name", sheet.Name),
            new XAttribute("sheetId", i + 1),
            new XAttribute("state", sheet.State),
            new XAttribute(XName.Get("id", Relationships), $"worksheets/sheet{i}.xml")));
        IEnumerable<XElement> styles = new[] { 0, 2, 9, 14 }.Select(format => Element("xf", new XAttribute("numFmtId", format)));
        parts["xl/_rels/workbook.xml.rels"] = Links(
        [
            .. parts.Keys.Select(part => ("worksheet", part[3..])),
            ("styles", "styles.xml"),
            ("sharedStrings", "sharedStrings.xml"),
        ]);
        parts["xl/workbook.xml"] = Element("workbook", Element("sheets", sheets)).ToString();
        parts["xl/styles.xml"] = Element("styleSheet", Element("cellXfs", styles)).ToString();
        parts["xl/sharedStrings.xml"] = Element("sst", strings.Select(text => Element("si", Element("t", text)))).ToString();
        parts["_rels/.rels"] = Links([("officeDocument", "xl/workbook.xml")]);
        return parts;
    }

    private static XElement Element(string name, params object?[] content) => new(Main + name, content);

    private static XElement? Cell(object? value, int row, int column, List<string> strings)
    {
        XElement? cell = value switch
        {
            null => null,
            XElement ready => new XElement(ready),
            string => Element("c", new XAttribute("t", "s"), Element("v", strings.Count)),
            bool truth => Element("c", new XAttribute("t", "b"), Element("v", truth ? 1 : 0)),
            _ => Element("c", Element("v", value)),
        };
        strings.AddRange(value is string text ? [text] : []);
        cell?.SetAttributeValue("r", $"{(char)('A' + column)}{row + 1}");
        return cell;
    }

    private static string Links((string Type, string Target)[] links) =>
        "<Relationships xmlns='http://schemas.openxmlformats.org/package/2006/relationships'>"
        + string.Concat(links.Select(
            link => $"<Relationship Id='{link.Target}' Type='{Relationships}/{link.Type}' Target='{link.Target}'/>"))
        + "</Relationships>";
}
