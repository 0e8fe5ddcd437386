using System.Collections.Immutable;
using CsCheck;

namespace Ikg.Sqlite.Tests;

/// <summary>What every <see cref="IStudyStore"/> must do.</summary>
public abstract class StoreContract
{
    private static readonly StudyHeader Header = new("""{"alternatives":["größer","'); --"]}""", -7);

    [Fact]
    public void An_empty_store_has_no_header_and_no_entries()
    {
        Assert.Null(Connect().ReadHeader());
        Assert.Empty(Connect().Read(0).Entries);
        Assert.Contains("no study", Assert.Throws<IkgInputException>(() => Study.Open(Connect())).Message);
    }

    [Fact]
    public void The_first_header_stays()
    {
        (IStudyStore first, IStudyStore second) = (Connect(), Connect());
        Assert.True(first.TryCreate(Header));
        Assert.False(second.TryCreate(Header with { Seed = 8 }));
        Assert.Equal(Header, second.ReadHeader());
    }

    [Fact]
    public void Entries_come_back_to_the_last_bit()
    {
        Gen<double> number = Gen.OneOf(Gen.Double.Where(double.IsFinite), OneOf(double.Epsilon, double.MaxValue, 0.1, 0));
        Gen<string?> text = OneOf<string?>(null, "", "17", "a\0b", "'; DROP TABLE log; --", "größer 🎲\r\n");
        Gen<SampleResult?> result =
            Gen.Select(number, number.Nullable(), number.Nullable(), (v, s, c) => new SampleResult(v, s, c)).Nullable();
        Gen<double[]> point = number.Array[1, 5];
        Gen<Trial> trial = Gen.Select(Gen.Int, point, number, result, text, text, (n, x, cost, outcome, error, key) => new Trial
        {
            Number = n,
            Alternative = n / 2,
            X = [.. x],
            Seed = ~n,
            Cost = cost,
            Result = outcome,
            Error = error,
            Key = key,
            Row = n % 2 == 0 ? null : n,
            Case = n % 3 == 0 ? null : ~n,
        });
        IStudyStore store = Created();
        int position = 0;
        trial.Array[1, 40].Sample(
            entries =>
            {
                Assert.True(store.TryAppend(position, entries, default));
                position += entries.Length;
                Assert.Equal(entries, Connect().Read(position - entries.Length).Entries);
            },
            seed: "0000000000a1",
            iter: 20,
            threads: 1);
    }

    [Fact]
    public void A_writer_that_has_not_read_everything_changes_nothing()
    {
        IStudyStore store = Created();
        Assert.True(store.TryAppend(0, [Entry(1)], new byte[] { 1 }));
        Assert.False(Connect().TryAppend(0, [Entry(2), Entry(3)], new byte[] { 2 }));
        Assert.False(Connect().TryAppend(2, [Entry(2)], new byte[] { 3 }));
        Assert.Equal([Entry(1)], store.Read(0).Entries);
        Assert.Equal([1], store.Read(0).Checkpoint.ToArray());
    }

    [Fact]
    public void A_checkpoint_is_replaced_unless_the_new_one_is_empty()
    {
        IStudyStore store = Created();
        store.TryAppend(0, [Entry(1)], new byte[] { 1, 2, 3 });
        store.TryAppend(1, [Entry(2)], new byte[] { 4, 0 });
        store.TryAppend(2, [Entry(3)], default);
        Assert.Equal([4, 0], Connect().Read(2).Checkpoint.ToArray());
    }

    [Fact]
    public void An_amendment_takes_a_position_in_the_log_and_leaves_the_header()
    {
        IStudyStore store = Created();
        Assert.Empty(store.ReadAmendments());
        Assert.False(store.TryAmend(1, Entry(0), "too late"));
        Assert.True(store.TryAmend(0, Entry(0), "größer"));
        Assert.False(Connect().TryAppend(0, [Entry(1)], default));
        Assert.True(Connect().TryAmend(1, Entry(0), "second"));

        Assert.Equal(["größer", "second"], Connect().ReadAmendments());
        Assert.Equal([Entry(0), Entry(0)], Connect().Read(0).Entries);
        Assert.Equal(Header, Connect().ReadHeader());
    }

    [Fact]
    public async Task Four_studies_that_start_ask_and_tell_at_once_lose_and_duplicate_nothing()
    {
        IStudyStore[] stores = [Connect(), Connect(), Connect(), Connect()];
        Trial[][] asked = await Task.WhenAll(stores.Select(store => Task.Factory.StartNew(
            () =>
            {
                Study study = Toy.Study(Toy.Fixed, store: store);
                return Enumerable.Range(0, 10).Select(_ => AskAndTell(study)).ToArray();
            },
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default)));

        IEnumerable<Trial> expected = asked.SelectMany(trials => trials).OrderBy(trial => trial.Number);
        Assert.Equal(expected, Study.Open(Connect()).GetTrials());
        Assert.Equal(Enumerable.Range(1, 40), expected.Select(trial => trial.Number));
    }

    [Fact]
    public async Task A_study_opened_afresh_for_each_step_has_the_trials_of_an_unbroken_one()
    {
        Study unbroken = Toy.Study(Toy.Problem, seed: 5);
        await unbroken.RunAsync(Toy.Oracle, 25);

        Toy.Study(Toy.Problem, seed: 5, store: Connect());
        for (int budget = 1; budget <= 25; budget++)
        {
            Study.Open(Connect()).Ask();
            await Study.Open(Connect()).RunAsync(Toy.Oracle, budget);
        }

        Assert.Equal(unbroken.GetTrials(), Study.Open(Connect()).GetTrials());
    }

    /// <summary>Another handle on the test's one store, as another process would have.</summary>
    protected abstract IStudyStore Connect();

    private static Gen<T> OneOf<T>(params T[] values) => Gen.Int[0, values.Length - 1].Select(i => values[i]);

    private static Trial Entry(int number) => new() { Number = number, Alternative = 0, X = ImmutableArray.Create(0.5) };

    private static Trial AskAndTell(Study study)
    {
        Trial trial = study.Ask();
        double value = Toy.Sample(trial.ToRequest());
        study.Tell(trial.Number, value);
        return trial with { Result = new SampleResult(value) };
    }

    private IStudyStore Created()
    {
        IStudyStore store = Connect();
        Assert.True(store.TryCreate(Header));
        return store;
    }
}
