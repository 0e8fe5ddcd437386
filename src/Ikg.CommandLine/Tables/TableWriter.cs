namespace Ikg.CommandLine.Tables;

/// <summary>Writes a table cell by cell, so that no text can become a spreadsheet's formula.</summary>
internal abstract class TableWriter
{
    /// <summary>Writes a cell as a table that was read has it.</summary>
    public abstract TableWriter Cell(ReadOnlySpan<char> text, CellKind kind);

    /// <summary>Writes a number with all its digits; an empty cell for null.</summary>
    public abstract TableWriter Number(double? number);

    public abstract void EndRow();

    /// <summary>Makes a place in which another thread can prepare rows of this table.</summary>
    public abstract TableDraft CreateDraft();

    public TableWriter Text(ReadOnlySpan<char> text) => Cell(text, CellKind.Text);

    public TableWriter Texts(params IEnumerable<string> texts) => texts.Aggregate(this, (table, text) => table.Text(text));

    /// <summary>Writes a covariate's value: a level by its name.</summary>
    public TableWriter Coordinate(Covariate covariate, double value) =>
        covariate.Kind == CovariateKind.Categorical ? Text(covariate.Levels[(int)value]) : Number(value);
}
