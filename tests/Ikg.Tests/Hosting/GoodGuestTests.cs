using System.Collections.Concurrent;
using Ikg.Numerics;

namespace Ikg.Tests.Hosting;

/// <summary>What a program that embeds Ikg may expect of it.</summary>
public sealed class GoodGuestTests
{
    [Fact]
    public void Shared_arithmetic_takes_no_pool_thread()
    {
        using var helped = new ManualResetEventSlim();
        bool onPool = false;

        Workers.For(2, 2, (worker, _) =>
        {
            if (worker > 0)
            {
                onPool = Thread.CurrentThread.IsThreadPoolThread;
                helped.Set();
            }

            Assert.True(helped.Wait(TimeSpan.FromMinutes(1)));
        });

        Assert.False(onPool);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(4)]
    public async Task A_run_neither_chooses_nor_stores_on_a_pool_thread(int parallel)
    {
        ConcurrentBag<bool> onPool = [];
        var store = new WatchedStore(_ => onPool.Add(Thread.CurrentThread.IsThreadPoolThread));

        await Toy.Study(Toy.Fixed, store: store).RunAsync(Toy.Oracle, new RunOptions { Budget = 8, Parallel = parallel });

        Assert.Equal(Enumerable.Repeat(false, 16), onPool);
    }

    [Fact]
    public async Task Results_that_the_store_cannot_take_are_all_in_the_error()
    {
        using var bothAsked = new Barrier(2);
        var store = new WatchedStore(entries => _ = entries[0].Result is null ? 0 : throw new IOException("The disk is full."));
        var oracle = new FunctionOracle(request =>
        {
            bothAsked.SignalAndWait();
            return new SampleResult(request.Trial + 0.125, Cost: 2);
        });

        IOException error = await Assert.ThrowsAsync<IOException>(
            () => Toy.Study(Toy.Fixed, store: store).RunAsync(oracle, new RunOptions { Budget = 9, Parallel = 2 }));

        Assert.StartsWith("The disk is full.", error.Message);
        Assert.EndsWith("\ntrial,value,variance,cost\n1,1.125,,2\n2,2.125,,2", error.Message);
    }

    [Fact]
    public async Task An_oracles_exception_is_recorded_with_its_type_and_cause()
    {
        Study study = Toy.Study(Toy.Fixed);

        await study.RunAsync(new FunctionOracle(_ => throw new FormatException("Bad row.", new EndOfStreamException("Cut."))), 1);

        Assert.Equal("FormatException: Bad row. Caused by EndOfStreamException: Cut.", study.GetTrials()[0].Error);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task Disposal_ends_on_a_thread_that_its_continuations_would_queue_for(bool underContext)
    {
        var owned = new SlowToDispose();

        await Task.Factory.StartNew(
            () =>
            {
                SynchronizationContext.SetSynchronizationContext(underContext ? new BusyContext() : null);
                Disposal.Dispose(owned);
            },
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            underContext ? TaskScheduler.Default : new ConcurrentExclusiveSchedulerPair().ExclusiveScheduler)
            .WaitAsync(TimeSpan.FromSeconds(30));

        Assert.True(owned.IsDisposed);
    }

    /// <summary>As a window's is while its thread is blocked.</summary>
    private sealed class BusyContext : SynchronizationContext
    {
        public override void Post(SendOrPostCallback d, object? state)
        {
        }
    }

    private sealed class SlowToDispose : IAsyncDisposable
    {
        public bool IsDisposed { get; private set; }

        public async ValueTask DisposeAsync()
        {
            await Task.Yield();
            IsDisposed = true;
        }
    }

    private sealed class WatchedStore(Action<IReadOnlyList<Trial>> appending) : IStudyStore
    {
        private readonly InMemoryStudyStore _store = new();

        public StudyHeader? ReadHeader() => _store.ReadHeader();

        public bool TryCreate(StudyHeader header) => _store.TryCreate(header);

        public StudyChanges Read(int position) => _store.Read(position);

        public bool TryAppend(int position, IReadOnlyList<Trial> entries, ReadOnlyMemory<byte> checkpoint)
        {
            appending(entries);
            return _store.TryAppend(position, entries, checkpoint);
        }
    }
}
