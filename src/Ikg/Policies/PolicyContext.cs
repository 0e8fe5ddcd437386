using Ikg.Acquisition;
using Ikg.Failures;
using Ikg.Fitting;
using Ikg.Posteriors;
using Ikg.Priors;
using Ikg.Problems;
using Ikg.Sampling;
using Ikg.Trials;

namespace Ikg;

/// <summary>What a policy can see while it makes one decision. Use it on one thread, and only during that call.</summary>
public sealed class PolicyContext
{
    private readonly Planner _planner;
    private ModelEpoch? _epoch;
    private NodeBatch? _nodes;

    internal PolicyContext(Planner planner, Checkpoint checkpoint, double? budget, Random random) =>
        (_planner, Checkpoint, Budget, Random) = (planner, checkpoint, budget, random);

    /// <summary>The problem being studied.</summary>
    public Problem Problem => Form.Problem;

    /// <summary>Every trial so far, in order of number and in any state, cancelled and retracted ones included.</summary>
    public IReadOnlyList<Trial> Trials => _planner.History.Trials;

    /// <summary>The run's whole budget; null when the trial was asked for outside a run.</summary>
    public double? Budget { get; }

    /// <summary>Random numbers that depend only on the study's seed and the trial's number.</summary>
    public Random Random { get; }

    /// <summary>The most threads that the policy should use.</summary>
    public int Threads => _planner.Threads;

    internal ModelForm Form => _planner.Form;

    internal TrialHistory History => _planner.History;

    internal Availability Availability => _planner.AvailabilityOf(Epoch);

    internal AcquisitionPenalty Penalty => field ??= new AcquisitionPenalty(Form, History, Availability);

    /// <summary>What is stored with the trial, if it is issued.</summary>
    internal Checkpoint Checkpoint { get; set; }

    /// <summary>Refitted on first use, so that a policy that ignores the posterior does not pay for it.</summary>
    internal ModelEpoch Epoch =>
        _epoch ??= (Checkpoint = Checkpoint with { Epoch = Epochs.Advance(Form, Checkpoint.Epoch, History, Threads) }).Epoch!;

    internal Posterior Posterior => field ??= Updated(_planner.CacheOf(Epoch).Online).Posterior;

    /// <summary>Each alternative's posterior, for the policies that keep to the paper's model.</summary>
    internal IndependentProcess[] Processes => field ??= Posterior.IsJoint ? [] : _planner.CacheOf(Epoch).Processes;

    /// <summary>An object that lives as long as this study does in this process, such as a cache.</summary>
    /// <param name="create">Makes the object the first time that its type is asked for.</param>
    public T GetState<T>(Func<T> create)
        where T : class => _planner.States.Get(create);

    /// <summary>A point drawn evenly from the ranges, each on its scale, or from the rows if only those are sampled.</summary>
    public double[] DrawUniform()
    {
        double[] x = new double[Form.Dimension];
        Form.Space.DrawUniform(Random, x);
        return x;
    }

    /// <summary>Whether the problem allows an alternative at a point. A suggestion that it does not is drawn again.</summary>
    public bool IsAllowed(int alternative, ReadOnlySpan<double> x) => Form.Eligibility.Allows(Checked(alternative, x), x);

    /// <summary>
    /// The posterior mean and standard deviation of an alternative's mean, allowing for pending samples. They are of the
    /// logarithm if the result has a log scale.
    /// </summary>
    public (double Mean, double StandardDeviation) Predict(int alternative, ReadOnlySpan<double> x)
    {
        (double mean, double variance) = PosteriorAt(alternative, x).Predict(x);
        return (mean, Math.Sqrt(variance));
    }

    /// <summary>What a sample is expected to cost.</summary>
    public double ExpectedCost(int alternative, ReadOnlySpan<double> x) => CostOf(Checked(alternative, x), x);

    /// <summary>
    /// The logarithm of a sample's IKG per unit cost, on 2,048 draws from the density that one decision shares.
    /// </summary>
    /// <param name="alternative">The alternative's index.</param>
    /// <param name="x">The covariates.</param>
    /// <param name="gradient">Receives the gradient in <paramref name="x"/>, unless it is empty.</param>
    public double LogKnowledgeGradient(int alternative, ReadOnlySpan<double> x, Span<double> gradient = default)
    {
        PosteriorAt(alternative, x);
        if (!gradient.IsEmpty)
        {
            ArgumentOutOfRangeException.ThrowIfNotEqual(gradient.Length, x.Length);
        }

        if (_nodes is null)
        {
            _nodes = Workspace(form => new NodeBatch(form));
            _nodes.Draw(Processes, (ulong)Random.NextInt64(), 2048);
        }

        return _nodes[alternative].Evaluate(x, gradient);
    }

    /// <summary>An object that lives as long as the study keeps its kernel, made for that kernel's form.</summary>
    internal T Workspace<T>(Func<ModelForm, T> create)
        where T : class => _planner.CacheOf(Epoch).Workspaces.Get(() => create(Epoch.Parameters.Form));

    internal OnlinePosterior OnlineWithPool()
    {
        _planner.CacheOf(Epoch).Online.RequirePool();
        return Updated(_planner.CacheOf(Epoch).Online);
    }

    internal double CostOf(int alternative, ReadOnlySpan<double> x) =>
        Epoch.Parameters.Form.Cost.At(Epoch.Parameters.Own[alternative], alternative, x);

    private OnlinePosterior Updated(OnlinePosterior model)
    {
        model.Update(Epoch, History.Evidence, History.Pending, Availability);
        return model;
    }

    private IndependentProcess PosteriorAt(int alternative, ReadOnlySpan<double> x)
    {
        int index = Checked(alternative, x);
        return Processes[index];
    }

    private int Checked(int alternative, ReadOnlySpan<double> x)
    {
        ProblemCheck.Alternative(Problem, alternative);
        ProblemCheck.Point(Problem.Covariates, x);
        return alternative;
    }
}
