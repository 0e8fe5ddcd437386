namespace Ikg.CommandLine.Results;

/// <summary>
/// Finds the stored trial that a row of a file repeats: one with the same content, and the same dates and ids as far as both
/// have them. Each trial is found only once, so equal rows within a file all count.
/// </summary>
/// <typeparam name="TContent">What must be equal.</typeparam>
internal sealed class StoredRows<TContent>
    where TContent : notnull
{
    private readonly IGrouping<string, (Trial Trial, RowLabel Label)>[] _byTitles;
    private readonly Func<Trial, TContent> _content;
    private readonly HashSet<int> _claimed;
    private readonly Dictionary<string, LabelIndex[]> _indexes = [];

    /// <param name="trials">The stored old data.</param>
    /// <param name="content">What a trial says.</param>
    /// <param name="claimed">The numbers of the trials that have been found, which this adds to.</param>
    public StoredRows(IEnumerable<Trial> trials, Func<Trial, TContent> content, HashSet<int> claimed)
    {
        (_content, _claimed) = (content, claimed);
        _byTitles = [.. trials.Select(trial => (trial, Label: OldDataKey.LabelOf(trial))).GroupBy(row => row.Label.Titles)];
    }

    public Trial? Claim(TContent content, RowLabel label)
    {
        string titles = label.Titles;
        if (!_indexes.TryGetValue(titles, out LabelIndex[]? indexes))
        {
            // The trials that have most in common with the row come first.
            _indexes[titles] = indexes =
            [
                .. _byTitles.Select(rows => new LabelIndex(rows, titles, _content))
                    .OrderByDescending(index => index.Titles.Length),
            ];
        }

        foreach (Queue<Trial> equal in indexes.SelectMany(index => index.Find(content, label)))
        {
            while (equal.TryDequeue(out Trial? trial))
            {
                if (_claimed.Add(trial.Number))
                {
                    return trial;
                }
            }
        }

        return null;
    }

    /// <summary>Trials whose labels have the same titles, by those of them that some rows have too.</summary>
    private sealed class LabelIndex
    {
        private readonly Dictionary<(TContent, string), Queue<Trial>> _equal = [];
        private readonly HashSet<string> _styles = [];

        public LabelIndex(IGrouping<string, (Trial Trial, RowLabel Label)> rows, string titles, Func<Trial, TContent> content)
        {
            Titles = string.Join('&', rows.Key.Split('&').Intersect(titles.Split('&')));
            foreach ((Trial trial, RowLabel whole) in rows)
            {
                RowLabel label = whole.Within(Titles);
                Add((content(trial), label.Text), trial);
                if (label.Style is [_, ..] style)
                {
                    _styles.Add(style);
                    Add((content(trial), style + label.Loosely), trial);
                }
            }
        }

        public string Titles { get; }

        public IEnumerable<Queue<Trial>> Find(TContent content, RowLabel whole)
        {
            RowLabel label = whole.Within(Titles);
            return _styles.Where(style => style != label.Style).Select(style => style + label.Loosely)
                .Prepend(label.Text)
                .Select(text => _equal.GetValueOrDefault((content, text)))
                .OfType<Queue<Trial>>();
        }

        private void Add((TContent, string) key, Trial trial)
        {
            _equal.TryAdd(key, new Queue<Trial>(1));
            _equal[key].Enqueue(trial);
        }
    }
}
